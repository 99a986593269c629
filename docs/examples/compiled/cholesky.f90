! Cholesky's factor of a matrix. Its second column's norm is the root of a(2, 2).
program cholesky
  use nag_library, only: dnrm2, f07fdf, nag_wp
  implicit none
  real(nag_wp) :: a(2, 2) = reshape([4, 6, 6, 25], [2, 2])
  integer :: info

  call f07fdf('U', 2, a, 2, info)
  print '(a, i2, a, 3f6.2)', 'info', info, ', factor', a(1, :), a(2, 2)
  print '(a, f6.2)', 'norm', dnrm2(2, a(:, 2), 1)
end program
