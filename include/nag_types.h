/* nagshim: types, enums, error codes and NagError. */
#ifndef NAGSHIM_NAG_TYPES_H
#define NAGSHIM_NAG_TYPES_H

#include <stddef.h>
#include <string.h>

/* NAGSHIM_INT32 goes with libnagshim32. It also renames the functions that take an Integer, so
 * that one width's headers cannot link with the other's library. */
#ifdef NAGSHIM_INT32
typedef int Integer;
#define NAG_IFMT "d"
#else
typedef long Integer;
#define NAG_IFMT "ld"
#endif

#ifdef NAGSHIM_INT32
#define NAGSHIM_SIZED(name) name##_i32
#else
#define NAGSHIM_SIZED(name) name##_i64
#endif

#define NAG_CALL

/* nagshim cc notes in the object which routines the link must find in the program. */
#ifdef NAGSHIM_MARKS
__asm__(NAGSHIM_MARKS);
#endif

/* generated: enums */
typedef enum {
    Nag_FALSE = 0,
    Nag_TRUE = 1
} Nag_Boolean;

typedef enum {
    Nag_RowMajor = 101,
    Nag_ColMajor = 102
} Nag_OrderType;

typedef enum {
    Nag_Upper = 121,
    Nag_Lower = 122
} Nag_UploType;

typedef enum {
    Nag_NonRefDiag = 130,
    Nag_NonUnitDiag = 131,
    Nag_UnitDiag = 132
} Nag_DiagType;

typedef enum {
    Nag_PrintNotSet = 1124,
    Nag_NoPrint = 1125,
    Nag_Soln = 1127,
    Nag_Iter = 1128,
    Nag_Iter_Long = 1129,
    Nag_Soln_Iter = 1131,
    Nag_Soln_Iter_Long = 1132,
    Nag_Soln_Iter_Const = 1133,
    Nag_Soln_Iter_Diag = 1134,
    Nag_Soln_Iter_Full = 1135
} Nag_PrintType;

typedef enum {
    Nag_ChkNotSet = 1136,
    Nag_NoCheck = 1137,
    Nag_SimpleCheck = 1138,
    Nag_CheckObj = 1139
} Nag_GradChk;

typedef enum {
    Nag_MatCorrelation = 1393,
    Nag_MatStandardised = 1394,
    Nag_MatSumSq = 1395,
    Nag_MatVarCovar = 1396
} Nag_PrinCompMat;

typedef enum {
    Nag_ScoresStand = 1397,
    Nag_ScoresNotStand = 1398,
    Nag_ScoresUnitVar = 1399,
    Nag_ScoresEigenval = 1400
} Nag_PrinCompScores;

typedef enum {
    Nag_NoWeights = 1401,
    Nag_Weightsfreq = 1403,
    Nag_Weightsvar = 1404
} Nag_Weightstype;

typedef enum {
    Nag_RoLoadStand = 1405,
    Nag_RoLoadNotStand = 1406
} Nag_RotationLoading;

typedef enum {
    Nag_NoTransNorm = 1407,
    Nag_Orig = 1408,
    Nag_OrigCentroid = 1409,
    Nag_Norm = 1410,
    Nag_OrigNorm = 1411,
    Nag_OrigNormCentroid = 1412
} Nag_TransNorm;

typedef enum {
    Nag_LsqScale = 1413,
    Nag_NotLsqScale = 1414
} Nag_RotationScale;

typedef enum {
    Nag_DataCorr = 1415,
    Nag_DataCovar = 1416,
    Nag_MatCorr_Covar = 1417
} Nag_FacMat;

typedef enum {
    Nag_FacScoreRegsn = 1418,
    Nag_FacScoreBart = 1419
} Nag_FacScoreMethod;

typedef enum {
    Nag_FacRotate = 1420,
    Nag_FacNoRotate = 1421
} Nag_FacRotation;

