# The manual's problem, which only the tests know.
target_sources(treeroute_tests PRIVATE ${PROJECT_SOURCE_DIR}/examples/problems/fibres.cpp)
