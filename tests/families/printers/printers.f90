! The calls behind the published results of x04caf, x04cbf and x04ccf, and then the rest.
program printers
  use nag_library
  implicit none
  character(7), parameter :: rows(5) = [character(7) :: 'Uno', 'Due', 'Tre', 'Quattro', 'Cinque']
  character(7), parameter :: columns(5) = [character(7) :: 'Un', 'Deux', 'Trois', 'Quatre', 'Cinq']
  real(nag_wp) :: a(5, 5)
  integer :: i, j, ifail = 0, unit

  a = reshape([((10*i + j, i = 1, 5), j = 1, 5)], shape(a))
  call x04caf('General', ' ', 3, 5, a, 5, 'Example 1:', ifail)
  call nagf_file_print_matrix_real_gen('Lower', 'Non-unit', 5, 5, a, 5, 'Example 2:', ifail)
  call x04cbf('General', ' ', 3, 5, a, 5, ' ', 'Example 1:', 'Integer', rows, 'Integer', columns, &
              80, 0, ifail)
  call x04cbf('Upper', 'Non-unit', 5, 5, a, 5, 'F8.2', 'Example 2:', 'Character', rows, &
              'Character', columns, 80, 0, ifail)
  call x04cbf('L', 'N', 3, 5, a, 5, 'MATLABF8.2', 'A', 'N', rows, 'N', columns, 80, 0, ifail)
  call x04ccf('Lower', 'Unit', 4, [((a(j, i), i = j, 4), j = 1, 4)], 'Example 1:', ifail)
  call x04ccf('Upper', 'Non-unit', 5, [((a(i, j), i = 1, j), j = 1, 5)], 'Example 2:', ifail)

  write (*, '(a)') 'THE REST'
  call x04cbf('G', ' ', 1, 3, a, 5, 'MATLABF6.1', 'B', 'N', rows, 'N', columns, 20, 1, ifail)
  call x04abf(0, unit)
  write (*, '(i0, 3l2)') unit, x01aaf(a(1, 1)) == acos(-1.0_nag_wp), &
    x02ajf() == epsilon(a) / 2 .and. nagf_machine_precision() == x02ajf(), a00acf()
  open (17, file='unit17', recl=40)
  write (17, '(a)') 'before'
  unit = 17
  call x04abf(1, unit)
  call x04eaf('U', 'U', 2, 3, reshape([9, 9, -12, 9, 3, 4], [2, 3]), 2, 'Integers', ifail)
  write (17, '(a)') 'after'
  close (17)
  open (17, file='unit17', action='read')
  call x04cbf('G', ' ', 1, 3, [1d0, 1d-120, -2d150], 1, 'MATLAB1PE9.2', 'C', 'N', rows, 'N', &
              columns, 80, 0, ifail)
  unit = -1
  call x04abf(1, unit)
  call a00aaf
  unit = 6
  call nagf_file_set_unit_advisory(1, unit)
  call a00aaf
end program
