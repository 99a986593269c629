! nagshim: the real kind, under its older name. nagshim is not affiliated with NAG.
module nag_precisions
  implicit none
  public

  integer, parameter :: wp = selected_real_kind(15, 307)
end module nag_precisions
