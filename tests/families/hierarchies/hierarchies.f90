! Reads two sets of five points. Prints a tree, its clusters, and three dendrograms.
program hierarchies
  use nag_library, only: nag_wp, g03eaf, g03ecf, g03ehf, g03ejf, nagf_mv_cluster_hier, &
                         nagf_mv_cluster_hier_dendrogram, nagf_mv_cluster_hier_indicator
  implicit none
  real(nag_wp) :: x(5, 2), s(2), d(10), cd(4), dord(5), dlevel = 0
  integer :: ilc(4), iuc(4), iord(5), iwk(10), ic(5), i, k = 2, ifail = 0
  character(50) :: c(40)
  logical :: long

  long = command_argument_count() > 0
  call read_tree
  if (long) then
    call nagf_mv_cluster_hier_indicator(5, cd, iord, dord, k, dlevel, ic, ifail)
  else
    call g03ejf(5, cd, iord, dord, k, dlevel, ic, ifail)
  end if
  write (*, '(19i3, 10es26.17)') ilc, iuc, iord, ic, k, cd, dord, dlevel
  call draw('South', cd(4) / 20, 20, 20)
  call read_tree
  call draw('e', 1.1_nag_wp, 40, 5)
  call draw('S', 1.0_nag_wp, 40, 40)

contains

  subroutine read_tree
    read (*, *) (x(i, :), i = 1, 5)
    call g03eaf('I', 'S', 'U', 5, 2, x, 5, [1, 1], s, d, ifail)
    if (long) then
      call nagf_mv_cluster_hier(5, 5, d, ilc, iuc, cd, iord, dord, iwk, ifail)
    else
      call g03ecf(5, 5, d, ilc, iuc, cd, iord, dord, iwk, ifail)
    end if
  end subroutine

  subroutine draw(orient, dstep, nsym, lines)
    character(*), intent(in) :: orient
    real(nag_wp), intent(in) :: dstep
    integer, intent(in) :: nsym, lines

    if (long) then
      call nagf_mv_cluster_hier_dendrogram(orient, 5, dord, 0.0_nag_wp, dstep, nsym, c, 40, ifail)
    else
      call g03ehf(orient, 5, dord, 0.0_nag_wp, dstep, nsym, c, 40, ifail)
    end if
    write (*, '(a)') c(:lines)
  end subroutine
end program
