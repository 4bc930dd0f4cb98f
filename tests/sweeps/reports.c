/* Tables and CSV of sweeps and sensitivities. */
#include "sweeps/support.h"

static poisim_experiment *square(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_param(model, "=a", 2);
    poisim_experiment *experiment = experiment_of(model, 0, 1, NULL);
    poisim_experiment_add_output(experiment, "y", "`=a` ^ 2 + poisson(min(`=a`, 0))");
    poisim_experiment_add_output(experiment, "zero", "0");
    poisim_experiment_set_keep_going(experiment, 1);
    return experiment;
}

START_TEST(a_sweep_is_written_set_by_set)
{
    poisim_sweep *sweep = sweep_of(square());
    poisim_report *report = poisim_report_new();
    poisim_sweep_add_values(sweep, "=a", (const double[]){7, 1.5, -1}, 3);
    ck_assert_int_eq(poisim_report_write_sweep(report, sweep, 0.9), POISIM_ERROR_ARGUMENT);
    assert_contains(poisim_report_error(report), "has not been run");
    poisim_report_clear_error(report);

    poisim_sweep_run_sets(sweep, 1, 2, 4, 2);
    poisim_report_write_sweep_outputs_csv(report, sweep);
    ck_assert_str_eq(poisim_report_text(report), "set,\"'=a\",replication,\"y\",\"zero\"\n"
                                                 "1,1.5,4,2.25,0\n1,1.5,5,2.25,0\n"
                                                 "2,-1,4,,\n2,-1,5,,\n");
    poisim_report_write_sweep_csv(report, sweep, 0.9);
    assert_contains(poisim_report_text(report), "set,\"'=a\",output,n,missing,mean,");
    assert_contains(poisim_report_text(report), "\n1,1.5,\"y\",2,0,2.25,2.25,2.25,0,");
    assert_contains(poisim_report_text(report), "\n2,-1,\"zero\",0,2,,");
    poisim_report_write_sweep(report, sweep, 0.9);
    assert_contains(poisim_report_text(report),
                    "output  set   =a  n  missing  mean   low  high  sd\n"
                    "y         1  1.5  2        0  2.25  2.25  2.25   0\n"
                    "y         2   -1  0        2     -     -     -   -\n");
    assert_contains(poisim_report_text(report), "2. The first: set 2 (=a = -1), replication 4");
    ck_assert_int_eq(poisim_report_write_sweep_csv(report, sweep, 90), POISIM_ERROR_ARGUMENT);
    poisim_report_clear_error(report);
    ck_assert_int_eq(poisim_report_write_sweep(report, NULL, 0.9), POISIM_ERROR_ARGUMENT);
    poisim_report_free(report);
    poisim_sweep_free(sweep);
}
END_TEST

START_TEST(a_table_tells_which_sets_have_too_long_a_step)
{
    poisim_sweep *sweep = sweep_of(experiment_of(decay(), 2, 0.25, STRINGS("X")));
    poisim_sweep_add_values(sweep, "k", (const double[]){0.1, 5, 6}, 3);
    poisim_report *report = poisim_report_new();
    poisim_report_write_sweep(report, swept(sweep, 0, 10), 0.9);
    assert_contains(poisim_report_text(report), "warnings: 2. The first, in set 1: dt may be too");
    poisim_report_free(report);
    poisim_sweep_free(sweep);
}
END_TEST

START_TEST(sensitivities_are_written_with_gaps_where_there_is_none)
{
    poisim_sensitivity *study = study_of(square());
    poisim_report *report = poisim_report_new();
    poisim_sensitivity_add_param(study, "=a", 1);
    ck_assert_int_eq(poisim_report_write_sensitivity(report, study, 0.9), POISIM_ERROR_ARGUMENT);
    poisim_report_clear_error(report);
    poisim_report_write_sensitivity_csv(report, studied(study, 0, 40), 0.9);
    assert_contains(poisim_report_text(report), "\n\"y\",\"'=a\",2,1,3,40,40,4,4,4,2,2,2\n"
                                                "\"zero\",\"'=a\",2,1,3,40,0,0,0,0,,,\n");
    poisim_report_write_sensitivity(report, study, 0.9);
    assert_contains(
        poisim_report_text(report),
        "output  parameter  from  to   n  changed  derivative  low  high  elasticity  low  high\n"
        "y       =a            1   3  40       40           4    4     4           2    2     2\n"
        "zero    =a            1   3  40       *0           0    0     0           -    -     -\n");
    ck_assert_int_eq(poisim_report_write_sensitivity(report, NULL, 0.9), POISIM_ERROR_ARGUMENT);
    poisim_report_clear_error(report);
    poisim_sensitivity_free(study);

    study = study_of(square());
    poisim_sensitivity_add_param(study, "=a", 3);
    poisim_report_write_sensitivity(report, studied(study, 0, 5), 0.9);
    assert_contains(poisim_report_text(report), "5. The first: with =a = -1, replication 0");
    poisim_report_free(report);
    poisim_sensitivity_free(study);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, a_sweep_is_written_set_by_set);
    tcase_add_test(tests, a_table_tells_which_sets_have_too_long_a_step);
    tcase_add_test(tests, sensitivities_are_written_with_gaps_where_there_is_none);
}
