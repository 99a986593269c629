! Integrates x sin(30 x) / sqrt(1 - (x / 2 pi)**2), which is infinite at 2 pi, with d01ajf.
module wave
  use nag_library, only: nag_wp
  implicit none
  real(nag_wp) :: period
  integer :: calls = 0
contains
  real(nag_wp) function height(x)
    real(nag_wp), intent(in) :: x
    calls = calls + 1
    height = x * sin(30 * x) / sqrt(1 - (x / period)**2)
  end function
end module

program integral
  use nag_library, only: d01ajf, nag_wp, x01aaf
  use wave
  implicit none
  real(nag_wp) :: area, error, work(800)
  integer :: counts(200), ifail

  period = 2 * x01aaf(0.0_nag_wp)
  ifail = 0
  call d01ajf(height, 0.0_nag_wp, period, 0.0_nag_wp, 1.0e-4_nag_wp, area, error, work, &
              size(work), counts, size(counts), ifail)
  print '(a, f9.5, a, es8.1)', 'The integral is', area, ', to within', error
  print '(a, i3, a, i4, a)', 'It took', counts(1), ' subintervals and', calls, ' calls'
end program
