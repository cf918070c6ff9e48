# Lays out the whole package in python/treeroute of the build folder, from where the tests import it and setup.py
# copies it. It holds its own copy of the shared library.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

set(package ${PROJECT_BINARY_DIR}/python/treeroute)
pybind11_add_module(treeroute_core MODULE NO_EXTRAS module.cpp)
treeroute_warnings(treeroute_core)
target_compile_definitions(treeroute_core PRIVATE TREEROUTE_VERSION="${PROJECT_VERSION}")
target_link_libraries(treeroute_core PRIVATE treeroute::treeroute)
set_target_properties(treeroute_core PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package}
                      BUILD_WITH_INSTALL_RPATH ON INSTALL_RPATH "$ORIGIN")

file(GLOB modules CONFIGURE_DEPENDS treeroute/*.py treeroute/*.pyi treeroute/py.typed)
add_custom_target(treeroute_python ALL
  COMMAND ${CMAKE_COMMAND} -E copy_if_different ${modules} ${package}
  COMMAND ${CMAKE_COMMAND} -E copy_if_different $<TARGET_FILE:treeroute>
          ${package}/$<TARGET_SONAME_FILE_NAME:treeroute>
  VERBATIM)
add_dependencies(treeroute_python treeroute_core)
