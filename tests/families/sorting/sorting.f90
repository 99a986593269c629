! The published examples, through the module's short names, its long names, and externals.
program sorting
  call short_names
  call long_names
  call externals
end program

subroutine short_names
  use nag_library
  implicit none
  include 'examples.inc'
end subroutine

subroutine long_names
  use nag_library, only: f03abf, &
    m01caf => nagf_sort_realvec_sort, &
    m01daf => nagf_sort_realvec_rank, &
    m01dbf => nagf_sort_intvec_rank, &
    m01dcf => nagf_sort_charvec_rank, &
    m01dff => nagf_sort_intmat_rank_rows, &
    m01eaf => nagf_sort_realvec_rank_rearrange, &
    m01zaf => nagf_sort_permute_invert, &
    f01adf => nagf_matop_real_symm_posdef_inv_noref
  implicit none
  include 'examples.inc'
end subroutine

subroutine externals
  implicit none
  include 'examples.inc'
  ! With no interface in sight, an expression may stand for a.
  call f03abf(reshape([2d0, 0d0, 0d0, 4.5d0], [2, 2]) * (2 + ifail), 2, 2, det, work, ifail)
  print '(f0.4)', det
end subroutine
