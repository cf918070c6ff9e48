# What `cmake --install` gives: the library, its headers and CMake package, and the program with its manuals.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/treeroute)
install(TARGETS treeroute EXPORT treeroute-targets)
install(DIRECTORY framework/include/ experiments/library/include/ TYPE INCLUDE)
install(EXPORT treeroute-targets NAMESPACE treeroute:: DESTINATION ${package_dir})
write_basic_package_version_file(treeroute-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/treeroute-config.cmake cmake/treeroute-dependencies.cmake
        ${PROJECT_BINARY_DIR}/treeroute-config-version.cmake DESTINATION ${package_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright)
if(NOT TREEROUTE_BUILD_PROGRAM)
  return()
endif()

add_custom_command(OUTPUT treeroute.1.gz
  COMMAND bash ${PROJECT_SOURCE_DIR}/scripts/man-page $<TARGET_FILE:treeroute_program> > treeroute.1
  COMMAND gzip -9nf treeroute.1
  DEPENDS treeroute_program scripts/man-page VERBATIM)
add_custom_target(treeroute_man_page ALL DEPENDS treeroute.1.gz)

install(TARGETS treeroute_program)
install(FILES ${PROJECT_BINARY_DIR}/treeroute.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES experiments/cli/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME treeroute)
install(FILES README.md CITATION.cff TYPE DOC)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
