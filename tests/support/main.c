#include "support/suite.h"

#include <stdlib.h>

void check_agreement(double estimate, double standard_error, double truth, double allowance,
                     const char *what, const char *file, int line)
{
    ck_assert_msg(fabs(estimate - truth) <= SIGMAS * standard_error + allowance,
                  "%s:%d: %s is %.10g with standard error %.3g, not %.10g (allowance %.3g)", file,
                  line, what, estimate, standard_error, truth, allowance);
}

int main(int argc, char **argv)
{
    const char *name = argc > 1 ? argv[1] : "poisim";
    Suite *suite = suite_create(name);
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, 300);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
