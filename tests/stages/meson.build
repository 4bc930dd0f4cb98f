test_programs += {
  'stages_sojourns': files('sojourns.c', 'stage.c'),
  'stages_competition': files('competition.c', 'stage.c'),
  'stages_changes': files('changes.c', 'stage.c'),
  'stages_refusals': files('refusals.c', 'stage.c'),
}
