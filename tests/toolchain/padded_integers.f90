! A valid 32-bit program, whose integers look 64-bit: four empty bytes follow each.
program padded_integers
  implicit none
  type padded
    integer :: value, unused = 0
    double precision :: beside = 0
  end type
  type(padded) :: n = padded(2), m = padded(2), ld = padded(2), nvar = padded(1), ifail = padded(0)
  type(padded) :: ldz = padded(2)
  integer :: isx(2) = [1, 0], round
  double precision :: x(2, 2) = 7, s(2) = 2, e(2) = 1, z(2, 1)

  do round = 1, 2
    call g03zaf(n%value, m%value, x, ld%value, nvar%value, isx, s, e, z, ldz%value, ifail%value)
    write (*, '(f0.1)') z(1, 1)
  end do
end program
