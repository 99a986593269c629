/* x04nac, x04nbc, x04ncc and x04ndc: names of enum members and error codes. */
#include <dlfcn.h>
#include <link.h>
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

/* True for any nagshim library. A process may hold one for each Integer width. */
static int is_one_of_ours(const Dl_info *object)
{
    void *const handle = dlopen(object->dli_fname, RTLD_LAZY | RTLD_NOLOAD);
    void *const mark = handle ? dlsym(handle, "nagshim_toolbox_call") : NULL;
    Dl_info marked;
    const int ours = mark && dladdr(mark, &marked) && marked.dli_fbase == object->dli_fbase;

    if (handle)
        dlclose(handle);
    return ours;
}

void nagshim_look_for_own(const char *symbol, nagshim_search *search)
{
    void *const first = dlsym(RTLD_DEFAULT, symbol);
    const ElfW(Sym) *entry = NULL;
    Dl_info object;

    /* A program that only takes the address of ours has an undefined entry that leads there. */
    if (first && dladdr1(first, &object, (void **)&entry, RTLD_DL_SYMENT) && entry &&
        entry->st_shndx != SHN_UNDEF && !is_one_of_ours(&object))
        search->found = first;
    search->done = 1;
}
