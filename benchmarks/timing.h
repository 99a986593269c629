/* For C programs that Workbench.time_program runs. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Touched now, so that it does not count as working memory. */
static inline void *resident(size_t count)
{
    void *block = malloc(8 * count + 8);

    if (!block)
        exit(EXIT_FAILURE);
    return memset(block, 1, 8 * count);
}

static inline void *load(const char *name, size_t count, long copies)
{
    char *block = resident(count * copies);
    FILE *file = fopen(name, "rb");

    if (!file || fread(block, 8, count, file) != count)
        exit(EXIT_FAILURE);
    fclose(file);
    for (long i = 1; i < copies; i++)
        memcpy(block + 8 * count * i, block, 8 * count);
    return block;
}

static inline double now(void)
{
    struct timespec t;

    clock_gettime(CLOCK_MONOTONIC, &t);
    return t.tv_sec + 1e-9 * t.tv_nsec;
}

static inline long peak_kilobytes(void)
{
    char line[256];
    long value = 0;
    FILE *file = fopen("/proc/self/status", "r");

    while (fgets(line, sizeof line, file))
        sscanf(line, "VmHWM: %ld", &value);
    fclose(file);
    return value;
}
