// The search's cost at a fixed amount of work, on 2,000 terminals. A ceiling is about 0.6% above a cost that was found.
// Each case also shows that it would notice the loss of a main move.
#include <boost/test/unit_test.hpp>
#include <nlohmann/json.hpp>

#include "experiments/workspace.hpp"
#include "support/random.hpp"

BOOST_AUTO_TEST_SUITE(quality_test)

using namespace treeroute;
using namespace treeroute::test;

const std::string kNoSubtreeMoves = "--tune subtree_reach=0";
const std::string kNoEjectionChains = "--tune ejection_tries=0";
const std::string kNoRerouting = "--tune most_start_share=1";

class Instances : public Workspace {
 public:
  Instances() {
    output("treeroute generate geometric --nodes 8000 --terminals 2000 --demands 1..9 --seed 31 --out plain.stp");
    output("treeroute generate clustered --nodes 8000 --terminals 2000 --demands 1..15 --seed 32 --out towns.stp");
    write("fibres.csv", "name,capacity,cost\na,1,3\nb,3,5\nc,8,9\nd,32,22\n");
    write("pipes.csv", "name,capacity,cost\na,30,300\nb,120,390\nc,450,520\nd,1500,700\ne,6000,1100\nf,25000,1900\n");
    std::string points = "node,x,y,demand\n0,500,500,0\n";
    Random random(33);
    for (int node = 1; node <= 2000; ++node) {
      points += std::to_string(node);
      for (const int most : {1000, 1000, 5}) points += "," + std::to_string(random.between(1, most));
      points += "\n";
    }
    write("points.csv", points);
  }

  void check(const std::string& problem, double ceiling, const std::string& crippled) const {
    BOOST_TEST_CONTEXT(problem) {
      BOOST_TEST(cost(problem) <= ceiling);
      BOOST_TEST(cost(problem + " " + crippled) > ceiling);
    }
  }

 private:
  double cost(const std::string& arguments) const {
    return nlohmann::json::parse(output("treeroute solve " + arguments + " --tune quick_work=3e7 --json"))["cost"];
  }
};

BOOST_FIXTURE_TEST_CASE(ctr_stays_below_its_ceilings, Instances) {
  check("plain.stp --kappa 100 --lambda 8", 308'600, kNoSubtreeMoves);
  check("towns.stp --kappa 20 --lambda 3", 5'690'000, kNoEjectionChains);
  check("plain.stp --kappa 30 --cables fibres.csv", 2'169'000, kNoSubtreeMoves);
  check("plain.stp --kappa 30 --cables fibres.csv --trench 9", 4'933'000, kNoSubtreeMoves);
}

BOOST_FIXTURE_TEST_CASE(cmtr_stays_below_its_ceilings, Instances) {
  check("towns.stp --problem cmtr --kappa 700", 835'100, kNoRerouting);
  check("plain.stp --problem cmtr --kappa 100 --trench 3", 1'599'400, kNoSubtreeMoves);
}

BOOST_FIXTURE_TEST_CASE(cnd_stays_below_its_ceilings, Instances) {
  check("plain.stp --problem cnd --lambda 400", 348'200, kNoSubtreeMoves);
  check("plain.stp --problem cnd --cables pipes.csv", 114'640'000, kNoSubtreeMoves);
}

BOOST_FIXTURE_TEST_CASE(cmst_stays_below_its_ceilings, Instances) {
  check("points.csv --sink 0 --problem cmst --kappa 30", 95'650, kNoEjectionChains);
  check("points.csv --sink 0 --problem cmst --kappa 60 --trench 2", 173'700, kNoEjectionChains);
}

// These ceilings are closer. Rerouting can stand in for the moves on subtrees.
BOOST_FIXTURE_TEST_CASE(steiner_stays_below_its_ceilings, Instances) {
  check("plain.stp --problem steiner", 292'500, kNoSubtreeMoves + " " + kNoRerouting);
  check("towns.stp --problem steiner --trench 4", 2'340'000, kNoSubtreeMoves + " " + kNoRerouting);
}

BOOST_AUTO_TEST_SUITE_END()
