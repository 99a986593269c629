/* Answers each line of input: a routine's last two letters, a tail's name and three numbers.
 * Each of the routine's names gives one line. */
#include <nag.h>
#include <nagg01.h>
#include <nagx04.h>

#define IS(text) (strcmp(stem, text) == 0)
#define VALUE(name, ...) printf("%.17g\n", name(__VA_ARGS__, NAGERR_DEFAULT))
#define THREE(name, ...) \
    (name(__VA_ARGS__, &p, &q, &r, NAGERR_DEFAULT), printf("%.17g %.17g %.17g\n", p, q, r))
#define EACH(show, name, old, new, ...) \
    (show(name, __VA_ARGS__), show(old, __VA_ARGS__), show(nag_stat_##new, __VA_ARGS__))

int main(void)
{
    char stem[8], member[32];
    double x, a, b, p, q, r;

    while (scanf("%7s %31s %lf %lf %lf", stem, member, &x, &a, &b) == 5) {
        const Nag_TailProbability tail = (Nag_TailProbability)nag_enum_name_to_value(member);

        if (IS("ea")) EACH(VALUE, g01eac, nag_prob_normal, prob_normal, tail, x);
        if (IS("eb")) EACH(VALUE, g01ebc, nag_prob_students_t, prob_students_t, tail, x, a);
        if (IS("ec")) EACH(VALUE, g01ecc, nag_prob_chi_sq, prob_chisq, tail, x, a);
        if (IS("ed")) EACH(VALUE, g01edc, nag_prob_f_dist, prob_f, tail, x, a, b);
        if (IS("ee")) EACH(THREE, g01eec, nag_prob_beta_dist, prob_beta, x, a, b, 0);
        if (IS("ef")) EACH(VALUE, g01efc, nag_gamma_dist, prob_gamma, tail, x, a, b);
        if (IS("fa")) EACH(VALUE, g01fac, nag_deviates_normal, inv_cdf_normal, tail, x);
        if (IS("fb")) EACH(VALUE, g01fbc, nag_deviates_students_t, inv_cdf_students_t, tail, x, a);
        if (IS("fc")) EACH(VALUE, g01fcc, nag_deviates_chi_sq, inv_cdf_chisq, x, a);
        if (IS("fd")) EACH(VALUE, g01fdc, nag_deviates_f_dist, inv_cdf_f, x, a, b);
        if (IS("fe")) EACH(VALUE, g01fec, nag_deviates_beta, inv_cdf_beta, x, a, b, 0);
        if (IS("ff")) EACH(VALUE, g01ffc, nag_deviates_gamma_dist, inv_cdf_gamma, x, a, b, 0);
        if (IS("ce")) VALUE(g01cec, x), VALUE(nag_deviates_normal_dist, x), VALUE(g01cec, x);
        if (IS("bj")) EACH(THREE, g01bjc, nag_binomial_dist, prob_binomial, (Integer)x, a, (Integer)b);
        if (IS("bk")) EACH(THREE, g01bkc, nag_poisson_dist, prob_poisson, x, (Integer)a);
    }
    return 0;
}
