! Reads 5 and 4 points of 3 variables. Prints the distances within the first set, then between
! the sets by rows, then a small case as it lies in memory.
program distances
  use nag_library, only: nag_wp, g03eaf, g03ebf, nagf_mv_distance_mat, nagf_mv_distance_mat_2
  implicit none
  real(nag_wp) :: x(6, 3), y(7, 3), s(3), sx(3) = [2, 3, 2], sy(3) = [5, 1, 2]
  real(nag_wp) :: within(10), between(5, 4), small(2, 3)
  real(nag_wp) :: two(2, 2) = reshape([0, 2, 0, 4], [2, 2])
  real(nag_wp) :: three(3, 2) = reshape([1, 5, 9, 1, 3, 2], [3, 2])
  integer :: i, used(3) = [0, 1, 1], ifail = 0

  read (*, *) (x(i, :), i = 1, 5), (y(i, :), i = 1, 4)
  if (command_argument_count() > 0) then
    call nagf_mv_distance_mat('I', 'S', 'U', 5, 3, x, 6, used, s, within, ifail)
    call nagf_mv_distance_mat_2('I', 'U', 'X', 2.0_nag_wp, 5, 4, 3, x, 6, used, y, 7, sx, sy, &
                                between, ifail)
  else
    call g03eaf('I', 'S', 'U', 5, 3, x, 6, used, s, within, ifail)
    call g03ebf('I', 'U', 'X', 2.0_nag_wp, 5, 4, 3, x, 6, used, y, 7, sx, sy, between, ifail)
  end if
  call g03ebf('I', 'R', 'I', 1.0_nag_wp, 2, 3, 2, two, 2, used(2:), three, 3, sx, sy, small, ifail)
  write (*, '(es26.17)') within, transpose(between), sx(:2), sy(:2), small
end program distances
