! Reads 25 objects, fits two groups by each name, and prints the results by rows.
program mixtures
  use nag_library, only: nag_wp, g03gaf, g03gbf, nagf_mv_gaussian_mixture, &
                         nagf_mv_gaussian_mixture_ld
  implicit none
  real(nag_wp), parameter :: tol = 0
  real(nag_wp) :: x(26, 4), prob(27, 2), w(2), s(5, 6, 1), loglik
  real(nag_wp), allocatable :: g(:, :), f(:, :)
  integer :: i, niter, isx(4) = 0, ifail = 0

  read (*, *) (x(i, :), i = 1, 25)
  do i = 1, 4
    allocate (g(merge(4, 7, i < 3), 2), f(merge(25, 28, i < 3), 2))
    niter = 15
    prob = 0
    prob(:12, 1) = 1
    prob(13:, 2) = 1
    s = 0
    select case (i)
    case (1)
      call g03gaf(25, 4, x, 26, isx, 4, 2, 2, prob, 27, niter, 5, w, g, 2, s, 5, 6, f, tol, &
                  loglik, ifail)
    case (2)
      call nagf_mv_gaussian_mixture(25, 4, x, 26, isx, 4, 2, 2, prob, 27, niter, 5, w, g, 2, s, &
                                    5, 6, f, tol, loglik, ifail)
    case (3)
      call g03gbf(25, 4, x, 26, isx, 4, 2, 2, prob, 27, niter, 5, w, g, 7, 2, s, 5, 6, f, 28, &
                  tol, loglik, ifail)
    case (4)
      call nagf_mv_gaussian_mixture_ld(25, 4, x, 26, isx, 4, 2, 2, prob, 27, niter, 5, w, g, 7, &
                                       2, s, 5, 6, f, 28, tol, loglik, ifail)
    end select
    write (*, '(es26.17)') w, transpose(g(:4, :)), s(:4, :4, 1), transpose(f(:25, :)), &
      transpose(prob(:25, :)), real(niter, nag_wp), loglik
    deallocate (g, f)
  end do
end program mixtures
