# Standard messages that the server sends, but that Debian's gRPC has no
# descriptors for. Reflection offers them, so that a tool such as grpcurl can
# call the health service and show the details of an error. They are not in
# proto/, because a client may link their makers' own.
rondo_generate(rondo_standard_messages
  grpc/health/v1/health.proto google/rpc/error_details.proto)
target_link_libraries(rondo_standard_messages PUBLIC protobuf::libprotobuf)
