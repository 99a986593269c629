/* Reads 20 objects and 3 centres in 5 variables; prints the labels, then each cluster's results. */
#include <nag.h>
#include <nagg03.h>
#include <stdio.h>

int main(void)
{
    double x[20][7], cmeans[3][6], css[3], csw[3];
    Integer isx[6] = {1, 1, 1, 1, 1, 0}, inc[20], nic[3], i, j;

    for (i = 0; i < 23; i++)
        for (j = 0; j < 5; j++)
            if (scanf("%lf", i < 20 ? &x[i][j] : &cmeans[i - 20][j]) != 1)
                return 2;
    KMEANS(20, 6, x[0], 7, isx, 5, 3, cmeans[0], 6, NULL, inc, nic, css, csw, 10, NAGERR_DEFAULT);
    for (i = 0; i < 20; i++)
        printf("%" NAG_IFMT "\n", inc[i]);
    for (i = 0; i < 3; i++) {
        printf("%" NAG_IFMT " %.17g %.17g\n", nic[i], csw[i], css[i]);
        for (j = 0; j < 5; j++)
            printf("%.17g\n", cmeans[i][j]);
    }
    return 0;
}
