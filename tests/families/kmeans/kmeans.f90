! As kmeans.c. With an argument it uses the long name, and weights of 1.
program kmeans
  use nag_library, only: nag_wp, g03eff, nagf_mv_cluster_kmeans
  implicit none
  real(nag_wp) :: x(22, 6), cmeans(4, 5), wt(20), css(3), csw(3), wk(26)
  integer :: isx(6), inc(20), nic(3), iwk(29), i, ifail

  read (*, *) (x(i, 1:5), i = 1, 20), (cmeans(i, :), i = 1, 3)
  isx = [1, 1, 1, 1, 1, 0]
  ifail = 0
  if (command_argument_count() == 0) then
    call g03eff('u', 20, 6, x, 22, isx, 5, 3, cmeans, 4, wt, inc, nic, css, csw, 10, iwk, wk, ifail)
  else
    wt = 1
    call nagf_mv_cluster_kmeans('W', 20, 6, x, 22, isx, 5, 3, cmeans, 4, wt, inc, nic, css, csw, &
        10, iwk, wk, ifail)
  end if
  print *, inc, (nic(i), csw(i), css(i), cmeans(i, :), i = 1, 3)
end program kmeans
