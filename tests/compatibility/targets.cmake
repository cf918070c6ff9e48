# What was compiled against an earlier release, or written by it, still works. tests/samples/release-* never change.
set(old ${PROJECT_SOURCE_DIR}/tests/samples/release-1.0)

function(treeroute_built_against release target)
  target_include_directories(${target} BEFORE PRIVATE ${PROJECT_SOURCE_DIR}/tests/samples/release-${release}/include)
  target_compile_options(${target} PRIVATE -O0)
  add_dependencies(treeroute_tests ${target})
endfunction()

foreach(release IN ITEMS 1.0 1.1)
  string(REPLACE . _ program program_${release})
  add_executable(treeroute_${program} ${CMAKE_CURRENT_LIST_DIR}/${program}.cpp)
  treeroute_built_against(${release} treeroute_${program})
  target_link_libraries(treeroute_${program} PRIVATE treeroute::treeroute)
  add_test(NAME old_${program} COMMAND treeroute_${program} ${old}/../fork.stp)
endforeach()

add_library(treeroute_old_plugin MODULE ${old}/hub.cpp)
treeroute_built_against(1.0 treeroute_old_plugin)
target_link_libraries(treeroute_old_plugin PRIVATE treeroute::lemon)

if(TREEROUTE_BUILD_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME old_script_1_1 COMMAND Python::Interpreter -B ${CMAKE_CURRENT_LIST_DIR}/script_1_1.py)
  set_tests_properties(old_script_1_1 PROPERTIES ENVIRONMENT PYTHONPATH=${PROJECT_BINARY_DIR}/python)
endif()
add_test(NAME old_plugin COMMAND treeroute_program solve ${PROJECT_SOURCE_DIR}/examples/town.stp
         --plugin $<TARGET_FILE:treeroute_old_plugin> --oracle hub --improve none)
add_test(NAME old_solution COMMAND treeroute_program solve ${old}/../fork.stp --problem cnd --lambda 1.5
         --start ${old}/cnd.json)
get_target_property(soversion treeroute SOVERSION)
if(NOT soversion EQUAL 1)
  message(FATAL_ERROR "Programs of release 1.0 load libtreeroute.so.1")
endif()
