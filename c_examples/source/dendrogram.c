/* g03eac, g03ecc, g03ehc and g03ejc: from distances to a tree, a dendrogram and clusters. */
#include "example_io.h"

enum { LEVELS = 48 };

static void print_dendrogram(Integer n, const Integer *order, const double *seams)
{
    char **lines = NULL;
    Integer i;

    g03ehc(Nag_DendEast, n, seams, 0.0, seams[n - 1] / LEVELS, LEVELS, &lines, NAGERR_DEFAULT);
    printf("\nDendrogram, from %.3f on the left to 0\n", seams[n - 1]);
    for (i = 0; i < n; i++)
        printf("%s %2" NAG_IFMT "\n", lines[i], order[i]);
    g03xzc(&lines);
}

int main(void)
{
    double *x, *scales, *d, *heights, *seams, level = 0;
    Integer n, m, k, *isx, *lower, *upper, *order, *cluster, i, j;

    if (scanf("%*[^\n]") == EOF || (n = read_integer()) < 2)
        stop("Expected a title, and two objects or more.");
    m = read_integer();
    k = read_integer();
    x = REALS(n * m);
    read_reals(x, n * m);
    isx = INTEGERS(m);
    for (j = 0; j < m; j++)
        isx[j] = 1;

    scales = REALS(m), d = REALS(n * (n - 1) / 2);
    g03eac(Nag_NoMatUp, Nag_DistEuclid, Nag_VarScaleStd, n, m, x, m, isx, scales, d,
           NAGERR_DEFAULT);

    lower = INTEGERS(n - 1), upper = INTEGERS(n - 1), heights = REALS(n - 1);
    order = INTEGERS(n), seams = REALS(n);
    g03ecc(Nag_GroupAverage, n, d, lower, upper, heights, order, seams, NAGERR_DEFAULT);
    printf("Distance  Joined\n");
    for (i = 0; i < n - 1; i++)
        printf("%8.3f  %3" NAG_IFMT "%3" NAG_IFMT "\n", heights[i], lower[i], upper[i]);
    print_dendrogram(n, order, seams);

    cluster = INTEGERS(n);
    g03ejc(n, heights, order, seams, &k, &level, cluster, NAGERR_DEFAULT);
    printf("\n%" NAG_IFMT " clusters at distance %.3f\n", k, level);
    for (j = 1; j <= k; j++) {
        printf("%3" NAG_IFMT ":", j);
        for (i = 0; i < n; i++)
            if (cluster[i] == j)
                printf(" %" NAG_IFMT, i + 1);
        printf("\n");
    }
    return EXIT_SUCCESS;
}
