# The part that the library needs. The rest reads and writes files, for the program.
file(GLOB sources CONFIGURE_DEPENDS *.cpp common/*.cpp)
treeroute_layer(treeroute_configurations ${sources})
target_link_libraries(treeroute_configurations PUBLIC treeroute_framework)
if(NOT TREEROUTE_BUILD_PROGRAM)
  return()
endif()

find_package(Boost REQUIRED)
find_package(BZip2 REQUIRED)
find_package(EXPAT REQUIRED)
find_package(ZLIB REQUIRED)
find_path(TREEROUTE_FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(TREEROUTE_MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(TREEROUTE_MINIZIP_LIBRARY minizip REQUIRED)
find_path(TREEROUTE_NANOFLANN_INCLUDE_DIR nanoflann.hpp REQUIRED)
find_path(TREEROUTE_OSMIUM_INCLUDE_DIR osmium/osm.hpp REQUIRED)
find_path(TREEROUTE_RAPIDJSON_INCLUDE_DIR rapidjson/reader.h REQUIRED)
find_path(TREEROUTE_UTF8PROC_INCLUDE_DIR utf8proc.h REQUIRED)
find_library(TREEROUTE_UTF8PROC_LIBRARY utf8proc REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS io/*.cpp)
treeroute_layer(treeroute_problems ${sources})
# Boost.Geometry and libosmium are slow to compile, so the one file of each is no part of a batch.
set_source_files_properties(io/geometry/boost_geometry.cpp io/maps/osm/pbf.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Only what is linked gets these objects. Another layer is built beside them, and make would find no rule for them.
set(is_layer $<STREQUAL:$<TARGET_PROPERTY:TYPE>,OBJECT_LIBRARY>)
target_sources(treeroute_problems INTERFACE $<$<NOT:${is_layer}>:$<TARGET_OBJECTS:treeroute_configurations>>)
target_include_directories(treeroute_problems SYSTEM PRIVATE ${Boost_INCLUDE_DIRS} ${TREEROUTE_FAST_FLOAT_INCLUDE_DIR}
                           ${TREEROUTE_NANOFLANN_INCLUDE_DIR} ${TREEROUTE_RAPIDJSON_INCLUDE_DIR}
                           ${TREEROUTE_UTF8PROC_INCLUDE_DIR} ${TREEROUTE_MINIZIP_INCLUDE_DIR} ${TREEROUTE_OSMIUM_INCLUDE_DIR})
target_link_libraries(treeroute_problems PUBLIC treeroute_configurations EXPAT::EXPAT ZLIB::ZLIB BZip2::BZip2
                      ${TREEROUTE_UTF8PROC_LIBRARY} ${TREEROUTE_MINIZIP_LIBRARY})
