rondo_sources(sources */*.cc)

function(rondo_solver_library target)
  add_library(${target} STATIC ${ARGN} ${sources})
  target_include_directories(${target} SYSTEM PRIVATE ${NANOFLANN_INCLUDE_DIR})
  target_link_libraries(${target}
    PUBLIC rondo_options Threads::Threads
    PRIVATE hwy::hwy PkgConfig::cbc)
endfunction()

rondo_solver_library(rondo_solvers)

# The same with assertions, for the tests: every move that is made must change
# the cost by what was predicted. The sanitizers' build is slow enough with one.
if(RONDO_FUZZ)
  add_library(rondo_checked_solvers ALIAS rondo_solvers)
else()
  rondo_solver_library(rondo_checked_solvers EXCLUDE_FROM_ALL)
  target_compile_options(rondo_checked_solvers PUBLIC
    -O1 -UNDEBUG -D_GLIBCXX_ASSERTIONS)
endif()
