/* The version that the library was built as. include/meson.build holds the macros to Meson's. */
#include <poisim/version.h>

int poisim_version_number(void)
{
    return POISIM_VERSION_NUMBER;
}

const char *poisim_version_text(void)
{
    return POISIM_VERSION_TEXT;
}
