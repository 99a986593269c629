! Finds the roots of a complex quintic, with c02aff.
program roots
  use nag_library, only: c02aff, nag_wp
  implicit none
  real(nag_wp) :: coefficients(2, 6), found(2, 5), work(24)
  integer :: ifail

  coefficients = reshape([5d0, 6d0, 30d0, 20d0, -0.2d0, -6d0, 50d0, 1d5, -2d0, 40d0, 10d0, 1d0], &
                         [2, 6])
  ifail = 0
  call c02aff(coefficients, 5, .true., found, work, ifail)
  print '(2es13.4)', found
end program
