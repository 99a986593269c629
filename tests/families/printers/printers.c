/* x04cac's published layout, and the other C printers among the program's own lines. */
#include <math.h>
#include <nag.h>

int main(void)
{
    const double pattern[] = {0.9556, -0.0979, 0.9184, -0.0935, 0.7605,
                              0.3393, -0.0791, 1.0019, 0.0480,  0.9751};
    const double packed[] = {1, 2, 3, 4, 5, 6};
    const char *rows[] = {"%s", "second "}, *columns[] = {"a", "much too long", "c"};

    printf("first\n");
    x04cac(Nag_RowMajor, Nag_GeneralMatrix, Nag_NonUnitDiag, 5, 2, pattern, 2, "Factor pattern", 0,
           NAGERR_DEFAULT);
    printf("second\n");
    nag_gen_real_mat_print_comp(Nag_ColMajor, Nag_GeneralMatrix, 0, 2, 3, packed, 2, "%6.1f", "%n",
                                Nag_CharacterLabels, rows, Nag_CharacterLabels, columns, 24, 2, 0,
                                NAGERR_DEFAULT);
    x04ccc(Nag_RowMajor, Nag_Lower, Nag_NonUnitDiag, 3, packed, 0, 0, NAGERR_DEFAULT);
    printf("%d %d\n", nag_pi == acos(-1) && x01aac == nag_math_pi, a00acc() && nag_info_licence());
    nag_implementation_details();
    return 0;
}
