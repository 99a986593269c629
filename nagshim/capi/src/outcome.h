/* What a call into Python leaves for C to report. cffi reads this file too: keep it plain. */
typedef struct {
    int code;           /* NagError.code */
    int ifail;          /* the same, as Fortran numbers it */
    int interrupted;    /* a Python host's Ctrl-C arrived during the call */
    char *text;         /* from malloc: what the routine prints, or NULL */
    size_t text_length;
    char message[512];
} nagshim_outcome;
