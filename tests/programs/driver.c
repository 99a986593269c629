/* Makes the calls that tests/support/driver.py describes on standard input.
 * Every array ends at a guard page, and input arrays are read-only. */
#include <dlfcn.h>
#include <nag.h>
#include <sys/mman.h>
#include <unistd.h>

static struct {
    long integer;
    double real;
    char *data, *mapping, kind;
    size_t size, mapped;
} argument[48];
static double value; /* of a function */

#define I(k) ((Integer)argument[k].integer)
#define Z(k) ((size_t)argument[k].integer)
#define R(k) (argument[k].real)
#define P(k) ((void *)argument[k].data)
#define NAMED(text) (strcmp(name, text) == 0)

static void read_argument(int k)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char line[64];
    size_t usable;

    if (!fgets(line, sizeof line, stdin))
        exit(2);
    argument[k].kind = line[0];
    argument[k].integer = strtol(line + 1, NULL, 10);
    argument[k].real = strtod(line + 1, NULL);
    argument[k].data = NULL;
    if (line[0] != 'r' && line[0] != 'w')
        return;
    argument[k].size = (size_t)argument[k].integer;
    usable = (argument[k].size / page + 1) * page;
    argument[k].mapped = usable + page;
    argument[k].mapping = mmap(NULL, usable + page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    argument[k].data = argument[k].mapping + usable - argument[k].size;
    if (mprotect(argument[k].mapping, usable, PROT_READ | PROT_WRITE) ||
        fread(argument[k].data, 1, argument[k].size, stdin) != argument[k].size ||
        (line[0] == 'r' && mprotect(argument[k].mapping, usable, PROT_READ)))
        exit(3);
}

/* Lets a test make NumPy fail inside the library. */
static void run_python(const char *code)
{
    int (*ensure)(void) = (int (*)(void))dlsym(RTLD_DEFAULT, "PyGILState_Ensure");
    int (*run)(const char *) = (int (*)(const char *))dlsym(RTLD_DEFAULT, "PyRun_SimpleString");
    void (*release)(int) = (void (*)(int))dlsym(RTLD_DEFAULT, "PyGILState_Release");
    const int state = ensure();

    if (run(code))
        exit(4);
    release(state);
}

static void call(const char *name, NagError *fail)
{
#include "calls.h" /* written by driver.py, from the declarations */
    if (NAMED("python"))
        run_python(P(0));
}

int main(void)
{
    char line[64], name[64];
    int count, k;

    while (fgets(line, sizeof line, stdin) && sscanf(line, "%63s %d", name, &count) == 2) {
        NagError fail;

        for (k = 0; k < count; k++)
            read_argument(k);
        INIT_FAIL(fail);
        fail.code = -1;
        call(name, &fail);
        printf("%s %zu %.17g\n%s", fail.code < 0 ? "none" : nag_code_to_error_name(fail.code),
               strlen(fail.message), value, fail.message);
        for (k = 0; k < count; k++) {
            if (argument[k].kind == 'w')
                fwrite(argument[k].data, 1, argument[k].size, stdout);
            if (argument[k].data)
                munmap(argument[k].mapping, argument[k].mapped);
        }
        fflush(stdout);
    }
    return 0;
}
