/* nagshim: the matrix printers, and the names of enum members and error codes. */
#ifndef NAGSHIM_NAGX04_H
#define NAGSHIM_NAGX04_H

#include "nag_types.h"

#ifdef NAGSHIM_INT32
/* generated: renames x04 */
#define x04cac x04cac_i32
#define nag_gen_real_mat_print nag_gen_real_mat_print_i32
#define nag_file_print_matrix_real_gen nag_file_print_matrix_real_gen_i32
#define x04cbc x04cbc_i32
#define nag_gen_real_mat_print_comp nag_gen_real_mat_print_comp_i32
#define nag_file_print_matrix_real_gen_comp nag_file_print_matrix_real_gen_comp_i32
#define x04ccc x04ccc_i32
#define nag_pack_real_mat_print nag_pack_real_mat_print_i32
#define nag_file_print_matrix_real_packed nag_file_print_matrix_real_packed_i32
/* end of generated */
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* generated: functions x04 */
/* Print a real matrix. */
void x04cac(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n,
    const double a[], Integer pda, const char *title, const char *outfile, NagError *fail);
void nag_gen_real_mat_print(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag,
    Integer m, Integer n, const double a[], Integer pda, const char *title, const char *outfile,
    NagError *fail);
void nag_file_print_matrix_real_gen(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag,
    Integer m, Integer n, const double a[], Integer pda, const char *title, const char *outfile,
    NagError *fail);

/* Print a real matrix, with a format and labels. */
void x04cbc(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag, Integer m, Integer n,
    const double a[], Integer pda, const char *form, const char *title, Nag_LabelType labrow,
    const char *rlabs[], Nag_LabelType labcol, const char *clabs[], Integer ncols, Integer indent,
    const char *outfile, NagError *fail);
void nag_gen_real_mat_print_comp(Nag_OrderType order, Nag_MatrixType matrix, Nag_DiagType diag,
    Integer m, Integer n, const double a[], Integer pda, const char *form, const char *title,
    Nag_LabelType labrow, const char *rlabs[], Nag_LabelType labcol, const char *clabs[],
    Integer ncols, Integer indent, const char *outfile, NagError *fail);
void nag_file_print_matrix_real_gen_comp(Nag_OrderType order, Nag_MatrixType matrix,
    Nag_DiagType diag, Integer m, Integer n, const double a[], Integer pda, const char *form,
    const char *title, Nag_LabelType labrow, const char *rlabs[], Nag_LabelType labcol,
    const char *clabs[], Integer ncols, Integer indent, const char *outfile, NagError *fail);

/* Print a packed triangle. */
void x04ccc(Nag_OrderType order, Nag_UploType uplo, Nag_DiagType diag, Integer n, const double a[],
    const char *title, const char *outfile, NagError *fail);
void nag_pack_real_mat_print(Nag_OrderType order, Nag_UploType uplo, Nag_DiagType diag, Integer n,
    const double a[], const char *title, const char *outfile, NagError *fail);
void nag_file_print_matrix_real_packed(Nag_OrderType order, Nag_UploType uplo, Nag_DiagType diag,
    Integer n, const double a[], const char *title, const char *outfile, NagError *fail);

int x04nac(const char *name);
int nag_enum_name_to_value(const char *name);

const char *x04nbc(int value);
const char *nag_enum_value_to_name(int value);

int x04ncc(const char *name);
int nag_error_name_to_code(const char *name);

const char *x04ndc(int code);
const char *nag_code_to_error_name(int code);
/* end of generated */

#ifdef __cplusplus
}
#endif

#endif
