! Reads three data sets into padded arrays, and prints g03aa's, g03ad's and g03za's results.
program components
  use nag_library, only: nag_wp, g03aaf, g03adf, g03zaf, nagf_mv_prin_comp, nagf_mv_canon_corr, &
                         nagf_mv_z_scores
  implicit none
  integer :: i, ncv, ifail = 0
  real(nag_wp) :: x(11, 4), e(4, 6), p(5, 3), v(12, 3), cvx(6, 3), cvy(7, 3), s(3), shifts(3)
  real(nag_wp) :: wt(0), wk(100)
  logical :: by_long_name

  by_long_name = command_argument_count() > 0
  read (*, *) (x(i, :3), i = 1, 10)
  if (by_long_name) then
    call nagf_mv_prin_comp('v', 'e', 'u', 10, 3, x, 11, [1, 1, 1], s, wt, 3, e, 4, p, 5, v, 12, &
                           wk, ifail)
  else
    call g03aaf('V', 'E', 'U', 10, 3, x, 11, [1, 1, 1], s, wt, 3, e, 4, p, 5, v, 12, wk, ifail)
  end if
  write (*, '(es26.17)') transpose(e(:3, :)), transpose(p(:3, :)), transpose(v(:10, :))

  read (*, *) (x(i, :), i = 1, 9)
  if (by_long_name) then
    call nagf_mv_canon_corr('u', 9, 4, x, 11, [-1, 1, 1, -1], 2, 2, wt, e, 4, ncv, cvx, 6, 3, cvy, &
                            7, 1e-6_nag_wp, wk, 100, ifail)
  else
    call g03adf('U', 9, 4, x, 11, [-1, 1, 1, -1], 2, 2, wt, e, 4, ncv, cvx, 6, 3, cvy, 7, &
                1e-6_nag_wp, wk, 100, ifail)
  end if
  write (*, '(es26.17)') transpose(e(:ncv, :)), transpose(cvx(:2, :ncv)), transpose(cvy(:2, :ncv))

  read (*, *) (x(i, :3), i = 1, 4), s, shifts
  if (by_long_name) then
    call nagf_mv_z_scores(4, 3, x, 11, 2, [1, 0, 1], s, shifts, v, 12, ifail)
  else
    call g03zaf(4, 3, x, 11, 2, [1, 0, 1], s, shifts, v, 12, ifail)
  end if
  write (*, '(es26.17)') transpose(v(:4, :2))
end program components
