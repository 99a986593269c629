"""Constants, their names, and the library's identity."""

from ..declare import CFunction, Form, Routine

IDENTIFY = Routine(
    "a00aa",
    "identify",
    "Print the library's name, version and width.",
    {},
    c=Form("nag_implementation_details nag_info_impl_details", "", reports=False),
    fortran=Form("nagf_info_impl_details", "", reports=False),
)
C_LICENCE = CFunction(("a00acc", "nag_licence_query", "nag_info_licence"), "Nag_Boolean", "void")
LICENCE = CFunction(("a00acf", "nagf_info_licence"), "Integer", "void", ("logical", ""))
PI = CFunction(("x01aaf", "nagf_math_pi"), "double", "const double *x", ("real(nag_wp)", "x"))
PRECISION = CFunction(("x02ajf", "nagf_machine_precision"), "double", "void", ("real(nag_wp)", ""))

MEMBER_VALUE = CFunction(("x04nac", "nag_enum_name_to_value"), "int", "const char *name")
MEMBER_NAME = CFunction(("x04nbc", "nag_enum_value_to_name"), "const char *", "int value")
ERROR_CODE = CFunction(("x04ncc", "nag_error_name_to_code"), "int", "const char *name")
ERROR_NAME = CFunction(("x04ndc", "nag_code_to_error_name"), "const char *", "int code")
