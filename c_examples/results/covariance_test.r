Means
    1.0433   -0.6034
    2.0073   -0.2060
    2.7097    1.5998
Log determinants
   -0.8273   -3.0460   -2.2877
Chi-squared 19.2410 on 6 degrees of freedom, p = 0.0038