typedef enum {
    Nag_EqualCovar = 1422,
    Nag_NotEqualCovar = 1423
} Nag_GroupCovars;

typedef enum {
    Nag_SamplePoints = 1424,
    Nag_GroupMeans = 1425
} Nag_MahalDist;

typedef enum {
    Nag_DiscrimEstimate = 1426,
    Nag_DiscrimPredict = 1427
} Nag_DiscrimMethod;

typedef enum {
    Nag_EqualPrior = 1428,
    Nag_GroupSizePrior = 1429,
    Nag_UserPrior = 1430
} Nag_PriorProbability;

typedef enum {
    Nag_MatUp = 1431,
    Nag_NoMatUp = 1432
} Nag_MatUpdate;

typedef enum {
    Nag_DistAbs = 1433,
    Nag_DistEuclid = 1434,
    Nag_DistSquared = 1435
} Nag_DistanceType;

typedef enum {
    Nag_VarScaleStd = 1436,
    Nag_VarScaleRange = 1437,
    Nag_VarScaleUser = 1438,
    Nag_NoVarScale = 1439
} Nag_VarScaleType;

typedef enum {
    Nag_SingleLink = 1440,
    Nag_CompleteLink = 1441,
    Nag_GroupAverage = 1442,
    Nag_Centroid = 1443,
    Nag_Median = 1444,
    Nag_MinVariance = 1445
} Nag_ClusterMethod;

typedef enum {
    Nag_DendNorth = 1446,
    Nag_DendSouth = 1447,
    Nag_DendEast = 1448,
    Nag_DendWest = 1449
} Nag_DendOrient;

typedef enum {
    Nag_AllEigVals = 1450,
    Nag_LargeEigVals = 1451
} Nag_Eigenvalues;

typedef enum {
    Nag_Stress = 1452,
    Nag_SStress = 1453
} Nag_ScaleCriterion;

typedef enum {
    Nag_NoLabels = 1603,
    Nag_IntegerLabels = 1604,
    Nag_CharacterLabels = 1605
} Nag_LabelType;

typedef enum {
    Nag_GeneralMatrix = 1606,
    Nag_LowerMatrix = 1607,
    Nag_UpperMatrix = 1608
} Nag_MatrixType;

typedef enum {
    Nag_GroupCovar = 2920,
    Nag_PooledCovar = 2921,
    Nag_GroupVar = 2922,
    Nag_PooledVar = 2923,
    Nag_OverallVar = 2924
} Nag_VarCovar;

typedef enum {
    Nag_VarScaleAmalg = 9351,
    Nag_VarScaleIndep = 9352,
    Nag_VarScaleX = 9353
} Nag_VarScaleYType;
/* end of generated */

/* Short names, which other headers may also define. */
#ifndef NAGSHIM_NO_OLD_NAMES
typedef void *Pointer;
typedef Nag_Boolean Boolean;
typedef size_t Charlen; /* the length of a Fortran string */
#ifndef F2C_INCLUDE
typedef Integer logical; /* Fortran's LOGICAL; f2c.h has its own */
#endif

/* C++ needs the enum's type. To #if, which takes an unknown name for 0, the cast is a sum. */
#ifdef __cplusplus
#ifndef TRUE
#define TRUE ((Nag_Boolean) + 1)
#endif
#ifndef FALSE
#define FALSE Nag_FALSE
#endif
#else
#ifndef TRUE
#define TRUE 1
#endif
#ifndef FALSE
#define FALSE 0
#endif
#endif
#endif

