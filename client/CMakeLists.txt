rondo_sources(sources *.cc formats/*.cc output/*.cc problems/*.cc tables/*.cc vroom/*.cc)
add_library(rondo_client STATIC ${sources})
rondo_compile_by_folder(rondo_client)
target_link_libraries(rondo_client
  PUBLIC $<BUILD_INTERFACE:rondo_options> rondo_messages absl::statusor absl::strings
  PRIVATE absl::time gRPC::grpc++ $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          absl::str_format)
target_compile_features(rondo_client PUBLIC cxx_std_20)

file(GLOB embedded CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR}
     dashboard/page/* ../examples/*)
list(TRANSFORM embedded PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
add_custom_command(
  OUTPUT embedded.cc
  COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} "-DFILES=${embedded}"
          -DOUTPUT=embedded.cc -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${paths} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  VERBATIM)

rondo_sources(sources cli/*.cc dashboard/*.cc)
add_executable(rondo cli/main.cc ${sources} embedded.cc)
rondo_compile_by_folder(rondo)
target_compile_definitions(rondo PRIVATE RONDO_VERSION="${PROJECT_VERSION}")
target_link_libraries(rondo PRIVATE
  rondo_client rondo_server CLI11::CLI11 PkgConfig::httplib
  nlohmann_json::nlohmann_json absl::time absl::str_format)
