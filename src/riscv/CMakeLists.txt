floorc_library(riscv floorc_opt)
