"""g01aa and g01ag."""

from ...catalogue import Code
from ...declare import COUNT, INTEGER, INTEGER_OUT, REAL_OUT, Form, Routine, integers, reals

SUMMARY = Routine(
    "g01aa",
    "summary",
    "The mean, standard deviation, skewness, kurtosis and extremes of one variable.",
    {
        "n": COUNT,
        "x": reals("n"),
        "wt": reals("n"),
        "nvalid": INTEGER_OUT,
        **dict.fromkeys(("xmean", "xsd", "xskew", "xkurt", "xmin", "xmax", "wsum"), REAL_OUT),
    },
    c=Form("nag_summary_stats_1var", "n x wt nvalid xmean xsd xskew xkurt xmin xmax wsum"),
    fortran=Form(
        "nagf_stat_summary_1var nagf_stat_withdraw_summary_1var",
        "n x iwt=nvalid wt xmean s2=xsd s3=xskew s4=xkurt xmin xmax wtsum=wsum",
        nvalid=integers("", "inout"),
        wt=reals("n", "inout"),
    ),
    ifails={
        Code.NE_CASES_ONE: 2,
        Code.NE_CASES_ZERO: 3,
        Code.NE_REAL_ARG_LT: 3,
        Code.NE_NOT_FINITE: 3,
    },
    warnings=(Code.NE_CASES_ONE,),
    codes={Code.NE_NEG_WEIGHT_ELEMENT: Code.NE_REAL_ARG_LT},
    guesses="that the extremes leave out values of weight 0, and wt on exit",
)

SCATTER_PLOT = Routine(
    "g01ag",
    "scatter_plot",
    "Print a scatter plot in characters.",
    {
        "x": reals("nobs"),
        "y": reals("nobs", "inout"),
        "nobs": COUNT,
        "isort": integers("nobs", "out"),
        "nstepx": INTEGER,
        "nstepy": INTEGER,
    },
    fortran=Form(
        "nagf_stat_plot_scatter_2var nagf_stat_withdraw_plot_scatter_2var",
        "x y nobs isort nstepx nstepy",
    ),
    guesses="the ranges and labels of the axes, and the order of y and isort on exit",
)
