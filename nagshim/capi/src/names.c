/* x04nac, x04nbc, x04ncc and x04ndc: names of enum members and error codes. */
#include <string.h>

#include "internal.h"
#include "nagx04.h"

typedef struct {
    const char *name;
    int value;
} entry;

/* Generated from the declarations: `members` and `codes`, each ending in a null name. */
#include "name_tables.h"

static int value_of(const entry *table, const char *name)
{
    for (; name && table->name; table++)
        if (strcmp(table->name, name) == 0)
            return table->value;
    return -1;
}

static const char *name_of(const entry *table, int value)
{
    while (table->name && table->value != value)
        table++;
    return table->name;
}

NAGSHIM_EXPORT int x04nac(const char *name) { return value_of(members, name); }
NAGSHIM_EXPORT const char *x04nbc(int value) { return name_of(members, value); }
NAGSHIM_EXPORT int x04ncc(const char *name) { return value_of(codes, name); }
NAGSHIM_EXPORT const char *x04ndc(int code) { return name_of(codes, code); }

NAGSHIM_ALIAS(nag_enum_name_to_value, x04nac);
NAGSHIM_ALIAS(nag_enum_value_to_name, x04nbc);
NAGSHIM_ALIAS(nag_error_name_to_code, x04ncc);
NAGSHIM_ALIAS(nag_code_to_error_name, x04ndc);
