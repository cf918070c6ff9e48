cmake_minimum_required(VERSION 3.21)
project(plan LANGUAGES CXX)

# Uses the installed treeroute, unless -DTREEROUTE_GIT=URL names a repository to build it from.
if(TREEROUTE_GIT)
  include(FetchContent)
  set(TREEROUTE_GIT_TAG main CACHE STRING "The branch, tag or commit of treeroute")
  FetchContent_Declare(treeroute GIT_REPOSITORY ${TREEROUTE_GIT} GIT_TAG ${TREEROUTE_GIT_TAG})
  FetchContent_MakeAvailable(treeroute)
else()
  find_package(treeroute 1 REQUIRED)
endif()

add_executable(plan main.cpp)
target_link_libraries(plan PRIVATE treeroute::treeroute)

# Built from source, the library reads and writes files only with -DTREEROUTE_BUILD_PROGRAM=ON.
if(NOT TREEROUTE_GIT OR TREEROUTE_BUILD_PROGRAM)
  add_executable(district district.cpp)
  target_link_libraries(district PRIVATE treeroute::treeroute)
endif()
