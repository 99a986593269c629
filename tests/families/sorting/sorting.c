/* m01cac and m01zac under each of their names, and with a negative number cast to size_t. */
#include <nag.h>
#include <nag_stddef.h>
#include <nagm01.h>
#include <stdio.h>

typedef void sorter(double[], size_t, Nag_SortOrder, NagError *);
typedef void inverter(size_t[], size_t, NagError *);

int main(void)
{
    sorter *const sorters[] = {m01cac, nag_double_sort, nag_sort_realvec_sort};
    inverter *const inverters[] = {m01zac, nag_make_indices, nag_sort_permute_invert};
    const Integer negative = -1;
    double one[] = {1};
    size_t first[] = {0};
    NagError fail;

    for (int name = 0; name < 3; name++) {
        double vec[] = {1.3, 5.9, 4.1, 2.3, 0.5, 5.8, 1.3, 6.5,
                        2.3, 0.5, 6.5, 9.9, 2.1, 1.1, 1.2, 8.6};
        size_t ranks[] = {2, 3, 1, 0};

        sorters[name](vec, 16, Nag_Ascending, NAGERR_DEFAULT);
        for (int i = 0; i < 16; i++)
            printf("%.1f ", vec[i]);
        inverters[name](ranks, 4, NAGERR_DEFAULT);
        printf("\n%zu %zu %zu %zu\n", ranks[0], ranks[1], ranks[2], ranks[3]);
    }
    INIT_FAIL(fail);
    m01cac(one, (size_t)negative, Nag_Descending, &fail);
    puts(nag_code_to_error_name(fail.code));
    m01zac(first, (size_t)negative, &fail);
    puts(nag_code_to_error_name(fail.code));
    m01cac(one, 1, Nag_Unsorted, &fail);
    puts(nag_code_to_error_name(fail.code));
    printf("%d %d %d\n", Nag_Ascending, Nag_Descending, Nag_Unsorted);
    return 0;
}
