# `cmake --install` and the Debian package: the two programs, the examples, the
# API's .proto files, and the client library for find_package(rondo).
include(CMakePackageConfigHelpers)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/rondo)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/rondo)

install(TARGETS rondo rondo-server)
install(DIRECTORY examples proto/rondo/v1 DESTINATION ${CMAKE_INSTALL_DATADIR}/rondo)

set_target_properties(rondo_client PROPERTIES EXPORT_NAME client)
set_target_properties(rondo_messages PROPERTIES EXPORT_NAME messages)
install(TARGETS rondo_client rondo_messages EXPORT rondo INCLUDES DESTINATION ${headers})
install(FILES client/client.h DESTINATION ${headers}/client)
install(DIRECTORY ${PROJECT_BINARY_DIR}/proto/rondo/v1 DESTINATION ${headers}/rondo
        FILES_MATCHING PATTERN *.pb.h PATTERN *.grpc.pb.h EXCLUDE)
install(EXPORT rondo NAMESPACE rondo:: FILE rondo-targets.cmake DESTINATION ${package})
write_basic_package_version_file(rondo-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/rondo-config.cmake ${PROJECT_BINARY_DIR}/rondo-config-version.cmake DESTINATION ${package})

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Rondo project")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Plans routes and sequences over gRPC")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libgrpc++-dev, libprotobuf-dev, protobuf-compiler-grpc, libabsl-dev")
include(CPack)
