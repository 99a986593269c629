C     Where the circle of radius 5 meets the line y = x + 1.
      PROGRAM CIRCLE
      DOUBLE PRECISION X(2), FVEC(2), FJAC(2,2), WA(15)
      INTEGER IFAIL
      EXTERNAL FCN, C05PBF
      DATA X /1.0D0, 1.0D0/
      IFAIL = 0
      CALL C05PBF(FCN, 2, X, FVEC, FJAC, 2, 1.0D-10, WA, 15, IFAIL)
      WRITE (*, '(A, 2F9.5)') 'They meet at', X
      END

      SUBROUTINE FCN(N, X, FVEC, FJAC, LDFJAC, IFLAG)
      INTEGER N, LDFJAC, IFLAG
      DOUBLE PRECISION X(N), FVEC(N), FJAC(LDFJAC,N)
      IF (IFLAG .EQ. 1) THEN
         FVEC(1) = X(1)**2 + X(2)**2 - 25
         FVEC(2) = X(2) - X(1) - 1
      ELSE
         FJAC(1,1) = 2*X(1)
         FJAC(1,2) = 2*X(2)
         FJAC(2,1) = -1
         FJAC(2,2) = 1
      END IF
      END
