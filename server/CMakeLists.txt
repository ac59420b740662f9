add_subdirectory(rpc/standard)

rondo_sources(sources */*.cc)
add_library(rondo_server STATIC ${sources})
rondo_compile_by_folder(rondo_server)
target_link_libraries(rondo_server
  PUBLIC rondo_solvers rondo_messages absl::statusor absl::flat_hash_map
  PRIVATE rondo_notation rondo_services rondo_standard_messages gRPC::grpc++_reflection
          prometheus-cpp::core PkgConfig::libevent CURL::libcurl simdjson::simdjson
          spdlog::spdlog OpenSSL::Crypto absl::strings absl::str_format)

add_executable(rondo-server main.cc)
target_compile_definitions(rondo-server PRIVATE
  RONDO_VERSION="${PROJECT_VERSION}")
target_link_libraries(rondo-server PRIVATE rondo_server CLI11::CLI11 absl::time)
