! Calls g03dbf as an external. Read in the wrong width, isx is still valid, but selects 1 and 3.
program external_distances
  implicit none
  integer :: nvar = 2, ng = 2, ldgmn = 2, nobs = 1, m = 4, isx(4) = [1, 1, 0, 0], ifail = 1
  double precision :: gmn(2, 2) = 0, gc(9) = [1, 0, 1, 1, 0, 1, 1, 0, 1]
  double precision :: x(1, 4) = reshape([3, 4, 10, 20], [1, 4]), d(1, 2), wk(4)

  call g03dbf('E', 'S', nvar, ng, gmn, ldgmn, gc, nobs, m, isx, x, nobs, d, nobs, wk, ifail)
  write (*, '(f0.1, 1x, i0)') d(1, 1), ifail
end program external_distances
