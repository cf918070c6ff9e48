# Makes the current folder one layer: an object library of the given sources, or else of every .cpp file in the folder.
#
# A layer sees its own headers and those of the layers it links, and no others, so an include that points the wrong
# way does not compile. Object libraries keep the files that only register an oracle or a command.
function(treeroute_layer name)
  set(sources ${ARGN})
  if(NOT sources)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  endif()
  add_library(${name} OBJECT ${sources})
  target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ${TREEROUTE_UNITY} UNITY_BUILD_BATCH_SIZE ${TREEROUTE_BATCH})
  treeroute_warnings(${name})
endfunction()

function(treeroute_warnings name)
  target_compile_options(${name} PRIVATE -Wall -Wextra -Wshadow -Wno-sign-compare
                         $<$<BOOL:${TREEROUTE_WERROR}>:-Werror>)
endfunction()
