# What was compiled against release 1.0, or written by it, still works. tests/samples/release-1.0 never changes.
set(old ${PROJECT_SOURCE_DIR}/tests/samples/release-1.0)

add_executable(treeroute_old_program ${CMAKE_CURRENT_LIST_DIR}/old_program.cpp)
add_library(treeroute_old_plugin MODULE ${old}/hub.cpp)
foreach(target IN ITEMS treeroute_old_program treeroute_old_plugin)
  target_include_directories(${target} BEFORE PRIVATE ${old}/include)
  target_compile_options(${target} PRIVATE -O0)
  add_dependencies(treeroute_tests ${target})
endforeach()
target_link_libraries(treeroute_old_program PRIVATE treeroute::treeroute)
target_link_libraries(treeroute_old_plugin PRIVATE treeroute::lemon)

add_test(NAME old_program COMMAND treeroute_old_program)
add_test(NAME old_plugin COMMAND treeroute_program solve ${PROJECT_SOURCE_DIR}/examples/town.stp
         --plugin $<TARGET_FILE:treeroute_old_plugin> --oracle hub --improve none)
add_test(NAME old_solution COMMAND treeroute_program solve ${old}/../fork.stp --problem cnd --lambda 1.5
         --start ${old}/cnd.json)
get_target_property(soversion treeroute SOVERSION)
if(NOT soversion EQUAL 1)
  message(FATAL_ERROR "Programs of release 1.0 load libtreeroute.so.1")
endif()
