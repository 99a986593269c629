/* Uses every macro and look-up with nag.h alone. Valid from C89 to C2x, and as C++. */
#include <nag.h>

#define REQUIRE(condition) ((condition) ? (void)0 : (Vprintf("%s\n", #condition), exit(1)))

static void NAG_CALL handler(char *message, int code, char *name)
{
    Vfprintf(stderr, "%s %d %s\n", message, code, name);
}

int main(void)
{
    NagError fail;
    Integer count = -1;
    double *values = NAG_ALLOC(3, double);
    Pointer nothing = NULL;
    char text[32];

    REQUIRE(values);
    values[2] = 5;
    values = NAG_REALLOC(values, 1000, double);
    REQUIRE(values && values[2] == 5);
    REQUIRE(NAG_REALLOC(values, count, double) == NULL);
    NAG_FREE(values);
    NAG_FREE(nothing);
    REQUIRE(values == NULL);

    Vscanf("%" NAG_IFMT, &count);
    REQUIRE(NAG_ALLOC(count, double) == NULL);
    Vfscanf(stdin, "%" NAG_IFMT, &count);
    Vsprintf(text, "%" NAG_IFMT, ABS(MIN(count, MAX(count, 2))));
    REQUIRE(strcmp(text, "12") == 0);
    REQUIRE(X02AJC * 9007199254740992.0 == 1 && nag_machine_precision == X02AJC);

    SET_FAIL(fail);
    fail.handler = handler;
    REQUIRE(fail.print == Nag_TRUE);
    INIT_FAIL(fail);
    REQUIRE(!fail.print && !fail.handler && fail.code == NE_NOERROR && !NAGERR_DEFAULT);

    REQUIRE(nag_enum_name_to_value("Nag_TRUE") == TRUE && x04nac("Nag_FALSE") == FALSE);
    REQUIRE(strcmp(nag_enum_value_to_name(Nag_UserPrior), "Nag_UserPrior") == 0);
    REQUIRE(nag_error_name_to_code("NE_BAD_PARAM") == 70);
    REQUIRE(strcmp(nag_code_to_error_name(NE_VAR_RANK), "NE_VAR_RANK") == 0);
    REQUIRE(x04nac("Nag_True") == -1 && x04nac(NULL) == -1 && x04ncc("") == -1);
    REQUIRE(x04nbc(-5) == NULL && x04ndc(-5) == NULL);

    Vprintf("%d", (int)sizeof(Integer));
    Vprintf(" %d", (int)offsetof(NagError, print));
    Vprintf(" %d", (int)offsetof(NagError, message));
    Vprintf(" %d", (int)offsetof(NagError, handler));
    Vprintf(" %d", (int)offsetof(NagError, errnum));
    Vprintf(" %d", (int)offsetof(NagError, iflag));
    Vprintf(" %d\n", (int)offsetof(NagError, ival));
    return 0;
}
