/* Finds the Python environment from this library's own place in it:
 *
 *   <environment>/lib/pythonX.Y/site-packages/_nagshim_native/lib/libnagshim.so.1
 *
 * Files put outside any environment (pip's --target, --user and --prefix) use the Python that
 * installed them.
 *
 * load.c holds a lock around all of this, so the large buffers can be static.
 */
#include <dlfcn.h>
#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "internal.h"

#define PYTHON "python" NAGSHIM_PYTHON
#define LIBPYTHON "lib" PYTHON NAGSHIM_ABIFLAGS ".so.1.0"

static char own_path[PATH_MAX];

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

/* Makes a path absolute and resolves every link in it but the last part. */
static int resolve_directory(char *path, char *resolved)
{
    char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;

    if (slash)
        *slash = '\0';
    if (!realpath(!slash ? "." : *path ? path : "/", resolved) ||
        strlen(resolved) + 1 + strlen(name) >= PATH_MAX)
        return 0;
    strcat(strcat(resolved, "/"), name);
    return 1;
}

/* Sets own_path at load time, as the path may be relative and the host may change directory.
 *
 * Links are followed only as far as our package, since its files may in turn be links into an
 * installer's cache, which belongs to no environment.
 */
__attribute__((constructor)) static void remember_own_path(void)
{
    enum { MOST_LINKS = 40 }; /* Linux's own limit */
    static char path[2 * PATH_MAX], target[PATH_MAX];
    const int host_errno = errno;
    Dl_info info;

    if (dladdr(own_path, &info))
        snprintf(path, sizeof path, "%s", info.dli_fname);
    for (int links = 0; links < MOST_LINKS && resolve_directory(path, own_path); links++) {
        const ssize_t length = readlink(own_path, target, sizeof target - 1);

        if (length < 0 || strstr(own_path, "/" NAGSHIM_PACKAGE "/lib/"))
            break;
        target[length] = '\0';
        strcpy(path, own_path);
        strcpy(*target == '/' ? path : strrchr(path, '/') + 1, target);
    }
    errno = host_errno;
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

/* Reads a virtual environment's "home": the directory of the interpreter that it was made from. */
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

static int is_installation(const char *prefix)
{
    static char landmark[PATH_MAX];

    return exists(landmark, prefix, "lib/" PYTHON "/os.py") ||
           exists(landmark, prefix, "lib64/" PYTHON "/os.py");
}

/* Sets base to the prefix of the installation that an interpreter belongs to. */
static int find_base(const char *interpreter, char *base)
{
    return realpath(interpreter, base) && go_up(base) && go_up(base) && is_installation(base);
}

/* Sets prefix to the environment whose Python an installer wrote into our command's script. */
static int read_installer(const char *directory, char *prefix)
{
    static char line[PATH_MAX];
    FILE *file = exists(line, directory, "bin/nagshim") ? fopen(line, "re") : NULL;
    int found = file && fgets(line, sizeof line, file) && sscanf(line, "#!%s", prefix) == 1;

    /* A path that is long or holds a space is on the next line, for the shell to run. */
    if (found && !strcmp(prefix, "/bin/sh"))
        found = fgets(line, sizeof line, file) &&
                (sscanf(line, "'''exec' \"%[^\"]", prefix) == 1 ||
                 sscanf(line, "'''exec' '%[^']", prefix) == 1 ||
                 sscanf(line, "'''exec' %s", prefix) == 1);
    if (file)
        fclose(file);
    return found && *prefix == '/' && go_up(prefix) && go_up(prefix);
}

enum environment { ABSENT, BROKEN, WORKING };

static enum environment examine(const char *prefix, nagshim_paths *paths, char *base,
                                nagshim_outcome *outcome)
{
    static char home[PATH_MAX], path[PATH_MAX];
    const int present = exists(paths->interpreter, prefix, "bin/" PYTHON);

    if (!exists(path, prefix, "pyvenv.cfg"))
        return present && find_base(paths->interpreter, base) ? WORKING : ABSENT;
    if (!read_home(path, home))
        strcpy(home, "no home given");
    else if (present && exists(path, home, PYTHON) && find_base(path, base))
        return WORKING;
    else if (present && find_base(paths->interpreter, base))
        return WORKING;
    nagshim_cannot_start(outcome,
                         "Install Python %s, make the virtual environment again and"
                         " reinstall nagshim.\n  Looked for a working %s (from %s)",
                         NAGSHIM_PYTHON, paths->interpreter, home);
    return BROKEN;
}

int nagshim_locate_interpreter(nagshim_paths *paths, char *base, nagshim_outcome *outcome)
{
    static char directory[PATH_MAX], installer[PATH_MAX], path[PATH_MAX];
    static nagshim_outcome ignored;
    enum environment found;

    strcpy(directory, paths->site_packages);
    do {
        /* Trust a script's #! line only outside an environment: moving one makes it stale. */
        if (!exists(path, directory, "pyvenv.cfg") && !is_installation(directory) &&
            read_installer(directory, installer) &&
            examine(installer, paths, base, &ignored) == WORKING)
            return 1;
        found = examine(directory, paths, base, outcome);
    } while (found == ABSENT && go_up(directory));
    if (found != ABSENT)
        return found == WORKING;
    return nagshim_cannot_start(outcome,
                                "Install nagshim into a virtual environment.\n  Looked for bin/%s,"
                                " and for the Python that bin/nagshim names, in and above %s",
                                PYTHON, paths->site_packages);
}

static int open_libpython(const char *base, int scope, nagshim_outcome *outcome)
{
    static const char *const places[] = {"lib/" NAGSHIM_MULTIARCH "/" LIBPYTHON,
                                         "lib64/" LIBPYTHON, "lib/" LIBPYTHON};
    static char path[PATH_MAX];
    const char *reason = "not found";

    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        if (!exists(path, base, places[i]))
            continue;
        if (dlopen(path, RTLD_NOW | scope))
            return 1;
        reason = dlerror();
    }
    return nagshim_cannot_start(outcome,
                                "Install the shared libpython (Debian: apt install lib%s; from"
                                " source: --enable-shared).\n  Looked for %s under %s/lib: %s",
                                PYTHON, LIBPYTHON, base, reason);
}

int nagshim_open_libpython(const char *base, nagshim_outcome *outcome)
{
    /* Global, because NumPy's extension modules look there for Python's symbols. */
    return open_libpython(base, RTLD_GLOBAL, outcome);
}

#ifdef NAGSHIM_LOCATOR_ALONE
/* For toolchain/readiness.py: searches for Python as a program would, without starting it.
 * Returns the reason for failure, or NULL after setting both paths.
 */
NAGSHIM_EXPORT const char *nagshim_try_locating(const char **interpreter, const char **site_packages)
{
    static nagshim_paths paths;
    static nagshim_outcome outcome;
    static char base[PATH_MAX];

    *interpreter = paths.interpreter;
    *site_packages = paths.site_packages;
    if (nagshim_locate_package(&paths, &outcome) &&
        nagshim_locate_interpreter(&paths, base, &outcome) &&
        open_libpython(base, RTLD_LOCAL, &outcome))
        return NULL;
    return outcome.message;
}
#endif
