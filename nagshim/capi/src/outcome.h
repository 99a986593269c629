/* What a call into Python leaves for C to report. cffi reads this file too: keep it plain. */
typedef struct nagshim_outcome {
    int code;           /* NagError.code */
    int ifail;          /* the same, as Fortran numbers it */
    double value;       /* what a function returns */
    void *stop_request; /* a new reference to what a Python host's signal handler raised */
    char *text;         /* from malloc: what the routine prints, or NULL */
    size_t text_length;
    int unit;           /* the Fortran unit that the text is for */
    int from_fortran;
    /* For a supplied routine: print `text`, then run a callback with the words at `arguments`. */
    void (*call_back)(struct nagshim_outcome *, uintptr_t callback, uintptr_t arguments);
    char message[512];
} nagshim_outcome;
