! Prints the matrix that it reads, between lines of its own.
program print_matrix
  use nag_library, only: nag_wp, x04caf
  implicit none
  character(1) :: matrix, diag
  integer :: m, n, lda, ifail, i, j
  real(nag_wp) :: a(12, 12)

  read (*, *) matrix, diag, m, n, lda, ifail, ((a(i, j), j = 1, n), i = 1, m)
  write (*, '(a)') 'before'
  call x04caf(matrix, diag, m, n, a, lda, '100%s done  ', ifail)
  write (*, '(a, i0)') 'after ', ifail
end program print_matrix
