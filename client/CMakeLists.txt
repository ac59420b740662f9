rondo_sources(sources *.cc formats/*.cc problems/*.cc)
add_library(rondo_client STATIC ${sources})
target_link_libraries(rondo_client
  PUBLIC $<BUILD_INTERFACE:rondo_options> rondo_messages absl::statusor absl::strings
  PRIVATE gRPC::grpc++ $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
          absl::str_format)
target_compile_features(rondo_client PUBLIC cxx_std_20)

rondo_sources(sources cli/*.cc)
add_executable(rondo cli/main.cc ${sources})
target_compile_definitions(rondo PRIVATE RONDO_VERSION="${PROJECT_VERSION}")
target_link_libraries(rondo PRIVATE
  rondo_client rondo_server CLI11::CLI11 absl::time absl::str_format)