/* generated: codes */
#define NE_NOERROR 0
#define NE_BAD_PARAM 70
#define NE_INT_ARG_LT 9001
#define NE_2_INT_ARG_LT 9002
#define NE_3_INT_ARG_CONS 9003
#define NE_REAL_ARG_LT 9004
#define NE_INTARR 9005
#define NE_INTARR_INT 9006
#define NE_REALARR 9007
#define NE_ALLOC_FAIL 9008
#define NE_INTERNAL_ERROR 9009
#define NE_VAR_INCL_INDICATED 9010
#define NE_NEG_WEIGHT_ELEMENT 9011
#define NE_WT_ARGS 9012
#define NE_GROUP_OBSERV 9013
#define NE_GROUP_VAR 9014
#define NE_GROUP_VAR_RANK 9015
#define NE_VAR_RANK 9016
#define NE_GROUP_SUM 9017
#define NE_PRIOR_SUM 9018
#define NE_DIAG_0_COND 9019
#define NE_DIAG_0_J_COND 9020
#define NE_GROUPS 9021
#define NE_CANON_CORR_1 9022
#define NE_RANK_ZERO 9023
#define NE_SVD_NOT_CONV 9024
#define NE_NOT_FINITE 9025
#define NE_INT_ARG_LE 9026
#define NE_2_INT_ARG_LE 9027
#define NE_2_INT_ARG_GT 9028
#define NE_2_INT_ARG_GE 9029
#define NE_INT 9030
#define NE_INT_2 9031
#define NE_REAL_ARG_LE 9032
#define NE_OBSERV_LT_VAR 9033
#define NE_VAR_INCL_STANDARD 9034
#define NE_ZERO_EIGVALS 9035
#define NE_MAT_RANK_ZERO 9036
#define NE_INTARR_REALARR 9037
#define NE_ACC_ITER 9038
#define NE_NORM_ZERO_PTS 9039
#define NE_LSQ_SCAL_ZERO_PTS 9040
#define NE_SVD_FAIL 9041
#define NE_INVALID_REAL_RANGE_EF 9042
#define NE_INVALID_REAL_RANGE_FF 9043
#define NE_INVALID_INT_RANGE_1 9044
#define NE_MAT_RANK 9045
#define NW_TOO_MANY_ITER 9046
#define NW_COND_MIN 9047
#define NE_2_INT_ARG_ENUM_CONS 9048
#define NE_REAL_ARRAY_INPUT 9049
#define NE_OPT_NOT_INIT 9050
#define NE_2_REAL_ARG_LT 9051
#define NE_NOT_APPEND_FILE 9052
#define NE_NOT_WRITE_FILE 9053
#define NE_NOT_CLOSE_FILE 9054
#define NE_NOT_READ_FILE 9055
#define NE_NOT_FUN_NAME 9056
#define NE_INVALID_BEGIN 9057
#define NE_INVALID_OPTION 9058
#define NE_NO_VALUE 9059
#define NE_INVALID_VALUE 9060
#define NE_INVALID_FORMAT 9061
#define NE_COL_WIDTH 9062
#define NE_ARRAY_SIZE 9063
#define NE_CLUSTER 9064
#define NE_CLUSTER_EMPTY 9065
#define NE_DENDROGRAM 9066
#define NE_DENDROGRAM_ARRAY 9067
#define NE_EIGVAL 9068
#define NE_GRAD_TOO_SMALL 9069
#define NE_IDEN_ELEM_COND 9070
#define NE_INCOMP_ARRAYS 9071
#define NE_MAT_NOT_POS_DEF 9072
#define NE_NEG_OR_ZERO_ARRAY 9073
#define NE_NONZERO_EIGVALS 9074
#define NE_NOT_INCREASING 9075
#define NE_OBSERVATIONS 9076
#define NE_PROBABILITY 9077
#define NE_REAL 9078
#define NE_REAL_INT 9079
#define NE_TOO_MANY 9080
#define NE_WT_ZERO 9081
#define NW_2_INT 9082
#define NW_INT 9083
#define NW_NO_IMPROVEMENT 9084
#define NW_REAL_REALARR 9085
#if !defined(NE_ALG_NOT_CONV) && !defined(NAGSHIM_OWN_NE_ALG_NOT_CONV)
#define NE_ALG_NOT_CONV 9086
#endif
#if !defined(NE_ARG_TOO_LARGE) && !defined(NAGSHIM_OWN_NE_ARG_TOO_LARGE)
#define NE_ARG_TOO_LARGE 9087
#endif
#if !defined(NE_BAD_RANK) && !defined(NAGSHIM_OWN_NE_BAD_RANK)
#define NE_BAD_RANK 9088
#endif
#if !defined(NE_CASES_ONE) && !defined(NAGSHIM_OWN_NE_CASES_ONE)
#define NE_CASES_ONE 9089
#endif
#if !defined(NE_CASES_ZERO) && !defined(NAGSHIM_OWN_NE_CASES_ZERO)
#define NE_CASES_ZERO 9090
#endif
#if !defined(NE_GAM_NOT_CONV) && !defined(NAGSHIM_OWN_NE_GAM_NOT_CONV)
#define NE_GAM_NOT_CONV 9091
#endif
#if !defined(NE_INT_ARG_GT) && !defined(NAGSHIM_OWN_NE_INT_ARG_GT)
#define NE_INT_ARG_GT 9092
#endif
#if !defined(NE_NEG_SX) && !defined(NAGSHIM_OWN_NE_NEG_SX)
#define NE_NEG_SX 9093
#endif
#if !defined(NE_NEG_WEIGHT) && !defined(NAGSHIM_OWN_NE_NEG_WEIGHT)
#define NE_NEG_WEIGHT 9094
#endif
#if !defined(NE_POS_SX) && !defined(NAGSHIM_OWN_NE_POS_SX)
#define NE_POS_SX 9095
#endif
#if !defined(NE_PROBAB_CLOSE_TO_TAIL) && !defined(NAGSHIM_OWN_NE_PROBAB_CLOSE_TO_TAIL)
#define NE_PROBAB_CLOSE_TO_TAIL 9096
#endif
#if !defined(NE_REAL_ARG_GE) && !defined(NAGSHIM_OWN_NE_REAL_ARG_GE)
#define NE_REAL_ARG_GE 9097
#endif
#if !defined(NE_REAL_ARG_GT) && !defined(NAGSHIM_OWN_NE_REAL_ARG_GT)
#define NE_REAL_ARG_GT 9098
#endif
#if !defined(NE_REAL_ARG_NEG_INT) && !defined(NAGSHIM_OWN_NE_REAL_ARG_NEG_INT)
#define NE_REAL_ARG_NEG_INT 9099
#endif
#if !defined(NE_REAL_ARG_TOO_SMALL) && !defined(NAGSHIM_OWN_NE_REAL_ARG_TOO_SMALL)
#define NE_REAL_ARG_TOO_SMALL 9100
#endif
#if !defined(NE_REAL_ARRAY_ELEM_CONS) && !defined(NAGSHIM_OWN_NE_REAL_ARRAY_ELEM_CONS)
#define NE_REAL_ARRAY_ELEM_CONS 9101
#endif
#if !defined(NE_RES_NOT_ACC) && !defined(NAGSHIM_OWN_NE_RES_NOT_ACC)
#define NE_RES_NOT_ACC 9102
#endif
#if !defined(NE_SOL_NOT_CONV) && !defined(NAGSHIM_OWN_NE_SOL_NOT_CONV)
#define NE_SOL_NOT_CONV 9103
#endif
#if !defined(NE_SW_LOW) && !defined(NAGSHIM_OWN_NE_SW_LOW)
#define NE_SW_LOW 9104
#endif
#if !defined(NE_SW_LT_ONE) && !defined(NAGSHIM_OWN_NE_SW_LT_ONE)
#define NE_SW_LT_ONE 9105
#endif
#if !defined(NE_VARIANCE_TOO_LARGE) && !defined(NAGSHIM_OWN_NE_VARIANCE_TOO_LARGE)
#define NE_VARIANCE_TOO_LARGE 9106
#endif
#if !defined(NE_VAR_EQ_ZERO) && !defined(NAGSHIM_OWN_NE_VAR_EQ_ZERO)
#define NE_VAR_EQ_ZERO 9107
#endif
#if !defined(NE_WT_LOW) && !defined(NAGSHIM_OWN_NE_WT_LOW)
#define NE_WT_LOW 9108
#endif
#if !defined(NE_X_OR_Y_IDEN) && !defined(NAGSHIM_OWN_NE_X_OR_Y_IDEN)
#define NE_X_OR_Y_IDEN 9109
#endif
#if !defined(NE_ZERO_DOF_RESID) && !defined(NAGSHIM_OWN_NE_ZERO_DOF_RESID)
#define NE_ZERO_DOF_RESID 9110
#endif
#if !defined(NE_ZERO_VARIANCE) && !defined(NAGSHIM_OWN_NE_ZERO_VARIANCE)
#define NE_ZERO_VARIANCE 9111
#endif
#if !defined(NW_RSS_EQ_ZERO) && !defined(NAGSHIM_OWN_NW_RSS_EQ_ZERO)
#define NW_RSS_EQ_ZERO 9112
#endif
#if !defined(NE_FAILED) && !defined(NAGSHIM_OWN_NE_FAILED)
#define NE_FAILED 9113
#endif
#if !defined(NE_NO_LICENCE) && !defined(NAGSHIM_OWN_NE_NO_LICENCE)
#define NE_NO_LICENCE 9114
#endif
/* end of generated */

