! Calls the library from a function in a WRITE's list. Reads the unit, ifail and the option.
program inside_write
  implicit none
  integer :: unit, ifail
  character :: matrix

  read (*, *) unit, ifail, matrix
  write (*, '(a)') 'before'
  write (unit, '(i1)') attempt()
  write (*, '(a)') 'after'
contains
  integer function attempt()
    double precision :: a(1) = 0.5d0

    call x04caf(matrix, 'N', 1, 1, a, 1, 'title', ifail)
    attempt = ifail
  end function
end program
