/* Forrester diagrams, as Graphviz reads them. */
#include "report/support.h"

#include <string.h>

static void save_diagram(poisim_model *model)
{
    assert_written(poisim_report_write_diagram(report, model));
    assert_written(poisim_report_save_file(report, "model.dot"));
    poisim_model_free(model);
}

/* A line "tail>head style label" for each edge. Valves and clouds go by their first letters. */
static const char *edges(void)
{
    return output_of("echo; gvpr 'BEGIN { string id(node_t n) { string s = sub(n.label, \"<*\");"
                     "  return n.name == \"e*\" ? s : gsub(n.name, \"[0-9]\"); } }"
                     "E { printf(\"%s>%s %s %s\\n\", id(tail), id(head), style, label); }' "
                     "model.dot 2>/dev/null");
}

static poisim_model *model_of_everything(void)
{
    poisim_model *model = poisim_model_new();
    poisim_model_add_dimension(model, "age", NULL, 2);
    poisim_model_add_param(model, "p", 0.5);
    poisim_model_add_param(model, "start", 10);
    poisim_model_add_param(model, "exp", 1);
    poisim_model_add_table(model, "season", (double[]){0, 1}, (double[]){1, 2}, 2, POISIM_LINEAR);
    poisim_stock *well = add_discrete(model, "S", "start"), *ill = add_discrete(model, "I", "1");
    poisim_stock *dose = add_continuous(model, "dose", "0");
    poisim_stock_set_dimensions(well, "age");
    poisim_model_add_aux(model, "force", "p * I * I * season(time) * exp(1)");
    poisim_flow *infection =
        poisim_model_add_flow(model, "infection", well, ill, POISIM_POISSON, "force * S[age]");
    poisim_flow_add_effect(infection, dose, -2);
    poisim_model_add_erlang(model, "recovery", ill, well, 3, "4");
    poisim_model_add_flow(model, "supply", NULL, dose, POISIM_DETERMINISTIC, "1");
    poisim_event *alarm = poisim_model_add_event_when(model, "alarm", "I > 5");
    poisim_event_set(alarm, "p", "0.1");
    poisim_event_add_move(alarm, "cull", ill, NULL, "1");
    return model;
}

START_TEST(links_are_those_of_the_formulas)
{
    save_diagram(model_of_everything());
    if (!can_run("gvpr -V"))
        return;
    static const char *const expected[] = {
        "\np>force  \n",         "\nI>force  \n",     "\nseason>force  \n",
        "\nforce>infection  \n", "\nS>infection  \n", "\ninfection>dose dashed -2\n",
        "\nstart>S dotted \n",   "\nI>alarm  \n",     "\nalarm>p dashed sets\n",
        "\nalarm>cull  \n",      "\nsource>v  \n",    "\nv>sink  \n"};
    const char *found = edges();
    for (int i = 0; i < COUNT(expected); i++)
        ck_assert_msg(occurrences(found, expected[i]) == 1, "%s in %s", expected[i], found);
    /* Two pipes and a stem for each of four flows, and the first ten above. */
    ck_assert_int_eq(occurrences(found, ">"), 3 * 4 + 10);
}
END_TEST

START_TEST(stages_dimensions_and_random_flows_are_marked)
{
    save_diagram(model_of_everything());
    if (!can_run("dot -V && " SVG_READER))
        return;
    ck_assert_str_eq(output_of("gvpr 'N [peripheries == \"2\"] { print(label); }' model.dot"),
                     "I\n");
    ck_assert_str_eq(output_of("gvpr 'E [head.name == \"v*\"] { print(arrowhead); }' model.dot | "
                               "sort | tr '\\n' ' '"),
                     "empty empty normal normal ");
    ck_assert_str_eq(output_of("dot -Tsvg -O model.dot"), "");
    const char *lines = svg_lines("model.dot.svg");
    assert_contains(lines, "\nS\n[age]\n");
    assert_contains(lines, "\ninfection\nPoisson\n");
    assert_contains(lines, "\nrecovery\nErlang, order 3\n");
    assert_contains(lines, "\nalarm\nwhen I > 5\n");
}
END_TEST

START_TEST(awkward_names_stay_text)
{
    poisim_model *model = poisim_model_new();
    for (int i = 0; i < AWKWARD_NAMES; i++)
        add_discrete(model, awkward_names[i], "0");
    add_discrete(model, "bell\a\uFFFF", "0");
    add_discrete(model, "\n", "0");
    add_discrete(model, " ", "0");
    save_diagram(model);
    if (!can_run("dot -V && " SVG_READER))
        return;
    ck_assert_str_eq(output_of("dot -Tsvg -O model.dot"), "");
    const char *lines = svg_lines("model.dot.svg");
    for (int i = 0; i < AWKWARD_NAMES; i++)
        assert_contains(lines, awkward_names[i]);
    assert_contains(lines, "\nbell\u2407\uFFFD\n");
}
END_TEST

START_TEST(an_empty_model_is_drawn_and_an_incomplete_one_is_not)
{
    save_diagram(poisim_model_new());
    if (can_run("dot -V"))
        ck_assert_str_eq(output_of("dot -Tsvg -O model.dot"), "");
    poisim_model *model = poisim_model_new();
    poisim_model_add_aux(model, "broken", "1 +");
    assert_refused(poisim_report_write_diagram(report, model), POISIM_ERROR_FORMULA, "'broken'");
    assert_refused(poisim_report_write_diagram(report, NULL), POISIM_ERROR_ARGUMENT, "NULL");
    poisim_model_free(model);
}
END_TEST

START_TEST(delays_reneging_and_priorities_are_marked)
{
    poisim_model *model = poisim_model_new();
    poisim_stock *low = add_discrete(model, "low", "0"), *high = add_discrete(model, "high", "0");
    poisim_model_add_service(model, "a", high, NULL, "2", "1");
    poisim_model_add_service(model, "b", low, NULL, "2", "1");
    poisim_model_add_reneging(model, "c", low, NULL, "1");
    poisim_stock_yield_to(low, high, POISIM_PREEMPTIVE);
    poisim_model_add_delay(model, "d", add_discrete(model, "belt", "0"), NULL, "fixed(3)");
    save_diagram(model);
    const char *text = output_of("cat model.dot");
    assert_contains(text, "delay fixed(3)");
    assert_contains(text, "reneging");
    if (can_run("gvpr -V"))
        assert_contains(edges(), "\nhigh>low dashed goes first\n");
}
END_TEST

void add_tests(TCase *tests)
{
    use_report_and_folder(tests);
    tcase_add_test(tests, links_are_those_of_the_formulas);
    tcase_add_test(tests, stages_dimensions_and_random_flows_are_marked);
    tcase_add_test(tests, awkward_names_stay_text);
    tcase_add_test(tests, an_empty_model_is_drawn_and_an_incomplete_one_is_not);
    tcase_add_test(tests, delays_reneging_and_priorities_are_marked);
}
