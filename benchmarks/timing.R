# Times the function .work that job.R defines, for Workbench.time_r.
source("job.R")
local({
  peak_megabytes <- function() {
    as.numeric(gsub("\\D", "", grep("^VmHWM", readLines("/proc/self/status"), value = TRUE))) / 1024
  }
  gc()
  cat("5", file = "/proc/self/clear_refs")
  before <- peak_megabytes()
  times <- c()
  while (length(times) < 2 || (length(times) < 7 && sum(times) < 5)) {
    started <- Sys.time()
    answer <- .work()
    times <- c(times, as.numeric(Sys.time() - started, units = "secs"))
    if (length(times) == 1) growth <- peak_megabytes() - before
    gc()
  }
  cat(min(times), max(0, growth - as.numeric(object.size(answer)) / 2^20))
  writeBin(as.double(if (is.matrix(answer)) t(answer) else unlist(answer)), "out")
})
