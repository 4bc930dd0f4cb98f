test_programs += {
  'queues_stations': files('stations.c', 'station.c'),
  'queues_networks': files('networks.c', 'station.c'),
  'queues_refusals': files('refusals.c', 'station.c'),
}
