! Prints the published plots, and then the results of the other published examples.
! With the argument 1 it uses the long names, and with 2 the later long names and an external.
program correlation
  use nag_library, only: nag_wp, g01aaf, g01agf, g02buf, g02bwf, g02bxf, g02caf, &
    nagf_stat_summary_1var, nagf_stat_withdraw_summary_1var, nagf_stat_plot_scatter_2var, &
    nagf_stat_withdraw_plot_scatter_2var, nagf_correg_ssqmat, nagf_correg_ssqmat_to_corrmat, &
    nagf_correg_corrmat, nagf_correg_linregs_const
  implicit none
  procedure(g01aaf), pointer :: summary
  procedure(g01agf), pointer :: plot
  integer :: i, j, n, across, up, isort(48), iwt = 0, ifail = 0
  real(nag_wp) :: x(48), y(48), wt(24), s(20), a(21, 5), sw, mean(5), std(5), c(6), v(6, 5), r(6, 5)
  character :: names

  call get_command_argument(1, names)
  summary => g01aaf
  plot => g01agf
  if (names == '1') summary => nagf_stat_summary_1var
  if (names == '1') plot => nagf_stat_plot_scatter_2var
  if (names == '2') summary => nagf_stat_withdraw_summary_1var
  if (names == '2') plot => nagf_stat_withdraw_plot_scatter_2var

  do j = 1, 2
    read (*, *) n, across, up, (x(i), y(i), i = 1, n)
    call plot(x, y, n, isort, across, up, ifail)
  end do

  ! The second call brings the iwt and wt that the first left.
  do j = 1, 2
    read (*, *) x(:24)
    call summary(24, x, iwt, wt, s(1), s(2), s(3), s(4), s(5), s(6), s(7), ifail)
    print *, iwt, s(:7)
  end do

  read (*, *) (a(i, :3), i = 1, 3), wt(:3)
  if (names == '1') then
    call nagf_correg_ssqmat('M', 'W', 3, 3, a, 21, wt, sw, mean, c, ifail)
    print *, mean(:3), c, c / (sw - 1)
    call nagf_correg_ssqmat_to_corrmat(3, c, ifail)
  else
    call g02buf('M', 'W', 3, 3, a, 21, wt, sw, mean, c, ifail)
    print *, mean(:3), c, c / (sw - 1)
    call g02bwf(3, c, ifail)
  end if
  print *, c

  read (*, *) x(:8), y(:8), (a(i, :), i = 1, 20)
  if (names == '1') then
    call nagf_correg_linregs_const(8, x, y, s, ifail)
    call nagf_correg_corrmat('u', 20, 5, a, 21, wt, mean, std, v, 6, r, ifail)
  else
    call g02caf(8, x, y, s, ifail)
    call g02bxf('u', 20, 5, a, 21, wt, mean, std, v, 6, r, ifail)
  end if
  if (names == '2') call without_the_module()
  print *, s, mean, std, (r(i, i + 1:), i = 1, 4)

contains

  subroutine without_the_module()
    external :: g02bxf

    r = 0
    call g02bxf('u', 20, 5, a, 21, wt, mean, std, v, 6, r, ifail)
  end subroutine
end program
