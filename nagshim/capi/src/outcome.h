/* What a call into Python leaves for C to report. cffi reads this file too: keep it plain. */
typedef struct {
    int code;           /* NagError.code */
    int ifail;          /* the same, as Fortran numbers it */
    double value;       /* what a function returns */
    void *stop_request; /* a new reference to what a Python host's signal handler raised */
    char *text;         /* from malloc: what the routine prints, or NULL */
    size_t text_length;
    int unit;           /* the Fortran unit that the text is for */
    char message[512];
} nagshim_outcome;
