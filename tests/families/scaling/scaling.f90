! As scaling.c.
program scaling
  use nag_library, only: nag_wp, g03faf, g03fcf, nagf_mv_multidimscal_metric, &
      nagf_mv_multidimscal_ordinal
  implicit none
  real(nag_wp) :: d(91), x(17, 2), eval(14), stress, dfit(364), wk(420)
  integer :: i, ifail, iwk(124)

  read (*, *) d
  ifail = 0
  if (command_argument_count() == 0) then
    call g03faf('L', 14, d, 2, x, 17, eval, wk, iwk, ifail)
  else
    call nagf_mv_multidimscal_metric(roots='l', n=14, d=d, ndim=2, x=x, ldx=17, eval=eval, &
        wk=wk, iwk=iwk, ifail=ifail)
  end if
  print *, eval(1:2), (x(i, :), i = 1, 14)
  if (command_argument_count() == 0) then
    call g03fcf('T', 14, 2, d, x, 17, stress, dfit, 0, 0, wk, iwk, ifail)
  else
    call nagf_mv_multidimscal_ordinal('t', 14, 2, d, x, 17, stress, dfit, 20, 5, wk, iwk, ifail)
  end if
  print *, stress, (x(i, :), i = 1, 14)
end program scaling
