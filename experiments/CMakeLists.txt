# The part of the library that needs no file format: the table of options, and solving a graph in memory.
file(GLOB core CONFIGURE_DEPENDS options/*.cpp library/*.cpp)
list(FILTER core EXCLUDE REGEX "/(input_options|[a-z_]*files)\\.cpp$")
treeroute_layer(treeroute_library ${core})
target_include_directories(treeroute_library PUBLIC library/include)
target_link_libraries(treeroute_library PUBLIC treeroute_configurations)
# What it is linked with where the rest is left out.
treeroute_layer(treeroute_without_files library/without_files.cpp)
target_link_libraries(treeroute_without_files PUBLIC treeroute_library)
if(NOT TREEROUTE_BUILD_PROGRAM)
  return()
endif()

find_path(TREEROUTE_TCLAP_INCLUDE_DIR tclap/CmdLine.h REQUIRED)

# The rest of what the program shares with the library: reading, the summary and the drawings.
file(GLOB_RECURSE shared CONFIGURE_DEPENDS options/input_options.cpp options/option_files.cpp library/files.cpp
     output/*.cpp draw/*.cpp)
treeroute_layer(treeroute_planning ${shared})
target_compile_definitions(treeroute_planning PUBLIC TREEROUTE_VERSION="${PROJECT_VERSION}")
target_link_libraries(treeroute_planning PUBLIC treeroute_library treeroute_framework treeroute_problems)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/(main|huge_pages|without_files|python/module)\\.cpp$")
list(REMOVE_ITEM sources ${core} ${shared})
treeroute_layer(treeroute_experiments ${sources})
target_include_directories(treeroute_experiments SYSTEM PUBLIC ${TREEROUTE_TCLAP_INCLUDE_DIR})
target_sources(treeroute_experiments INTERFACE $<TARGET_OBJECTS:treeroute_library> $<TARGET_OBJECTS:treeroute_planning>)
target_link_libraries(treeroute_experiments PUBLIC treeroute_planning treeroute_framework treeroute_oracles treeroute_problems)

# The pages that `draw` and `explain` write hold their own style and script.
foreach(asset IN ITEMS viewer.css map.js viewer.js steps.js)
  string(MAKE_C_IDENTIFIER ${asset} variable)
  file(READ draw/page/${asset} ${variable})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS draw/page/${asset})
endforeach()
configure_file(draw/page/assets.hpp.in generated/draw/page/assets.hpp @ONLY)
target_include_directories(treeroute_planning SYSTEM PUBLIC ${CMAKE_CURRENT_BINARY_DIR}/generated)

add_executable(treeroute_program cli/main.cpp)
if(NOT TREEROUTE_SANITIZE)
  target_sources(treeroute_program PRIVATE cli/huge_pages.cpp)
endif()
treeroute_warnings(treeroute_program)
set_target_properties(treeroute_program PROPERTIES OUTPUT_NAME treeroute RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(treeroute_program PRIVATE treeroute_experiments treeroute_problems treeroute_oracles
                      treeroute_framework)

add_executable(treeroute_speed EXCLUDE_FROM_ALL speed/main.cpp)
treeroute_warnings(treeroute_speed)
set_target_properties(treeroute_speed PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(treeroute_speed PRIVATE treeroute_problems treeroute_oracles treeroute_framework)

add_executable(treeroute_structures EXCLUDE_FROM_ALL speed/structures/main.cpp)
treeroute_warnings(treeroute_structures)
set_target_properties(treeroute_structures PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(treeroute_structures PRIVATE treeroute_framework)
