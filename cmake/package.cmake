# The Debian package, which scripts/package builds. Shared libraries are found by dpkg-shlibdeps; the two development
# packages are those that the installed headers and the CMake package need.
set(CPACK_GENERATOR DEB)
# The maintainer is whoever builds it, by the variables that Debian's own tools read.
set(maintainer "The treeroute project")
set(address "$ENV{DEBEMAIL}")
if(NOT "$ENV{DEBFULLNAME}" STREQUAL "")
  set(maintainer "$ENV{DEBFULLNAME}")
endif()
if(address STREQUAL "")
  set(address "$ENV{EMAIL}")
endif()
if(address MATCHES "<")
  set(maintainer "${address}")
elseif(NOT address STREQUAL "")
  string(APPEND maintainer " <${address}>")
endif()
if(NOT CPACK_PACKAGE_CONTACT OR CPACK_PACKAGE_CONTACT STREQUAL "The treeroute project")
  set(CPACK_PACKAGE_CONTACT "${maintainer}")
endif()

string(TIMESTAMP package_date "%a, %d %b %Y %H:%M:%S +0000" UTC)
configure_file(cmake/changelog.in changelog @ONLY)
add_custom_command(OUTPUT changelog.gz COMMAND gzip -9nfk changelog DEPENDS ${PROJECT_BINARY_DIR}/changelog VERBATIM)
add_custom_target(treeroute_changelog ALL DEPENDS changelog.gz)
install(FILES ${PROJECT_BINARY_DIR}/changelog.gz TYPE DOC)
file(WRITE ${PROJECT_BINARY_DIR}/triggers "activate-noawait ldconfig\n")

set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${PROJECT_BINARY_DIR}/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "liblemon-dev, libglpk-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gdal-bin)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, slurm-client")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Solves capacitated tree routing, capacitated network design, multicast tree
routing, the capacitated minimum spanning tree and the Steiner tree problem,
each with a lower bound.
This package holds the program, the C++ library and its headers.")
include(CPack)
