! As factors.c, printing every second iteration.
program factors
  use nag_library, only: nag_wp, g03caf, g03ccf, nagf_mv_factor, nagf_mv_factor_score
  implicit none
  real(nag_wp) :: x(12, 10), e(10), stat(4), com(10), psi(10), res(45), fl(11, 4), fs(13, 4)
  real(nag_wp) :: wt(1), r(1, 1), wk(500), tolerance
  integer :: n, p, k, i, j, ifail, isx(10), iop(5), iwk(42)

  read (*, *) n, p, k, tolerance
  read (*, *) (x(i, 1:p), i = 1, p)
  isx = 1
  iop = [1, 2, 500, nint(-log10(tolerance)), 5]
  ifail = 0
  print '(a)', 'before'
  if (command_argument_count() == 0) then
    call g03caf('C', 'U', n, p, x, 12, p, isx, k, wt, e, stat, com, psi, res, fl, 11, iop, iwk, &
        wk, 500, ifail)
    call g03ccf('R', 'U', p, k, fl, 11, psi, e, r, 1, fs, 13, wk, ifail)
  else
    call nagf_mv_factor('C', 'U', n, p, x, 12, p, isx, k, wt, e, stat, com, psi, res, fl, 11, &
        iop, iwk, wk, 500, ifail)
    call nagf_mv_factor_score('R', 'U', p, k, fl, 11, psi, e, r, 1, fs, 13, wk, ifail)
  end if
  print '(a)', 'results'
  print *, stat(2:4), res(1:p*(p - 1)/2)
  print *, (e(i), com(i), psi(i), (fl(i, j), fs(i, j), j = 1, k), i = 1, p)
end program factors
