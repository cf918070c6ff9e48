#include <glpk.h>
#include <treeroute/error.hpp>

#include <boost/test/unit_test.hpp>

#include <filesystem>

#include "lp/solver/simplex.hpp"
#include "support/cores.hpp"
#include "support/places.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(host_test)

BOOST_AUTO_TEST_CASE(the_hosts_glpk_keeps_its_problems_and_hooks) {
  glp_prob* const own = glp_create_prob();
  glp_add_rows(own, 3);
  std::string heard;
  glp_term_hook([](void* text, const char* more) { return static_cast<std::string*>(text)->append(more), 1; }, &heard);
  {
    Simplex program;
    program.add_column(2, 0, 5, {});
    program.add_row({{0, 1}}, 3);
    BOOST_TEST((program.solve(HUGE_VAL, Deadline()) == Simplex::Status::kOptimal));
    BOOST_TEST(program.objective() == 6);
    BOOST_CHECK_THROW(program.set_range(7, 0, 1), RunError);
  }
  glp_printf("still here");
  BOOST_TEST(heard == "still here");
  BOOST_TEST(glp_get_num_rows(own) == 3);
  glp_delete_prob(own);
  BOOST_TEST(glp_free_env() == 0);
}

BOOST_AUTO_TEST_CASE(the_tightest_control_group_limits_the_cores) {
  const Scratch root;
  std::filesystem::create_directories(root.path("job/step"));
  std::filesystem::create_directories(root.path("cpu,cpuacct"));
  root.write("job/step/cpu.max", "max 100000\n");
  const std::string unified = root.write("unified", "0::/job/step\n");
  BOOST_TEST(cgroup_core_limit(unified, root.path("")) == 0);
  root.write("job/cpu.max", "250000 100000\n");
  BOOST_TEST(cgroup_core_limit(unified, root.path("")) == 3);
  root.write("cpu,cpuacct/cpu.cfs_quota_us", "200000\n");
  root.write("cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  BOOST_TEST(cgroup_core_limit(root.write("old", "5:cpuset:/job\n4:cpu,cpuacct:/docker/abc\n"), root.path("")) == 2);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
