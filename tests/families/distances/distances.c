/* Reads 5 and 4 points of 3 variables, and three options for each routine, by name. Prints the
   distances within the first set, then between the sets by rows, then a small case as it lies in
   memory. The build chooses the names WITHIN and BETWEEN. */
#include <stdio.h>
#include <stdlib.h>
#include <nag.h>
#include <nagg03.h>

static int option(void)
{
    char name[40];
    if (scanf("%39s", name) != 1)
        exit(EXIT_FAILURE);
    return nag_enum_name_to_value(name);
}

static void get(double *value)
{
    if (scanf("%lf", value) != 1)
        exit(EXIT_FAILURE);
}

static void put(const double *a, int count, int step)
{
    for (int i = 0; i < count; i++)
        printf("%.17g\n", a[i * step]);
}

int main(void)
{
    double rows[5][4], x[3][6], y[3][7], s[3], sx[] = {2, 3, 2}, sy[] = {5, 1, 2}, d[20];
    const double two[] = {0, 2, 0, 4}, three[] = {1, 5, 9, 1, 3, 2};
    const Integer used[] = {0, 1, 1};
    int chosen[6];

    for (int i = 0; i < 15; i++) {
        get(&rows[i / 3][i % 3]);
        x[i % 3][i / 3] = rows[i / 3][i % 3];
    }
    for (int i = 0; i < 12; i++)
        get(&y[i % 3][i / 3]);
    for (int i = 0; i < 6; i++)
        chosen[i] = option();

    WITHIN(chosen[0], chosen[1], chosen[2], 5, 3, rows[0], 4, used, s, d, NAGERR_DEFAULT);
    put(d, 10, 1);
    BETWEEN(chosen[3], chosen[4], chosen[5], 2.0, 5, 4, 3, x[0], 6, used, y[0], 7, sx, sy, d,
            NAGERR_DEFAULT);
    for (int i = 0; i < 5; i++)
        put(d + i, 4, 5);
    BETWEEN(Nag_NoMatUp, Nag_VarScaleRange, Nag_VarScaleIndep, 1.0, 2, 3, 2, two, 2, used + 1,
            three, 3, sx, sy, d, NAGERR_DEFAULT);
    put(sx, 2, 1);
    put(sy, 2, 1);
    put(d, 6, 1);
    return 0;
}
