# One libFuzzer target a parser. This is a project of its own, because it needs clang; scripts/fuzz builds and runs it.
cmake_minimum_required(VERSION 3.21)
project(treeroute_fuzz LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 17)
get_filename_component(root ../.. ABSOLUTE)
include(${root}/cmake/treeroute-dependencies.cmake)
find_package(fmt REQUIRED)
add_compile_options(-O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS -fno-sanitize-recover=all
                    -fsanitize=address,undefined,fuzzer-no-link -fsanitize-ignorelist=${CMAKE_CURRENT_SOURCE_DIR}/ignored.txt)
add_link_options(-fsanitize=address,undefined,fuzzer)

file(GLOB_RECURSE readers CONFIGURE_DEPENDS ${root}/problems/io/*.cpp)
list(FILTER readers EXCLUDE REGEX "/io/(solution/|catalogue|fit_units)")
add_library(readers STATIC ${readers} ${root}/problems/common/parallel_edges.cpp ${root}/problems/common/site_plane.cpp
            ${root}/framework/graph/shortest_paths.cpp ${root}/framework/model/decimal.cpp
            ${root}/framework/model/network.cpp ${root}/framework/model/node_names.cpp
            ${root}/framework/support/process.cpp ${root}/framework/support/text.cpp fuzz_reader.cpp)
set_target_properties(readers PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_include_directories(readers PUBLIC ${root}/framework ${root}/framework/include ${root}/problems ${root}/tests)
target_link_libraries(readers PUBLIC treeroute::lemon fmt::fmt expat utf8proc z bz2 minizip)

foreach(parser IN ITEMS stp csv points terminals graphml lgf dimacs cmst vrplib matrix networkx mtx tntp geojson wkt kml osm places detect)
  add_executable(fuzz_${parser} target.cpp)
  target_compile_definitions(fuzz_${parser} PRIVATE TREEROUTE_FUZZ_PARSER="${parser}")
  target_link_libraries(fuzz_${parser} PRIVATE readers)
endforeach()
