/* Loads the library that it is given, and finds the squared distance of (3, 4) from the origin. */
#include <dlfcn.h>
#include <nag.h>

int main(int argc, char **argv)
{
    void *library = dlopen(argv[argc - 1], RTLD_NOW);
    __typeof__(g03dbc) *distances = library ? dlsym(library, "g03dbc") : NULL;
    const double means[4] = {0}, gc[9] = {1, 0, 1}, x[4] = {3, 4, 10, 20};
    const Integer isx[4] = {1, 1, 0, 0};
    double d[2];

    if (!distances)
        return puts(dlerror());
    distances(Nag_EqualCovar, Nag_SamplePoints, 2, 2, means, 2, gc, 1, 4, isx, x, 4, d, 2, NULL);
    printf("%g\n", d[0]);
    return dlclose(library);
}