/* Each name from here to NagError gives way to a program's own. */
#if !defined(NAGCOMM_NULL) && !defined(NAGSHIM_OWN_NAGCOMM_NULL)
#define NAGCOMM_NULL NULL
#endif
#if !defined(NAGUSER_DEFAULT) && !defined(NAGSHIM_OWN_NAGUSER_DEFAULT)
#define NAGUSER_DEFAULT NULL
#endif
#if !defined(NULLFN) && !defined(NAGSHIM_OWN_NULLFN)
#define NULLFN NULL
#endif
#if !defined(NULLDFN) && !defined(NAGSHIM_OWN_NULLDFN)
#define NULLDFN NULL
#endif

#if !defined(NAG_UFMT) && !defined(NAGSHIM_OWN_NAG_UFMT) /* the format of a size_t */
#ifdef __LP64__
#define NAG_UFMT "lu"
#else
#define NAG_UFMT "u"
#endif
#endif

#if !defined(Nag_Pointer) && !defined(NAGSHIM_OWN_Nag_Pointer)
typedef void *Nag_Pointer;
#endif

#if !defined(Complex) && !defined(NAGSHIM_OWN_COMPLEX) && !defined(NAGSHIM_NO_OLD_NAMES)
typedef struct {
    double re, im;
} Complex;
#endif

#if !defined(Nag_Comm) && !defined(NAGSHIM_OWN_COMM)
typedef struct {
    Integer flag;
    Nag_Boolean first, last;
    Integer nf;
    double *user; /* these three are the caller's own */
    Integer *iuser;
    void *p;
} Nag_Comm;
#endif

#define NAG_ERROR_BUF_LEN 512

typedef struct {
    int code;
    Nag_Boolean print; /* whether an error's message also goes to stderr */
    char message[NAG_ERROR_BUF_LEN];
    /* Called last of all after an error. It may return, longjmp, throw or exit. */
    void (*handler)(char *message, int code, char *name);
    Integer errnum, iflag, ival; /* not used */
} NagError;

/* In place of &fail: on an error, print the message and exit. */
#define NAGERR_DEFAULT ((NagError *)0)
#define INIT_FAIL(f) ((void)memset(&(f), 0, sizeof(NagError)))
#define SET_FAIL(f) (INIT_FAIL(f), (void)((f).print = Nag_TRUE))

#endif
