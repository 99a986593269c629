! Answers each line of input three times: by the module's short and long names, and as an external.
! Every function is called inside an output statement.
program published
  use nag_library
  implicit none
  character(5) :: stem
  character(8) :: tail
  real(nag_wp) :: x, a, b, p, q, r, u, v, w
  integer :: ifail, status

  do
    read (*, *, iostat=status) stem, tail, x, a, b
    if (status /= 0) exit
    ifail = 0
    if (stem == 'ea') print *, g01eaf(tail, x, ifail), nagf_stat_prob_normal(tail, x, ifail)
    if (stem == 'eb') print *, g01ebf(tail, x, a, ifail), nagf_stat_prob_students_t(tail, x, a, ifail)
    if (stem == 'ec') print *, g01ecf(tail, x, a, ifail), nagf_stat_prob_chisq(tail, x, a, ifail)
    if (stem == 'ed') print *, g01edf(tail, x, a, b, ifail), nagf_stat_prob_f(tail, x, a, b, ifail)
    if (stem == 'ef') print *, g01eff(tail, x, a, b, ifail), nagf_stat_prob_gamma(tail, x, a, b, ifail)
    if (stem == 'fa') print *, g01faf(tail, x, ifail), nagf_stat_inv_cdf_normal(tail, x, ifail)
    if (stem == 'fb') print *, g01fbf(tail, x, a, ifail), nagf_stat_inv_cdf_students_t(tail, x, a, ifail)
    if (stem == 'fc') print *, g01fcf(x, a, ifail), nagf_stat_inv_cdf_chisq(x, a, ifail)
    if (stem == 'fd') print *, g01fdf(x, a, b, ifail), nagf_stat_inv_cdf_f(x, a, b, ifail)
    if (stem == 'fe') print *, g01fef(x, a, b, 0d0, ifail), nagf_stat_inv_cdf_beta(x, a, b, 0d0, ifail)
    if (stem == 'ff') print *, g01fff(x, a, b, 0d0, ifail), nagf_stat_inv_cdf_gamma(x, a, b, 0d0, ifail)
    if (stem == 'ce') print *, g01cef(x, ifail), g01cef(x, ifail)
    if (stem == 'ee') call g01eef(x, a, b, 0d0, p, q, r, ifail)
    if (stem == 'ee') call nagf_stat_prob_beta(x, a, b, 0d0, u, v, w, ifail)
    if (stem == 'bj') call g01bjf(nint(x), a, nint(b), p, q, r, ifail)
    if (stem == 'bj') call nagf_stat_prob_binomial(nint(x), a, nint(b), u, v, w, ifail)
    if (stem == 'bk') call g01bkf(x, nint(a), p, q, r, ifail)
    if (stem == 'bk') call nagf_stat_prob_poisson(x, nint(a), u, v, w, ifail)
    if (stem == 's14aa') print *, s14aaf(x, ifail), nagf_specfun_gamma(x, ifail)
    if (stem == 's14ab') print *, s14abf(x, ifail), nagf_specfun_gamma_log_real(x, ifail)
    if (stem == 's15ab') print *, s15abf(x, ifail), nagf_specfun_cdf_normal(x, ifail)
    if (stem == 's15ac') print *, s15acf(x, ifail), nagf_specfun_compcdf_normal(x, ifail)
    if (stem == 's15ad') print *, s15adf(x, ifail), nagf_specfun_erfc_real(x, ifail)
    if (stem == 's15ae') print *, s15aef(x, ifail), nagf_specfun_erf_real(x, ifail)
    if (any(stem == ['ee', 'bj', 'bk'])) print *, p, q, r, u, v, w
    call as_external(stem, tail, x, a, b, ifail)
  end do
end program

subroutine as_external(stem, tail, x, a, b, ifail)
  implicit none
  character(*) :: stem, tail
  double precision :: x, a, b, p, q, r
  integer :: ifail
  double precision, external :: g01eaf, g01ebf, g01ecf, g01edf, g01eff, g01cef
  double precision, external :: g01faf, g01fbf, g01fcf, g01fdf, g01fef, g01fff
  double precision, external :: s14aaf, s14abf, s15abf, s15acf, s15adf, s15aef

  if (stem == 'ea') print *, g01eaf(tail, x, ifail)
  if (stem == 'eb') print *, g01ebf(tail, x, a, ifail)
  if (stem == 'ec') print *, g01ecf(tail, x, a, ifail)
  if (stem == 'ed') print *, g01edf(tail, x, a, b, ifail)
  if (stem == 'ef') print *, g01eff(tail, x, a, b, ifail)
  if (stem == 'fa') print *, g01faf(tail, x, ifail)
  if (stem == 'fb') print *, g01fbf(tail, x, a, ifail)
  if (stem == 'fc') print *, g01fcf(x, a, ifail)
  if (stem == 'fd') print *, g01fdf(x, a, b, ifail)
  if (stem == 'fe') print *, g01fef(x, a, b, 0d0, ifail)
  if (stem == 'ff') print *, g01fff(x, a, b, 0d0, ifail)
  if (stem == 'ce') print *, g01cef(x, ifail)
  if (stem == 'ee') call g01eef(x, a, b, 0d0, p, q, r, ifail)
  if (stem == 'bj') call g01bjf(nint(x), a, nint(b), p, q, r, ifail)
  if (stem == 'bk') call g01bkf(x, nint(a), p, q, r, ifail)
  if (stem == 's14aa') print *, s14aaf(x, ifail)
  if (stem == 's14ab') print *, s14abf(x, ifail)
  if (stem == 's15ab') print *, s15abf(x, ifail)
  if (stem == 's15ac') print *, s15acf(x, ifail)
  if (stem == 's15ad') print *, s15adf(x, ifail)
  if (stem == 's15ae') print *, s15aef(x, ifail)
  if (any(stem == ['ee', 'bj', 'bk'])) print *, p, q, r
end subroutine
