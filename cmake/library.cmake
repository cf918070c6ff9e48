# libtreeroute. It is always shared: a linker would drop from an archive the files that only register an oracle.
add_library(treeroute SHARED)
add_library(treeroute::treeroute ALIAS treeroute)
set_target_properties(treeroute PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(treeroute PUBLIC cxx_std_17)
target_include_directories(treeroute PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/framework/include>
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/experiments/library/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(treeroute PUBLIC treeroute::lemon treeroute::glpk Threads::Threads
                      PRIVATE treeroute_library treeroute_configurations treeroute_oracles treeroute_framework)

# Files and drawings need the program's dependencies. They start no threads, so ThreadSanitizer's build does without them.
if(TREEROUTE_BUILD_PROGRAM AND NOT TREEROUTE_SANITIZE STREQUAL thread)
  target_link_libraries(treeroute PRIVATE treeroute_planning treeroute_problems)
else()
  target_link_libraries(treeroute PRIVATE treeroute_without_files)
endif()
if(NOT TREEROUTE_SANITIZE)
  target_link_options(treeroute PRIVATE LINKER:--no-undefined)
endif()
