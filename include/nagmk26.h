/* nagshim: the Fortran interface, for C callers. Matrices are stored by columns, a LOGICAL is
 * an Integer, and the lengths of the strings come last. */
#ifndef NAGSHIM_NAGMK26_H
#define NAGSHIM_NAGMK26_H

#include "nag_types.h"

/* The plain symbols say nothing of their width, so C calls these instead. */
/* generated: fortran_renames */
#define a00aaf_ NAGSHIM_SIZED(a00aaf)
#define g03aaf_ NAGSHIM_SIZED(g03aaf)
#define g03acf_ NAGSHIM_SIZED(g03acf)
#define g03adf_ NAGSHIM_SIZED(g03adf)
#define g03baf_ NAGSHIM_SIZED(g03baf)
#define g03bcf_ NAGSHIM_SIZED(g03bcf)
#define g03bdf_ NAGSHIM_SIZED(g03bdf)
#define g03caf_ NAGSHIM_SIZED(g03caf)
#define g03ccf_ NAGSHIM_SIZED(g03ccf)
#define g03daf_ NAGSHIM_SIZED(g03daf)
#define g03dbf_ NAGSHIM_SIZED(g03dbf)
#define g03dcf_ NAGSHIM_SIZED(g03dcf)
#define g03eaf_ NAGSHIM_SIZED(g03eaf)
#define g03ebf_ NAGSHIM_SIZED(g03ebf)
#define g03ecf_ NAGSHIM_SIZED(g03ecf)
#define g03eff_ NAGSHIM_SIZED(g03eff)
#define g03ehf_ NAGSHIM_SIZED(g03ehf)
#define g03ejf_ NAGSHIM_SIZED(g03ejf)
#define g03faf_ NAGSHIM_SIZED(g03faf)
#define g03fcf_ NAGSHIM_SIZED(g03fcf)
#define g03gaf_ NAGSHIM_SIZED(g03gaf)
#define g03gbf_ NAGSHIM_SIZED(g03gbf)
#define g03zaf_ NAGSHIM_SIZED(g03zaf)
#define x04abf_ NAGSHIM_SIZED(x04abf)
#define x04caf_ NAGSHIM_SIZED(x04caf)
#define x04cbf_ NAGSHIM_SIZED(x04cbf)
#define x04ccf_ NAGSHIM_SIZED(x04ccf)
#define x04eaf_ NAGSHIM_SIZED(x04eaf)
/* end of generated */

