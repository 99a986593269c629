/* Reports every bad tail on standard error, from g01ea or, given an argument, from g01fa. */
#include <nag.h>

int main(int argc, char **argv)
{
    const int tails[] = {Nag_TwoTail, 0, 'L', -1};
    const double x = 0.5;
    static NagError fail;

    (void)argv;
    fail.print = Nag_TRUE;
    for (int i = 0; i < 4; i++) {
        const double value = (argc > 1 ? g01fac : g01eac)(tails[i], x, &fail);

        fprintf(stderr, "%g %d\n", value, fail.code);
    }
    for (int code = 0; code <= 256; code++) {
        const char letter = (char)code;
        Integer ifail = -1;

        (argc > 1 ? g01faf_ : g01eaf_)(code < 256 ? &letter : NULL, &x, &ifail, 1);
    }
    return 0;
}
