/* Finds the first trough of sin(x) / x, with e04abc. */
#include <math.h>
#include <nag.h>
#include <nage04.h>

static void NAG_CALL sinc(double x, double *value, Nag_Comm *comm)
{
    if (comm->user[0]++ == 0)
        printf("The search has begun\n");
    *value = sin(x) / x;
}

int main(void)
{
    double from = 3.5, to = 5, x, least, calls = 0;
    Nag_Comm comm;

    comm.user = &calls;
    nag_opt_one_var_no_deriv(sinc, 0, 0, &from, &to, 30, &x, &least, &comm, NAGERR_DEFAULT);
    printf("The least is %.4e at %.5f\n", least, x);
    return comm.nf == calls ? EXIT_SUCCESS : EXIT_FAILURE;
}