#ifdef __cplusplus
extern "C" {
#endif

/* generated: fortran_functions */
/* Print the library's name, version and width. */
void a00aaf_(void);

/* Principal component analysis. */
void g03aaf_(const char *matrix, const char *std, const char *weight, const Integer *n,
    const Integer *m, const double x[], const Integer *ldx, const Integer isx[], double s[],
    const double wt[], const Integer *nvar, double e[], const Integer *lde, double p[],
    const Integer *ldp, double v[], const Integer *ldv, double wk[], Integer *ifail,
    size_t matrix_length, size_t std_length, size_t weight_length);

/* Canonical variate analysis. */
void g03acf_(const char *weight, const Integer *n, const Integer *m, const double x[],
    const Integer *ldx, const Integer isx[], const Integer *nx, const Integer ing[],
    const Integer *ng, const double wt[], Integer nig[], double cvm[], const Integer *ldcvm,
    double e[], const Integer *lde, Integer *ncv, double cvx[], const Integer *ldcvx,
    const double *tol, Integer *irankx, double wk[], const Integer *iwk, Integer *ifail,
    size_t weight_length);

/* Canonical correlation analysis. */
void g03adf_(const char *weight, const Integer *n, const Integer *m, const double z[],
    const Integer *ldz, const Integer isz[], const Integer *nx, const Integer *ny,
    const double wt[], double e[], const Integer *lde, Integer *ncv, double cvx[],
    const Integer *ldcvx, const Integer *mcv, double cvy[], const Integer *ldcvy, const double *tol,
    double wk[], const Integer *iwk, Integer *ifail, size_t weight_length);

/* Orthogonal rotation of loadings: varimax, quartimax and their kin. */
void g03baf_(const char *stand, const double *g, const Integer *nvar, const Integer *k, double fl[],
    const Integer *ldfl, double flr[], double r[], const Integer *ldr, const double *acc,
    const Integer *maxit, Integer *iter, double wk[], Integer *ifail, size_t stand_length);

/* Procrustes rotation of one set of points to fit another. */
void g03bcf_(const char *stand, const char *pscale, const Integer *n, const Integer *m, double x[],
    const Integer *ldx, double y[], const Integer *ldy, double yhat[], double r[],
    const Integer *ldr, double *alpha, double *rss, double res[], double wk[], Integer *ifail,
    size_t stand_length, size_t pscale_length);

/* ProMax oblique rotation of loadings. */
void g03bdf_(const char *stand, const Integer *n, const Integer *m, const double x[],
    const Integer *ldx, const double ro[], const Integer *ldro, const double *power, double fp[],
    const Integer *ldfp, double r[], const Integer *ldr, double phi[], const Integer *ldphi,
    double fs[], const Integer *ldfs, Integer *ifail, size_t stand_length);

/* Maximum likelihood factor analysis. */
void g03caf_(const char *matrix, const char *weight, const Integer *n, const Integer *m,
    const double x[], const Integer *ldx, const Integer *nvar, const Integer isx[],
    const Integer *nfac, const double wt[], double e[], double stat[], double com[], double psi[],
    double res[], double fl[], const Integer *ldfl, const Integer iop[], Integer iwk[], double wk[],
    const Integer *lwk, Integer *ifail, size_t matrix_length, size_t weight_length);

/* Factor score coefficients. */
void g03ccf_(const char *method, const char *rotate, const Integer *nvar, const Integer *nfac,
    const double fl[], const Integer *ldfl, const double psi[], const double e[], const double r[],
    const Integer *ldr, double fs[], const Integer *ldfs, double wk[], Integer *ifail,
    size_t method_length, size_t rotate_length);

/* Group means, covariance factors, and the test that the matrices are equal. */
void g03daf_(const char *weight, const Integer *n, const Integer *m, const double x[],
    const Integer *ldx, const Integer isx[], const Integer *nvar, const Integer ing[],
    const Integer *ng, const double wt[], Integer nig[], double gmn[], const Integer *ldgmn,
    double det[], double gc[], double *stat, double *df, double *sig, double wk[], Integer iwk[],
    Integer *ifail, size_t weight_length);

/* Squared Mahalanobis distances from the group means. */
void g03dbf_(const char *equal, const char *mode, const Integer *nvar, const Integer *ng,
    const double gmn[], const Integer *ldgmn, const double gc[], const Integer *nobs,
    const Integer *m, const Integer isx[], const double x[], const Integer *ldx, double d[],
    const Integer *ldd, double wk[], Integer *ifail, size_t equal_length, size_t mode_length);

/* Posterior probabilities, allocation and atypicality. */
void g03dcf_(const char *typ, const char *equal, const char *priors, const Integer *nvar,
    const Integer *ng, const Integer nig[], const double gmn[], const Integer *ldgmn,
    const double gc[], const double det[], const Integer *nobs, const Integer *m,
    const Integer isx[], const double x[], const Integer *ldx, double prior[], double p[],
    const Integer *ldp, Integer iag[], const Integer *atiq, double ati[], double wk[],
    Integer *ifail, size_t typ_length, size_t equal_length, size_t priors_length);

/* Distances between the rows of a matrix. */
void g03eaf_(const char *update, const char *dist, const char *scal, const Integer *n,
    const Integer *m, const double x[], const Integer *ldx, const Integer isx[], double s[],
    double d[], Integer *ifail, size_t update_length, size_t dist_length, size_t scal_length);

/* Minkowski distances between the rows of two matrices. */
void g03ebf_(const char *update, const char *scal, const char *stype, const double *p,
    const Integer *m, const Integer *n, const Integer *l, const double x[], const Integer *ldx,
    const Integer isv[], const double y[], const Integer *ldy, double sx[], double sy[], double d[],
    Integer *ifail, size_t update_length, size_t scal_length, size_t stype_length);

/* Hierarchical clustering of a distance matrix. */
void g03ecf_(const Integer *method, const Integer *n, const double d[], Integer ilc[],
    Integer iuc[], double cd[], Integer iord[], double dord[], Integer iwk[], Integer *ifail);

/* K-means clustering. */
void g03eff_(const char *weight, const Integer *n, const Integer *m, const double x[],
    const Integer *ldx, const Integer isx[], const Integer *nvar, const Integer *k, double cmeans[],
    const Integer *ldc, const double wt[], Integer inc[], Integer nic[], double css[], double csw[],
    const Integer *maxit, Integer iwk[], double wk[], Integer *ifail, size_t weight_length);

/* A dendrogram, drawn in characters. */
void g03ehf_(const char *orient, const Integer *n, const double dord[], const double *dmin,
    const double *dstep, const Integer *nsym, char *c, const Integer *lenc, Integer *ifail,
    size_t orient_length, size_t c_length);

/* Clusters from a tree, by their number or by a distance. */
void g03ejf_(const Integer *n, const double cd[], const Integer iord[], const double dord[],
    Integer *k, double *dlevel, Integer ic[], Integer *ifail);

/* Principal coordinate analysis. */
void g03faf_(const char *roots, const Integer *n, const double d[], const Integer *ndim, double x[],
    const Integer *ldx, double eval[], double wk[], Integer iwk[], Integer *ifail,
    size_t roots_length);

/* Non-metric multidimensional scaling. */
void g03fcf_(const char *typ, const Integer *n, const Integer *ndim, const double d[], double x[],
    const Integer *ldx, double *stress, double dfit[], const Integer *iter, const Integer *iopt,
    double wk[], Integer iwk[], Integer *ifail, size_t typ_length);

/* Fit a mixture of normal distributions. */
void g03gaf_(const Integer *n, const Integer *m, const double x[], const Integer *ldx,
    const Integer isx[], const Integer *nvar, const Integer *ng, const Integer *popt, double prob[],
    const Integer *lprob, Integer *niter, const Integer *riter, double w[], double g[],
    const Integer *sopt, double s[], const Integer *lds, const Integer *sds, double f[],
    const double *tol, double *loglik, Integer *ifail);

/* Fit a mixture of normal distributions, with a stride for every matrix. */
void g03gbf_(const Integer *n, const Integer *m, const double x[], const Integer *ldx,
    const Integer isx[], const Integer *nvar, const Integer *ng, const Integer *popt, double prob[],
    const Integer *lprob, Integer *niter, const Integer *riter, double w[], double g[],
    const Integer *ldg, const Integer *sopt, double s[], const Integer *lds, const Integer *sds,
    double f[], const Integer *ldf, const double *tol, double *loglik, Integer *ifail);

/* Standardised values, from given shifts and scales. */
void g03zaf_(const Integer *n, const Integer *m, const double x[], const Integer *ldx,
    const Integer *nvar, const Integer isx[], const double s[], const double e[], double z[],
    const Integer *ldz, Integer *ifail);

/* Get or set the unit that the printers write to. */
void x04abf_(const Integer *iflag, Integer *nadv);

/* Print a real matrix. */
void x04caf_(const char *matrix, const char *diag, const Integer *m, const Integer *n,
    const double a[], const Integer *lda, const char *title, Integer *ifail, size_t matrix_length,
    size_t diag_length, size_t title_length);

/* Print a real matrix, with a format and labels. */
void x04cbf_(const char *matrix, const char *diag, const Integer *m, const Integer *n,
    const double a[], const Integer *lda, const char *form, const char *title, const char *labrow,
    const char *rlabs, const char *labcol, const char *clabs, const Integer *ncols,
    const Integer *indent, Integer *ifail, size_t matrix_length, size_t diag_length,
    size_t form_length, size_t title_length, size_t labrow_length, size_t rlabs_length,
    size_t labcol_length, size_t clabs_length);

/* Print a packed triangle. */
void x04ccf_(const char *uplo, const char *diag, const Integer *n, const double a[],
    const char *title, Integer *ifail, size_t uplo_length, size_t diag_length, size_t title_length);

/* Print an integer matrix. */
void x04eaf_(const char *matrix, const char *diag, const Integer *m, const Integer *n,
    const Integer a[], const Integer *lda, const char *title, Integer *ifail, size_t matrix_length,
    size_t diag_length, size_t title_length);

Integer a00acf_(void);
double x01aaf_(const double *x);
double x02ajf_(void);
/* end of generated */

#ifdef __cplusplus
}
#endif

/* Through the search path where that has them, so that a program's own come first. */
#ifdef __has_include
#if __has_include(<nags.h>)
#define NAGSHIM_ON_THE_PATH
#endif
#endif
/* generated: neighbours */
#ifdef NAGSHIM_ON_THE_PATH
#ifndef NAGSHIM_OWN_nagf01_h
#include <nagf01.h>
#endif
#ifndef NAGSHIM_OWN_nagf03_h
#include <nagf03.h>
#endif
#ifndef NAGSHIM_OWN_nagg01_h
#include <nagg01.h>
#endif
#ifndef NAGSHIM_OWN_nagg02_h
#include <nagg02.h>
#endif
#ifndef NAGSHIM_OWN_nagm01_h
#include <nagm01.h>
#endif
#ifndef NAGSHIM_OWN_nags_h
#include <nags.h>
#endif
#else
#include "nagf01.h"
#include "nagf03.h"
#include "nagg01.h"
#include "nagg02.h"
#include "nagm01.h"
#include "nags.h"
#endif
/* end of generated */

#endif
