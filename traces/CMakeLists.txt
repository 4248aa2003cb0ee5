add_subdirectory(recorder)

# suite/record.py builds the kernels with flags of its own; this holds them to the project's.
if(BUILD_TESTING)
  add_library(suite_kernels OBJECT suite/bfs.c suite/gemm.c suite/spmv.c suite/stencil.c)
endif()
