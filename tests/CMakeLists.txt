find_package(Boost REQUIRED COMPONENTS unit_test_framework)
# The tests read what we write with another JSON library than the product has.
find_package(nlohmann_json REQUIRED)

# NAME_test.cpp holds the Boost suite NAME_test, which is one ctest test.
file(GLOB_RECURSE suites CONFIGURE_DEPENDS *_test.cpp)
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_executable(treeroute_tests ${suites} ${support})
target_include_directories(treeroute_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
set_target_properties(treeroute_tests PROPERTIES UNITY_BUILD ${TREEROUTE_UNITY} UNITY_BUILD_BATCH_SIZE 16)
set_source_files_properties(support/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Optimising assertion macros takes longer than running them.
target_compile_options(treeroute_tests PRIVATE -O0 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_compile_definitions(treeroute_tests PRIVATE BOOST_TEST_DYN_LINK)
set_source_files_properties(support/places.cpp PROPERTIES COMPILE_DEFINITIONS
  "TREEROUTE_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\";TREEROUTE_BINARY_DIR=\"${PROJECT_BINARY_DIR}\"")
target_link_libraries(treeroute_tests PRIVATE treeroute_experiments treeroute_problems treeroute_oracles
                      treeroute_framework Boost::unit_test_framework nlohmann_json::nlohmann_json)
add_dependencies(treeroute_tests treeroute_program)

# The limit only ends a test that hangs, even on a slow machine. A sanitizer makes a solve ten times slower.
set(timeout 600)
if(TREEROUTE_SANITIZE)
  set(timeout 1200)
endif()
foreach(suite IN LISTS suites)
  get_filename_component(name ${suite} NAME_WE)
  add_test(NAME ${name} COMMAND treeroute_tests --run_test=${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT ${timeout})
endforeach()

# A folder that needs more than suites, such as a plugin to load, says so in its own targets.cmake.
file(GLOB_RECURSE extras CONFIGURE_DEPENDS targets.cmake)
foreach(extra IN LISTS extras)
  include(${extra})
endforeach()
