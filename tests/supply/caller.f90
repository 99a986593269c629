! Calls routines.py through the module, and at the last as an external.
program caller
  use nag_library, only: nagf_blas_kinds, c05zzf, e04zzf, nag_wp
  implicit none
  real(nag_wp) :: a(3, 2) = reshape([1, 2, 3, 4, 5, 6], [3, 2]), x = 0, ruser(1) = 10
  complex(nag_wp) :: z(2)
  logical :: big(2)
  character(6) :: word = 'old', names(2) = ['ab', 'cd']
  integer :: order(2), ifail = 0, value

  value = nagf_blas_kinds('Upper ', 2, a, 3, (0.5_nag_wp, 2), z, big, .true., word, names, order, &
                          ifail)
  print '(i0, 4f4.1, 2l2, 3(1x, a), 2i3)', value, z, big, word, names, order
  ifail = 1
  print '(2f4.1)', c05zzf(2, x, ifail), x
  print '(i0)', ifail
  x = c05zzf(3, x, ifail)
  print '(i0, l2)', ifail, x /= x
  call e04zzf(slopes, 2, ruser)
  call as_an_external
contains
  subroutine slopes(n, xc, jac, done, stage, ruser)
    integer :: n
    real(nag_wp) :: xc(n), jac(3, n), ruser(*)
    logical :: done
    character(*) :: stage
    print '(3a)', '[', stage, ']'
    jac(1, :) = xc * ruser(1)
    done = .true.
    ruser(1) = 11
  end subroutine
end program

subroutine as_an_external
  external e04zzf, stopping
  double precision, external :: c05zzf
  double precision :: x = 0
  integer :: ifail = 1
  x = c05zzf(3, x, ifail)
  print '(i0)', ifail ! A negative one shows a wrong width.
  call e04zzf(stopping, 2, [1d0])
end subroutine

subroutine stopping
  print '(a)', 'stopping'
  stop 3
end subroutine
