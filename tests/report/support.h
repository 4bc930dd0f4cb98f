/* Files, outside programs and awkward names for the tests of reports. */
#ifndef POISIM_TESTS_REPORT_SUPPORT_H
#define POISIM_TESTS_REPORT_SUPPORT_H

#include "support/models.h"

#include <stdbool.h>

/* Names that some format would read as more than text. Those that would run something make the file
 * `ran`. */
enum { AWKWARD_NAMES = 16 };
extern const char *const awkward_names[AWKWARD_NAMES];

/* A new report, for a test that runs in an empty folder of its own. */
extern poisim_report *report;
void use_report_and_folder(TCase *tests);

/* The status is POISIM_OK; else the test fails with the report's sentence. */
void assert_written(poisim_status status);

/* The report holds this failure, which is then cleared. */
void assert_refused(poisim_status status, poisim_status expected, const char *part);

/* What the file holds, until the next call. */
const char *file_text(const char *path);

/* What a command prints, on either stream, until the next call. It must succeed. */
const char *output_of(const char *command);

/* Whether the command succeeds. If not, this says that the check is skipped. */
bool can_run(const char *command);

/* The lines of text that an SVG file shows, each between newlines, as an XML parser reads them. */
const char *svg_lines(const char *path);
#define SVG_READER "/usr/bin/python3 -S -c 'import xml.etree.ElementTree'"

int occurrences(const char *whole, const char *part);

#endif
