! Modern Fortran, through the nag_library module: g03acf by its long name, and x04caf.
program canonical_variates
  use nag_library, only: nag_wp, nagf_mv_canon_var, x04caf
  implicit none
  real(nag_wp), allocatable :: x(:, :), cvm(:, :), e(:, :), cvx(:, :), work(:)
  real(nag_wp) :: no_weights(1)
  integer, allocatable :: group(:), used(:), counts(:)
  integer :: n, m, ng, ncv, rank, i, ifail

  read (*, *)
  read (*, *) n, m, ng
  allocate (x(n, m), group(n), counts(ng), cvm(ng, m), e(m, 6), cvx(m, ng - 1))
  allocate (used(m), source=1)
  allocate (work((n + m + ng + 5)*(m + 1)))
  read (*, *) (x(i, :), group(i), i=1, n)

  ifail = 0
  call nagf_mv_canon_var('U', n, m, x, n, used, m, group, ng, no_weights, counts, cvm, ng, e, m, &
                         ncv, cvx, m, 1e-6_nag_wp, rank, work, size(work), ifail)

  print '(a, i0)', 'Rank ', rank
  print '(a)', 'Correlation, eigenvalue, proportion, chi-squared, df, p'
  print '(6f10.4)', (e(i, :), i=1, ncv)
  print '()'
  call x04caf('General', ' ', m, ncv, cvx, m, 'Loadings', ifail)
  print '()'
  call x04caf('General', ' ', ng, ncv, cvm, ng, 'Group means', ifail)
end program canonical_variates
