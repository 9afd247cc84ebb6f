floorc_library(
    pipeline floorc_languages floorc_sema floorc_lower floorc_opt floorc_riscv floorc_link floorc_views)
