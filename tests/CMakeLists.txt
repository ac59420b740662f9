find_package(GTest CONFIG REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
include(GoogleTest)

function(rondo_test target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  rondo_sources(sources ${arg_SOURCES})
  add_executable(${target} ${sources})
  target_compile_options(${target} PRIVATE -O1)
  target_link_libraries(${target} PRIVATE ${arg_LIBRARIES} GTest::gmock_main)
  set_target_properties(${target} PROPERTIES
    RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${target} DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 300)
endfunction()

rondo_test(solvers_test
  SOURCES solvers/*.cc solvers/*/*.cc
  LIBRARIES rondo_checked_solvers)
rondo_test(service_test
  SOURCES server/*.cc client/*.cc
  LIBRARIES rondo_server rondo_client rondo_services PkgConfig::httplib)

file(GLOB scripts CONFIGURE_DEPENDS end_to_end/test_*.py)
foreach(script ${scripts})
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME end_to_end.${name}
           COMMAND Python3::Interpreter -m unittest -v end_to_end.${name})
  set_tests_properties(end_to_end.${name} PROPERTIES
    ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR};RONDO_BIN=${PROJECT_BINARY_DIR}/bin"
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
    SKIP_REGULAR_EXPRESSION "OK \\(skipped="
    TIMEOUT 600)
endforeach()
