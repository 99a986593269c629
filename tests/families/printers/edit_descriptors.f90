! Reads forms and values. Prints each as x04cbf writes it, and as the compiler does.
program edit_descriptors
  implicit none
  character(40) :: form, none(1)
  double precision :: value(1)
  integer :: ifail, status

  do
    read (*, *, iostat=status) form, value
    if (status /= 0) exit
    ifail = 0
    call x04cbf('G', ' ', 1, 1, value, 1, form, ' ', 'N', none, 'N', none, 132, 0, ifail)
    write (*, '(2x, ' // form // ')') value
  end do
end program
