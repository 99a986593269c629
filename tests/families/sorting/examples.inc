  character(*), parameter :: whole = '(*(i0, 1x))'
  integer, parameter :: m(12, 3) = reshape([6, 5, 4, 5, 2, 1, 2, 4, 9, 4, 9, 6, 4, 9, 5, 4, 1, 2, &
    3, 4, 1, 2, 4, 6, 1, 6, 4, 9, 3, 2, 6, 2, 5, 4, 9, 6], [12, 3], order=[2, 1])
  integer, parameter :: wilson(4, 4) = &
    reshape([5, 7, 6, 5, 7, 10, 8, 7, 6, 8, 10, 9, 5, 7, 9, 10], [4, 4])
  double precision :: rv(16), rm(12, 3), a(5, 4), det, work(4)
  character(12) :: ch(11)
  integer :: irank(12), ifail, i, j

  ifail = 0
  rv = [13, 59, 41, 23, 5, 58, 13, 65, 23, 5, 65, 99, 21, 11, 12, 86] / 10d0
  call m01caf(rv, 1, 16, 'Ascending', ifail)
  print '(*(f4.1))', rv
  rv(:12) = [53, 46, 78, 17, 53, 99, 32, 43, 78, 45, 12, 76] / 10d0
  call m01daf(rv, 1, 12, 'Ascending', irank, ifail)
  print whole, irank
  call m01dbf([34, 44, 89, 64, 69, 69, 23, 1, 999, 65, 22, 76], 1, 12, 'Descending', irank, ifail)
  print whole, irank
  ch = ['first    289', 'second   523', 'third    531', 'fourth   169', 'fifth    599', &
    'sixth   1351', 'next     240', 'eighth   136', 'ninth    211', 'tenth    183', 'last    2181']
  call m01dcf(ch, 1, 11, 7, 12, 'Reverse ASCII', irank, ifail)
  print whole, irank(:11)
  call m01dff(m, 12, 1, 12, 1, 3, 'Descending', irank, ifail)
  print whole, irank

  rm = m
  call m01daf(rm(:, 1), 1, 12, 'a', irank, ifail)
  do j = 1, 3
    call m01eaf(rm(:, j), 1, 12, irank, ifail)
  end do
  print whole, nint(transpose(rm))
  call m01dff(m, 12, 1, 12, 1, 3, 'A', irank, ifail)
  print whole, irank
  call m01zaf(irank, 1, 12, ifail)
  print whole, irank
  irank(:4) = [3, 4, 2, 1]
  call m01zaf(irank, 1, 4, ifail)
  print whole, irank(:4)
  call m01daf([9d0, 5d0, 7d0, 5d0], 2, 4, 'D', irank, ifail)
  print whole, irank(2:4)

  a(:4, :) = wilson
  call f01adf(4, a, 5, ifail)
  print '(*(f9.4))', ((a(i + 1, j), j = 1, i), i = 1, 4)
  call f03abf(a, 5, 4, det, work, ifail)
  print '(*(f9.4))', det, ((a(i, j), j = 1, i - 1), i = 2, 4)
