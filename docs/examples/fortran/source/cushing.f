C     Fixed-form Fortran 77, calling G03DAF, G03DBF and G03DCF as
C     externals: test, distances and allocation for Cushing's data.
      PROGRAM CUSH
      INTEGER MAXN, MAXM, MAXG
      PARAMETER (MAXN=50, MAXM=4, MAXG=5)
      DOUBLE PRECISION X(MAXN,MAXM), GMN(MAXG,MAXM), DET(MAXG),
     &   GC((MAXG+1)*MAXM*(MAXM+1)/2), WK(MAXN*(MAXM+1)), WT(1),
     &   D(MAXN,MAXG), P(MAXN,MAXG), ATI(MAXN,MAXG), PRIOR(MAXG),
     &   STAT, DF, SIG
      INTEGER ING(MAXN), IAG(MAXN), ISX(MAXM), NIG(MAXG), IWK(MAXG),
     &   N, M, NG, NOBS, I, J, IFAIL
      EXTERNAL G03DAF, G03DBF, G03DCF, TABLE
      DATA ISX /MAXM*1/
C
      READ (*,*)
      READ (*,*) N, M, NG
      IF (N.GT.MAXN .OR. M.GT.MAXM .OR. NG.GT.MAXG) STOP 1
      READ (*,*) ((X(I,J),J=1,M), ING(I), I=1,N)
      IFAIL = 0
      CALL G03DAF('U', N, M, X, MAXN, ISX, M, ING, NG, WT, NIG, GMN,
     &   MAXG, DET, GC, STAT, DF, SIG, WK, IWK, IFAIL)
      CALL TABLE('Means', GMN, MAXG, NG, M, '(5F10.4)')
      CALL TABLE('Log determinants', DET, 1, 1, NG, '(5F10.4)')
      WRITE (*,'(A,F8.4,A,I2,A,F7.4)') 'Chi-squared', STAT, ' on',
     &   NINT(DF), ' degrees of freedom, p =', SIG
C
      READ (*,*) NOBS
      IF (NOBS.GT.MAXN) STOP 1
      READ (*,*) ((X(I,J),J=1,M), I=1,NOBS)
      CALL G03DBF('U', 'S', M, NG, GMN, MAXG, GC, NOBS, M, ISX, X, MAXN,
     &   D, MAXN, WK, IFAIL)
      CALL TABLE('Squared distances', D, MAXN, NOBS, NG, '(5F10.4)')
      CALL G03DCF('P', 'U', 'E', M, NG, NIG, GMN, MAXG, GC, DET, NOBS,
     &   M, ISX, X, MAXN, PRIOR, P, MAXN, IAG, .TRUE., ATI, WK, IFAIL)
      CALL TABLE('Posteriors', P, MAXN, NOBS, NG, '(5F10.3)')
      WRITE (*,'(A,50I2)') 'Allocated to', (IAG(I), I=1,NOBS)
      CALL TABLE('Atypicality', ATI, MAXN, NOBS, NG, '(5F10.3)')
      END
C
      SUBROUTINE TABLE(TITLE, A, LDA, M, N, FORM)
      CHARACTER*(*) TITLE, FORM
      INTEGER LDA, M, N, I, J
      DOUBLE PRECISION A(LDA,*)
      WRITE (*,'(A)') TITLE
      DO 10 I = 1, M
         WRITE (*,FORM) (A(I,J), J=1,N)
   10 CONTINUE
      END
