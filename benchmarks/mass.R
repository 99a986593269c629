# Times one job with MASS, on the files that caller.c reads: Rscript mass.R JOB ROWS VARIABLES
library(MASS)
arguments <- commandArgs(trailingOnly = TRUE)
job <- arguments[1]
n <- as.integer(arguments[2])
m <- as.integer(arguments[3])
x <- matrix(readBin("x", "double", n * m), n, m, byrow = TRUE)
groups <- factor(readBin("ing", "integer", n, size = 8))
model <- switch(job, linear = lda(x, groups), quadratic = qda(x, groups))
first_rows <- function(result) t(head(result$posterior, 1000))
work <- switch(job,
  fit = function() qda(x, groups)$ldet,
  canonical = function() prop.table(lda(x, groups)$svd^2),
  leave_one_out = function() first_rows(qda(x, groups, CV = TRUE)),
  function() first_rows(predict(model, x))
)
cat(min(replicate(2, system.time(answer <<- work())[["elapsed"]])))
writeBin(as.vector(answer), "out")
