# NAME_test.py is the ctest test python_NAME_test. It imports the package from the build folder.
if(TREEROUTE_BUILD_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  file(GLOB python_suites CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*_test.py)
  foreach(suite IN LISTS python_suites)
    get_filename_component(name ${suite} NAME_WE)
    add_test(NAME python_${name} COMMAND Python::Interpreter -B ${suite})
    set_tests_properties(python_${name} PROPERTIES TIMEOUT 240
      ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;TREEROUTE_BUILD_DIR=${PROJECT_BINARY_DIR}")
  endforeach()
endif()
