floorc_library(riscv floorc_tac)
