They meet at  3.00000  4.00000
