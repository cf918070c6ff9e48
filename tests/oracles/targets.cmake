# A plugin sees the public headers and LEMON, and nothing else of treeroute.
function(treeroute_test_plugin name source)
  add_library(${name} MODULE ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/framework/include)
  target_link_libraries(${name} PRIVATE treeroute::lemon)
  target_compile_options(${name} PRIVATE -O0)
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/plugins)
  treeroute_warnings(${name})
  add_dependencies(treeroute_tests ${name})
endfunction()

treeroute_test_plugin(hub ${PROJECT_SOURCE_DIR}/examples/oracles/plugin/hub.cpp)
foreach(plugin IN ITEMS faulty future unmarked)
  treeroute_test_plugin(${plugin} ${CMAKE_CURRENT_LIST_DIR}/plugins/${plugin}.cpp)
endforeach()

# The in-tree examples register themselves in the test program, as they would in oracles/.
target_sources(treeroute_tests PRIVATE ${PROJECT_SOURCE_DIR}/examples/oracles/in_tree/star.cpp
               ${PROJECT_SOURCE_DIR}/examples/oracles/in_tree/voronoi.cpp)
