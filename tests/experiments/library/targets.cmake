# The library's example, linked as a user would link it.
add_executable(treeroute_example ${PROJECT_SOURCE_DIR}/examples/library/main.cpp)
target_compile_options(treeroute_example PRIVATE -O0)
target_link_libraries(treeroute_example PRIVATE treeroute::treeroute)
add_dependencies(treeroute_tests treeroute_example)
add_test(NAME library_example COMMAND treeroute_example)
set_tests_properties(library_example PROPERTIES PASS_REGULAR_EXPRESSION "^cost 110, lower bound 110\n")

if(NOT TREEROUTE_SANITIZE STREQUAL thread)
  add_executable(treeroute_district ${PROJECT_SOURCE_DIR}/examples/library/district.cpp)
  target_compile_options(treeroute_district PRIVATE -O0)
  target_link_libraries(treeroute_district PRIVATE treeroute::treeroute)
  add_dependencies(treeroute_tests treeroute_district)
  add_test(NAME library_plan COMMAND treeroute_district ${PROJECT_SOURCE_DIR}/tests/samples/two-exchanges.stp district)
  set_tests_properties(library_plan PROPERTIES PASS_REGULAR_EXPRESSION "^cost 138\n.*6 is served from 7\n"
                       FAIL_REGULAR_EXPRESSION "district\\.|Sanitizer")
endif()

# The suites that start threads, apart from the program, so that ThreadSanitizer has less to build.
if(TREEROUTE_SANITIZE STREQUAL thread)
  add_executable(treeroute_thread_tests experiments/library/library_test.cpp support/main.cpp support/places.cpp)
  target_include_directories(treeroute_thread_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(treeroute_thread_tests PRIVATE BOOST_TEST_DYN_LINK)
  target_link_libraries(treeroute_thread_tests PRIVATE treeroute::treeroute Boost::unit_test_framework)
  add_test(NAME threads COMMAND treeroute_thread_tests)
endif()
