/* Input and output that the examples share. Every data file starts with a title line. */
#include <nag.h>

typedef struct {
    Integer n, m, ng;
    double *x;
    Integer *ing, *isx;
} Training;

static inline void stop(const char *reason)
{
    fprintf(stderr, "%s\n", reason);
    exit(EXIT_FAILURE);
}

static inline void *checked(void *block)
{
    if (!block)
        stop("Out of memory.");
    return block;
}

#define REALS(count) ((double *)checked(NAG_ALLOC(count, double)))
#define INTEGERS(count) ((Integer *)checked(NAG_ALLOC(count, Integer)))

static inline Integer read_integer(void)
{
    Integer value;

    if (scanf("%" NAG_IFMT, &value) != 1)
        stop("Expected an integer on standard input.");
    return value;
}

static inline void read_reals(double *values, Integer count)
{
    while (count-- > 0)
        if (scanf("%lf", values++) != 1)
            stop("Expected a number on standard input.");
}

/* Rows, variables and groups; then each row's values and group. All variables are used. */
static inline Training read_training(void)
{
    Training t;
    Integer i;

    if (scanf("%*[^\n]") == EOF)
        stop("Give the data file on standard input.");
    t.n = read_integer();
    t.m = read_integer();
    t.ng = read_integer();
    t.x = REALS(t.n * t.m);
    t.ing = INTEGERS(t.n);
    t.isx = INTEGERS(t.m);
    for (i = 0; i < t.n; i++) {
        read_reals(t.x + i * t.m, t.m);
        t.ing[i] = read_integer();
    }
    for (i = 0; i < t.m; i++)
        t.isx[i] = 1;
    return t;
}

static inline void print_table(const char *title, const double *a, Integer rows, Integer columns,
                               Integer stride, int decimals)
{
    Integer i, j;

    printf("%s\n", title);
    for (i = 0; i < rows; i++) {
        for (j = 0; j < columns; j++)
            printf("%10.*f", decimals, a[i * stride + j]);
        printf("\n");
    }
}
