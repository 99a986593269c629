! The same call as external_distances.f90, through the older modules.
program older_modules
  use nag_precisions, only: wp
  use nag_f77_g_chapter
  use nag_f77_x_chapter, only: x04caf
  implicit none
  integer :: isx(4) = [1, 1, 0, 0], ifail = 0
  real(wp) :: gmn(2, 2) = 0, gc(9) = [1, 0, 1, 1, 0, 1, 1, 0, 1]
  real(wp) :: x(1, 4) = reshape([3, 4, 10, 20], [1, 4]), d(1, 2), wk(4)

  call g03dbf('E', 'S', 2, 2, gmn, 2, gc, 1, 4, isx, x, 1, d, 1, wk, ifail)
  call x04caf('G', 'N', 1, 1, d, 1, 'Distance', ifail)
end program older_modules
