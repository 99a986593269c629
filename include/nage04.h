/* nagshim: the options of the routines that iterate. */
#ifndef NAGSHIM_NAGE04_H
#define NAGSHIM_NAGE04_H

#include "nag_types.h"

/* Give it to e04xxc before setting any member. Programs hold this layout: it must not change. */
typedef struct {
    int nagshim_initialised;
    Nag_PrintType print_level;
    Nag_GradChk verify_grad;
    Nag_Boolean list, deriv_check, print_gcheck;
    double optim_tol, linesearch_tol, step_max, max_line_step, f_prec, f_est;
    Integer max_iter;
    Integer iter, nf; /* on exit: iterations, and evaluations of the criterion */
    Integer *state;   /* the four pointers are never used */
    double *hesl, *hesd;
    void (*print_fun)(void);
    char outfile[512];
    double nagshim_reserved[16];
} Nag_E04_Opt;

#define E04_DEFAULT ((Nag_E04_Opt *)0)

#ifdef NAGSHIM_INT32
/* generated: renames e04 */
#define e04xxc e04xxc_i32
#define nag_opt_init nag_opt_init_i32
#define e04xyc e04xyc_i32
#define nag_opt_read nag_opt_read_i32
#define e04xzc e04xzc_i32
#define nag_opt_free nag_opt_free_i32
/* end of generated */
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* generated: functions e04 */
/* Initialise an options structure. */
void e04xxc(Nag_E04_Opt *options);
void nag_opt_init(Nag_E04_Opt *options);

/* Read options from a file. */
void e04xyc(const char *name, const char *opt_file, Nag_E04_Opt *options, Nag_Boolean print,
    const char *outfile, NagError *fail);
void nag_opt_read(const char *name, const char *opt_file, Nag_E04_Opt *options, Nag_Boolean print,
    const char *outfile, NagError *fail);

/* Free what the library allocated in an options structure, which is nothing. */
void e04xzc(Nag_E04_Opt *options, const char *p_name, NagError *fail);
void nag_opt_free(Nag_E04_Opt *options, const char *p_name, NagError *fail);
/* end of generated */

#ifdef __cplusplus
}
#endif

#endif
