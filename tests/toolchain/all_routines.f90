! Reads weighted data into padded arrays, calls each routine by its long name, and prints all.
program all_routines
  use nag_library, only: nag_wp, nagf_mv_discrim, nagf_mv_discrim_mahal, nagf_mv_discrim_group, &
                         nagf_mv_canon_var
  implicit none
  integer, parameter :: ld = 60, m = 4, nvar = 3, ng = 3
  integer :: n, i, isx(m) = [1, 0, 1, 1], ing(ld), nig(ng), iag(ld), iwk(ng), ncv, rank, ifail = 0
  real(nag_wp) :: x(ld, m), wt(ld), gmn(ld, nvar), det(ng), gc(24), stat, df, sig, wk(1000)
  real(nag_wp) :: d(ld, ng), prior(ng), p(ld, ng), ati(ld, ng), cvm(ld, nvar), e(ld, 6), cvx(ld, 2)

  read (*, *) n, (x(i, :), ing(i), wt(i), i = 1, n)
  call nagf_mv_discrim('w', n, m, x, ld, isx, nvar, ing, ng, wt, nig, gmn, ld, det, gc, stat, df, &
                       sig, wk, iwk, ifail)
  call nagf_mv_discrim_mahal('Equal', 'sample', nvar, ng, gmn, ld, gc, n, m, isx, x, ld, d, ld, &
                             wk, ifail)
  call nagf_mv_discrim_group('P', 'U', 'P', nvar, ng, nig, gmn, ld, gc, det, n, m, isx, x, ld, &
                             prior, p, ld, iag, .true., ati, wk, ifail)
  call nagf_mv_canon_var('V', n, m, x, ld, isx, nvar, ing, ng, wt, nig, cvm, ld, e, ld, ncv, cvx, &
                         ld, 0.0_nag_wp, rank, wk, size(wk), ifail)
  write (*, '(es26.17)') gmn(:ng, :), det, gc, stat, d(:n, :), p(:n, :), ati(:n, :), &
    real(iag(:n), nag_wp), e(:ncv, :), cvx(:nvar, :), cvm(:ng, :ncv)
end program all_routines
