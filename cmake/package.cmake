# The Debian package, which scripts/package builds. Shared libraries are found by dpkg-shlibdeps; the two development
# packages are those that the installed headers and the CMake package need.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The treeroute project" CACHE STRING "The package's maintainer")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "liblemon-dev, libglpk-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, gdal-bin, slurm-client")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Solves capacitated tree routing, capacitated network design, multicast tree
routing and the Steiner tree problem, each with a proven ratio and a lower
bound. This package holds the program, the C++ library and its headers.")
include(CPack)
