The integral is -2.54326, to within 1.3E-05
It took 19 subintervals and 777 calls
