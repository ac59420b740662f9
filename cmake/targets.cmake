# What all of the project's own code is compiled with.
add_library(rondo_options INTERFACE)
target_include_directories(rondo_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(rondo_options INTERFACE
  -Wall -Wextra -Wshadow -Wno-missing-field-initializers
  # g++ 12 warns wrongly about joining strings (its bug 105651).
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  $<$<BOOL:${RONDO_WARNINGS_AS_ERRORS}>:-Werror>
  # Fused multiply-adds round differently, and a seed must give the same plan
  # on every processor.
  -ffp-contract=off
  -fno-math-errno)

# Sets `variable` to the sources that match the patterns, without any main.cc.
function(rondo_sources variable)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  list(FILTER sources EXCLUDE REGEX "/main\\.cc$")
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()
