/* With no arguments, prints the offsets in Nag_E04_Opt. Otherwise reads each pair of a routine's
 * name and a file, and then prints some members and what is left of standard input. */
#include <nag.h>

#define AT(member) printf(#member " %d\n", (int)offsetof(Nag_E04_Opt, member))

int main(int argc, char **argv)
{
    Nag_E04_Opt options;
    NagError fail;
    int i;

    if (argc == 1) {
        AT(nagshim_initialised), AT(print_level), AT(verify_grad), AT(list), AT(deriv_check);
        AT(print_gcheck), AT(optim_tol), AT(linesearch_tol), AT(step_max), AT(max_line_step);
        AT(f_prec), AT(f_est), AT(max_iter), AT(iter), AT(nf), AT(state), AT(hesl), AT(hesd);
        AT(print_fun), AT(outfile), AT(nagshim_reserved);
        printf("size %d\n", (int)sizeof options);
        return E04_DEFAULT != NULL;
    }
    memset(&options, 0x55, sizeof options);
    if (strcmp(argv[1], "after-a-title") == 0 && (++argv, --argc, scanf("%*[^\n]") < 0))
        return 2;
    for (i = 1; i + 1 < argc; i += 2) {
        INIT_FAIL(fail);
        nag_opt_read(argv[i], argv[i + 1], &options, Nag_TRUE, "stdout", &fail);
        if (fail.code != NE_NOERROR) {
            fprintf(stderr, "%s\n", fail.message);
            return 1;
        }
    }
    printf("%g %" NAG_IFMT " %s|", options.optim_tol, options.max_iter,
           nag_enum_value_to_name(options.print_level));
    while ((i = getchar()) != EOF)
        putchar(i);
    return 0;
}
