/* Finds the Python environment from this library's own place in it:
 *
 *   <environment>/lib/pythonX.Y/site-packages/_nagshim_native/lib/libnagshim.so.1
 *
 * load.c holds a lock around all of this, so the large buffers can be static.
 */
#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

#define PYTHON "python" NAGSHIM_PYTHON
#define LIBPYTHON "lib" PYTHON ".so.1.0"

static char own_path[PATH_MAX];

/* At load time: the path may be relative, and the host may change directory later. */
__attribute__((constructor)) static void remember_own_path(void)
{
    Dl_info info;

    if (!dladdr(own_path, &info) || !realpath(info.dli_fname, own_path))
        own_path[0] = '\0';
}

int nagshim_cannot_start(nagshim_outcome *outcome, const char *format, ...)
{
    const size_t used = (size_t)sprintf(outcome->message, "%s",
                                        "NE_INTERNAL_ERROR:\n  nagshim cannot start Python.\n  ");
    va_list values;

    va_start(values, format);
    vsnprintf(outcome->message + used, sizeof outcome->message - used, format, values);
    va_end(values);
    return 0;
}

static int exists(char *path, const char *directory, const char *name)
{
    return snprintf(path, PATH_MAX, "%s/%s", directory, name) < PATH_MAX && !access(path, F_OK);
}

static int go_up(char *path)
{
    char *slash = strrchr(path, '/');

    if (slash)
        *slash = '\0';
    return slash != NULL;
}

int nagshim_locate_package(nagshim_paths *paths, nagshim_outcome *outcome)
{
    char *directory = strcpy(paths->site_packages, own_path);

    while (go_up(directory))
        if (exists(paths->bridge, directory, NAGSHIM_BRIDGE))
            return 1;
    return nagshim_cannot_start(outcome,
                                "Link to the library where pip put it (see nagshim config --libs);"
                                " a copy cannot work.\n  Looked for %s above %s",
                                NAGSHIM_BRIDGE, own_path);
}

/* A virtual environment's "home": the directory of the interpreter that it was made from. */
static int read_home(const char *configuration, char *home)
{
    static char line[PATH_MAX];
    FILE *file = fopen(configuration, "re");
    int found = 0;

    while (file && !found && fgets(line, sizeof line, file))
        found = sscanf(line, " home = %[^\r\n]", home) == 1;
    if (file)
        fclose(file);
    return found;
}

/* Sets base to the prefix of the installation that an interpreter belongs to. */
static int find_base(const char *interpreter, char *base)
{
    static char landmark[PATH_MAX];

    return realpath(interpreter, base) && go_up(base) && go_up(base) &&
           (exists(landmark, base, "lib/" PYTHON "/os.py") ||
            exists(landmark, base, "lib64/" PYTHON "/os.py"));
}

int nagshim_locate_interpreter(nagshim_paths *paths, char *base, nagshim_outcome *outcome)
{
    static char directory[PATH_MAX], home[PATH_MAX], path[PATH_MAX];

    strcpy(directory, paths->site_packages);
    do {
        const int present = exists(paths->interpreter, directory, "bin/" PYTHON);

        if (exists(path, directory, "pyvenv.cfg")) {
            if (!read_home(path, home))
                strcpy(home, "no home given");
            else if (present && exists(path, home, PYTHON) && find_base(path, base))
                return 1;
            else if (present && find_base(paths->interpreter, base))
                return 1;
            return nagshim_cannot_start(outcome,
                                        "Install Python %s, make the virtual environment again and"
                                        " reinstall nagshim.\n  Looked for a working %s (from %s)",
                                        NAGSHIM_PYTHON, paths->interpreter, home);
        }
        if (present && find_base(paths->interpreter, base))
            return 1;
    } while (go_up(directory));
    return nagshim_cannot_start(outcome,
                                "Install nagshim into a virtual environment.\n"
                                "  Looked for bin/%s above %s",
                                PYTHON, paths->site_packages);
}

int nagshim_open_libpython(const char *base, nagshim_outcome *outcome)
{
    static const char *const places[] = {"lib/" NAGSHIM_MULTIARCH "/" LIBPYTHON,
                                         "lib64/" LIBPYTHON, "lib/" LIBPYTHON};
    static char path[PATH_MAX];
    const char *reason = "not found";

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (!exists(path, base, places[i]))
            continue;
        /* Global, because NumPy's extension modules look there for Python's symbols. */
        if (dlopen(path, RTLD_NOW | RTLD_GLOBAL))
            return 1;
        reason = dlerror();
    }
    return nagshim_cannot_start(outcome,
                                "Install the shared libpython (Debian: apt install lib%s; from"
                                " source: --enable-shared).\n  Looked for %s under %s/lib: %s",
                                PYTHON, LIBPYTHON, base, reason);
}
