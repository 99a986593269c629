/* Reads two sets of five points. Prints a tree, its clusters, and three dendrograms. */
#include <nag.h>
#include <nagg03.h>
#include <stdio.h>

static Integer ilc[4], iuc[4], iord[5];
static double cd[4], dord[5];

static void read_tree(void)
{
    double x[10], s[2], d[10];
    Integer isx[2] = {1, 1}, i;

    for (i = 0; i < 10; i++)
        if (scanf("%lf", x + i) != 1)
            exit(2);
    g03eac(Nag_NoMatUp, Nag_DistSquared, Nag_NoVarScale, 5, 2, x, 2, isx, s, d, NAGERR_DEFAULT);
    TREE((Nag_ClusterMethod)nag_enum_name_to_value("Nag_Median"), 5, d, ilc, iuc, cd, iord, dord,
         NAGERR_DEFAULT);
}

static void draw(Nag_DendOrient orient, double dstep, Integer nsym, Integer lines)
{
    char **c = 0;
    Integer i;

    DRAW(orient, 5, dord, 0.0, dstep, nsym, &c, NAGERR_DEFAULT);
    for (i = 0; i < lines; i++)
        printf("%s\n", c[i]);
    FREE(&c);
    if (c)
        exit(3);
    FREE(&c);
    FREE(NULL);
}

static void print_integers(const Integer *values, int count)
{
    while (count--)
        printf("%" NAG_IFMT " ", *values++);
}

int main(void)
{
    Integer k = 2, ic[5], i;
    double dlevel = 0;

    read_tree();
    CUT(5, cd, iord, dord, &k, &dlevel, ic, NAGERR_DEFAULT);
    print_integers(ilc, 4), print_integers(iuc, 4), print_integers(iord, 5);
    print_integers(ic, 5), print_integers(&k, 1);
    for (i = 0; i < 9; i++)
        printf("%.17g ", i < 4 ? cd[i] : dord[i - 4]);
    printf("%.17g\n", dlevel);
    draw(Nag_DendSouth, cd[3] / 20, 20, 20);
    read_tree();
    draw(Nag_DendEast, 1.1, 40, 5);
    draw(Nag_DendSouth, 1.0, 40, 40);
    return 0;
}
