# Compiles the files that follow `target` into a library of that name: their
# messages, or with SERVICES their gRPC classes.
function(rondo_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg SERVICES "" "")
  set(out ${CMAKE_CURRENT_BINARY_DIR})
  if(arg_SERVICES)
    set(suffix grpc.pb)
    set(flags --grpc_out=${out}
              --plugin=protoc-gen-grpc=$<TARGET_FILE:gRPC::grpc_cpp_plugin>)
  else()
    set(suffix pb)
    set(flags --cpp_out=${out})
  endif()
  add_library(${target} STATIC)
  foreach(proto ${arg_UNPARSED_ARGUMENTS})
    string(REGEX REPLACE "proto$" ${suffix} stem ${out}/${proto})
    add_custom_command(
      OUTPUT ${stem}.cc ${stem}.h
      COMMAND protobuf::protoc -I. ${flags} ${proto}
      DEPENDS ${proto}
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    target_sources(${target} PRIVATE ${stem}.cc)
  endforeach()
  target_include_directories(${target} SYSTEM PUBLIC $<BUILD_INTERFACE:${out}>)
endfunction()

file(GLOB_RECURSE messages CONFIGURE_DEPENDS
     RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.proto)
rondo_generate(rondo_messages ${messages})
target_link_libraries(rondo_messages PUBLIC protobuf::libprotobuf)

set(services ${messages})
list(FILTER services EXCLUDE REGEX "/(notation|plan|solve|travel|window|rpc_status)\\.proto$")
rondo_generate(rondo_services SERVICES ${services})
target_link_libraries(rondo_services PUBLIC rondo_messages gRPC::grpc++)
rondo_compile_by_folder(rondo_services)
