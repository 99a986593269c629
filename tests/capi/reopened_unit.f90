! Opens unit 6 on a file, with the property that it reads, and prints between lines of its own.
program reopened_unit
  implicit none
  character(12) :: property
  integer :: ifail = 0

  read (*, *) property
  select case (property)
  case ('plain')
    open (6, file='out')
  case ('delim')
    open (6, file='out', delim='quote')
  case ('stream')
    open (6, file='out', access='stream', form='formatted')
  case ('asynchronous')
    open (6, file='out', asynchronous='yes')
  case ('exact')
    open (6, file='out', recl=11)
  case ('short')
    open (6, file='out', recl=8)
  end select
  write (6, '(a)') 'before'
  call x04caf('G', 'N', 1, 1, [0.5d0], 1, 'title', ifail)
  write (6, '(a)') 'after'
end program
