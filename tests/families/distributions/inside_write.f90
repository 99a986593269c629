! A function fails inside WRITE statements, with the ifail that is read.
program inside_write
  use nag_library, only: g01ecf, s14aaf
  implicit none
  integer :: mode, ifail
  character(8) :: text

  read (*, *) mode
  ifail = mode
  write (*, '(A, F7.4)') 'good', g01ecf('Lower', 6.2d0, 7.5d0, ifail)
  ifail = mode
  write (*, '(A, F7.4)') 'bad', g01ecf('Lower', -1d0, 7.5d0, ifail)
  write (*, '(I0)') ifail
  ifail = mode
  write (0, '(A, F7.4)') 'bad', s14aaf(-200d0, ifail)
  ifail = mode
  write (text, '(F6.4)') g01ecf('Lower', 1d0, 0d0, ifail)
  write (*, '(A, I0)') text, ifail
end program
