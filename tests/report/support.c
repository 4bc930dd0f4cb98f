#include "report/support.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const awkward_names[AWKWARD_NAMES] = {
    "say\"hi\",it's",
    "`touch${IFS}ran`",
    "two\nlines",
    "x\nEND\n!touch${IFS}ran",
    "\";system(\"touch\\040ran\");\"",
    "back\\slash\\N\\n\\101\\",
    "=1+1",
    "+1",
    "-2",
    "@format",
    "'quoted'",
    "a_b^c{/Symbol:d}~e",
    "<b>&amp;&#x41;]]>",
    "100%s%n%d",
    "\\U+221E",
    "Smittade_åäö_感染者",
};

poisim_report *report;
static char folder[64];
static char text[1 << 20];

static void enter(void)
{
    strcpy(folder, "/tmp/poisim-test-XXXXXX");
    ck_assert(mkdtemp(folder) && chdir(folder) == 0);
    report = poisim_report_new();
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *place)
{
    (void)status, (void)type, (void)place;
    return remove(path);
}

static void leave(void)
{
    poisim_report_free(report);
    ck_assert_msg(access("ran", F_OK) != 0, "a name was executed");
    ck_assert(chdir("/") == 0 && nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

void use_report_and_folder(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter, leave);
}

void assert_written(poisim_status status)
{
    ck_assert_msg(status == POISIM_OK, "%s", poisim_report_error(report));
}

void assert_refused(poisim_status status, poisim_status expected, const char *part)
{
    ck_assert_int_eq(status, expected);
    ck_assert_int_eq(poisim_report_status(report), expected);
    assert_contains(poisim_report_error(report), part);
    poisim_report_clear_error(report);
}

static void read_all(FILE *file)
{
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
}

const char *file_text(const char *path)
{
    FILE *file = fopen(path, "r");
    ck_assert_ptr_nonnull(file);
    read_all(file);
    fclose(file);
    return text;
}

static bool succeeds(const char *command)
{
    char line[1024];
    snprintf(line, sizeof line, "(%s) 2>&1", command);
    FILE *pipe = popen(line, "r");
    if (!pipe)
        return false;
    read_all(pipe);
    return pclose(pipe) == 0;
}

const char *output_of(const char *command)
{
    ck_assert_msg(succeeds(command), "%s: %.2000s", command, text);
    return text;
}

bool can_run(const char *command)
{
    bool can = succeeds(command);
    if (!can)
        fprintf(stderr, "skipping a check that needs: %s\n", command);
    return can;
}

const char *svg_lines(const char *path)
{
    char command[512];
    snprintf(command, sizeof command,
             "/usr/bin/python3 -S -X utf8 -c 'import sys, xml.etree.ElementTree as xml; print()\n"
             "for t in xml.parse(sys.argv[1]).iter(\"{http://www.w3.org/2000/svg}text\"):\n"
             "  print(\"\".join(t.itertext()).strip().replace(\"\\u2060\", \"\"))' '%s'",
             path);
    return output_of(command);
}

int occurrences(const char *whole, const char *part)
{
    int count = 0;
    for (const char *at = whole; (at = strstr(at, part)); at++)
        count++;
    return count;
}
