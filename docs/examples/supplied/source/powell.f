C     Minimises Powell's quartic within bounds, with e04jyf as an
C     external. The weights reach the function through RUSER.
      PROGRAM POWELL
      INTEGER IW(6), IUSER(1), IFAIL
      DOUBLE PRECISION LOW(4), HIGH(4), X(4), F, W(54), RUSER(2)
      EXTERNAL QUART
      DATA LOW /1D0, -2D0, -1D6, 1D0/, HIGH /3D0, 0D0, 1D6, 3D0/
      DATA X /3D0, -1D0, 0D0, 1D0/, RUSER /5D0, 10D0/
      IFAIL = 0
      CALL E04JYF(4, 0, QUART, LOW, HIGH, X, F, IW, 6, W, 54, IUSER,
     +            RUSER, IFAIL)
      WRITE (*, '(A, F7.4, A, 4F8.4)') 'The least is', F, ' at', X
      END

      SUBROUTINE QUART(N, X, F, IUSER, RUSER)
      INTEGER N, IUSER(*)
      DOUBLE PRECISION X(N), F, RUSER(*)
      F = (X(1) + 10*X(2))**2 + RUSER(1)*(X(3) - X(4))**2
     +    + (X(2) - 2*X(3))**4 + RUSER(2)*(X(1) - X(4))**4
      END
