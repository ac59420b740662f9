# What the server and the clients share beside the messages: how figures are
# written for people.
add_library(rondo_notation STATIC notation.cc)
target_link_libraries(rondo_notation
  PUBLIC rondo_options rondo_messages
  PRIVATE absl::strings absl::str_format absl::time)
