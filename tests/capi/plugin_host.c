/* Opens each library that it is given with RTLD_LOCAL, uses it, and closes it. */
#include <dlfcn.h>
#include <nag.h>
#include <unistd.h>

static __typeof__(g03dac) *fit;
static __typeof__(g03dcc) *allocate;

#define FIT fit
#define ALLOCATE allocate
#include "../programs/small_fit.h"

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        void *library = dlopen(argv[i], RTLD_NOW | RTLD_LOCAL);

        REQUIRE(library && !chdir("/"));
        fit = dlsym(library, "g03dac");
        allocate = dlsym(library, "g03dcc");
        require_working();
        REQUIRE(!dlclose(library));
    }
    return puts("done") < 0;
}
