# A project outside Rondo's build that uses the installed client library.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES C CXX)

find_package(rondo REQUIRED)
add_executable(outside main.cc)
target_link_libraries(outside PRIVATE rondo::client)
