info 0, factor  2.00  3.00  4.00
norm  5.00
