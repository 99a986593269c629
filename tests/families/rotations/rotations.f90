! Reads a problem for each rotation into padded arrays, and prints the results by rows.
program rotations
  use nag_library, only: nag_wp, g03baf, g03bcf, g03bdf, nagf_mv_rot_orthomax, &
                         nagf_mv_rot_procrustes, nagf_mv_rot_promax
  implicit none
  real(nag_wp) :: fl(11, 3), flr(11, 3), r(4, 3), x(6, 2), y(7, 2), yhat(7, 2), res(3), alpha, rss
  real(nag_wp) :: ro(3, 2), fp(8, 2), phi(9, 2), fs(10, 2), wk(99)
  integer :: i, iter, ifail = 0
  logical :: long

  long = command_argument_count() > 0
  read (*, *) (fl(i, :), i = 1, 10), (x(i, :), i = 1, 3), (y(i, :), i = 1, 3)
  if (long) then
    call nagf_mv_rot_orthomax('U', 1.0_nag_wp, 10, 3, fl, 11, flr, r, 4, 1e-5_nag_wp, 20, iter, &
                              wk, ifail)
  else
    call g03baf('U', 1.0_nag_wp, 10, 3, fl, 11, flr, r, 4, 1e-5_nag_wp, 20, iter, wk, ifail)
  end if
  write (*, '(es26.17)') transpose(flr(:10, :)), transpose(r(:3, :)), real(iter, nag_wp)

  if (long) then
    call nagf_mv_rot_procrustes('c', 's', 3, 2, x, 6, y, 7, yhat, r, 4, alpha, rss, res, wk, ifail)
  else
    call g03bcf('c', 's', 3, 2, x, 6, y, 7, yhat, r, 4, alpha, rss, res, wk, ifail)
  end if
  write (*, '(es26.17)') transpose(r(:2, :2)), transpose(y(:3, :)), transpose(yhat(:3, :)), &
    alpha, rss, res(1)

  read (*, *) (fl(i, :2), i = 1, 5)
  call g03baf('S', 1.0_nag_wp, 5, 2, fl, 11, flr, ro, 3, 1e-5_nag_wp, 200, iter, wk, ifail)
  if (long) then
    call nagf_mv_rot_promax('S', 5, 2, flr, 11, ro, 3, 3.0_nag_wp, fp, 8, r, 4, phi, 9, fs, 10, &
                            ifail)
  else
    call g03bdf('S', 5, 2, flr, 11, ro, 3, 3.0_nag_wp, fp, 8, r, 4, phi, 9, fs, 10, ifail)
  end if
  write (*, '(es26.17)') transpose(fp(:5, :)), transpose(r(:2, :2)), transpose(phi(:2, :)), &
    transpose(fs(:5, :))
end program rotations
