#include <boost/test/unit_test.hpp>

#include "experiments/planned_sample.hpp"
#include "io/bytes/atomic_file.hpp"
#include "io/bytes/limits.hpp"

using namespace treeroute::test;
using nlohmann::json;

BOOST_FIXTURE_TEST_SUITE(planned_solutions_test, PlannedSample)

using Forgery = std::tuple<const char*, json, const char*>;

void check_forgeries(const PlannedSample& sample, const json& plan, int status,
                     std::initializer_list<Forgery> forgeries) {
  for (const auto& [pointer, value, message] : forgeries) {
    json changed = plan;
    changed[json::json_pointer(pointer)] = value;
    const Outcome outcome = sample.verify(changed);
    BOOST_TEST((outcome.status == status && contains(outcome.err, message)), outcome.err << " lacks " << message);
  }
}

BOOST_AUTO_TEST_CASE(version_3_opens_and_every_field_is_still_written) {
  for (const auto& [name, options] : {std::pair("solution-v3.json", ""), {"solution-v3-compact.json", " --compact"}}) {
    const json stored = parsed(name);
    BOOST_TEST(contains(verify(stored, "@problem.args").out, "cost 166.5,"));
    const json written = json::parse(solve(std::string("--out -") + options));
    for (const auto& [field, value] : stored.items()) BOOST_TEST(written.contains(field), field);
    for (const char* field :
         {"version", "cost", "unserved", "forgone", "opening", "longest_way", "terms", "totals", "sink_loads"})
      BOOST_TEST(written[field] == stored[field], field);
    BOOST_TEST(contains(solve(std::string("--start ") + name), "cost         166.5\n"));
  }
}

BOOST_AUTO_TEST_CASE(every_number_that_follows_from_the_design_is_checked) {
  const json stored = parsed("solution-v3-compact.json");
  const json fields = stored.flatten();
  int count = 0;
  for (const auto& [pointer, value] : fields.items()) {
    const bool is_free = contains(pointer, "/seconds") || contains(pointer, "/oracle") ||
                         contains(pointer, "/capacity") || pointer == "/seed" || pointer == "/moves" ||
                         pointer == "/cables/2/cost" || contains(pointer, "/links");
    if (!value.is_number() || is_free || pointer == "/version") continue;
    json changed = stored;
    changed[json::json_pointer(pointer)] = value.get<double>() + 1;
    BOOST_TEST(verify(changed).status == 1, pointer);
    ++count;
  }
  BOOST_TEST(count > 35);
  check_forgeries(*this, stored, 1,
                  {{"/unserved", json::array(), "not in unserved"},
                   {"/unserved/1", "A", "unserved lists A"},
                   {"/unserved/1", "C", "unserved lists C"},
                   {"/terms/prize_per_demand", nullptr, "C is on no route"},
                   {"/terms/area", true, "with --area"},
                   {"/installed/0/via", {{3.001, 54.6}}, "'via'"},
                   {"/version", 2, "version 3"}});
}

BOOST_AUTO_TEST_CASE(options_must_match_the_terms_or_stand_in_for_them) {
  json plan = parsed("solution-v3.json");
  for (const char* options : {"--prize-per-demand 51", "--opening 1", "--supply 9", "--no-crossings"})
    BOOST_TEST(verify(plan, options).status == 1, options);
  BOOST_TEST(refuses("treeroute solve @input.args @problem.args --supply 9 --start solution-v3.json", "supply 9"));
  BOOST_TEST(refuses("treeroute draw @input.args solution-v3.json --opening 1", "opening none, not 1"));
  for (const char* field : {"terms", "forgone", "opening", "totals"}) plan.erase(field);
  BOOST_TEST(verify(plan).status == 1);
  BOOST_TEST(verify(plan, "--prize-per-demand 50").status == 0);
}

BOOST_AUTO_TEST_CASE(faulty_links_are_refused) {
  const json plan = parsed("solution-v3-compact.json");
  check_forgeries(*this, plan, 1,
                  {{"/routes/0/links/0", 99, "no link 99"},
                   {"/routes/0/links/0", 1, "misses its terminal"},
                   {"/routes/0/sink", "E", "does not end at its sink"},
                   {"/links/1/1", nullptr, "not a sink"},
                   {"/links/2/1", 0, "no edge W-"}});
  check_forgeries(*this, plan, 2,
                  {{"/links/1/1", 1, "an earlier link"},
                   {"/links/1/1", -1, "from 0"},
                   {"/links/1", "j", "a pair"},
                   {"/routes/0/links", json::array(), "a link for each"},
                   {"/routes/0/edges", json::array(), "no 'edges'"}});
}

BOOST_AUTO_TEST_CASE(a_compact_or_packed_file_holds_the_same_design) {
  for (const std::string problem :
       {"--kappa 4", "--problem cnd --lambda 5", "--problem steiner", "--sink 1 --sink 60"}) {
    const std::string command = "treeroute solve town.stp --improve none " + problem;
    output(command + " --out full.json");
    output(command + " --compact --out small.json.gz && gzip -t small.json.gz");
    BOOST_TEST(output("treeroute draw town.stp small.json.gz") == output("treeroute draw town.stp full.json"), problem);
  }
  output("treeroute generate path --nodes 2000 --terminals 500 --out path.stp");
  output("treeroute solve path.stp --problem cnd --lambda 9 --improve none --compact --out path.json");
  BOOST_TEST(read("path.json").size() < 300'000);
}

BOOST_AUTO_TEST_CASE(a_packed_file_is_never_too_tight_for_our_readers) {
  const std::string piece(1 << 20, '\n');
  const std::size_t size = treeroute::kFreeUnpackedBytes + 4 * piece.size();
  treeroute::AtomicFile file(path("blank.gz"));
  file.pack_as_named();
  for (std::size_t done = 0; done < size; done += piece.size()) file << piece;
  file.commit();
  BOOST_TEST(read("blank.gz").size() > size / treeroute::kMaxPackingRatio);
  BOOST_TEST(std::stoul(output("gzip -dc blank.gz | wc -c")) == size);
}

BOOST_AUTO_TEST_CASE(a_design_may_have_no_route) {
  const std::string summary = output(
      "treeroute solve @input.args --problem cnd --lambda 1 --trench 10 --prize-per-demand 1 --compact "
      "--out none.json --edges bill.csv --totals totals.csv --draw a.svg --draw a.html --draw a.geojson");
  BOOST_TEST((contains(summary, "cost         6\n") && contains(summary, "terminals 0 of 3 (0%)")));
  BOOST_TEST(contains(verify(parsed("none.json")).out, "cost 6, 0 routes"));
  BOOST_TEST((contains(read("a.svg"), "terminal left out") && contains(read("totals.csv"), "total,,0,6,")));
}

BOOST_AUTO_TEST_CASE(an_area_bends_edges_and_the_file_says_where) {
  write("farm.csv", "id,x,y,role\nS,0,0,sink\nT,1000,0,terminal\n");
  write("area.csv",
        "wkt\n\"POLYGON((-100 -500,1100 -500,1100 500,-100 500,-100 -500),(400 -300,600 -300,600 100,400 100,400 "
        "-300))\"\n");
  output("treeroute solve farm.csv --area area.csv --problem cmst --kappa 1 --out farm.json --draw farm.svg");
  json plan = parsed("farm.json");
  json& edge = plan["installed"][0];
  BOOST_TEST((plan["version"] == 3 && edge["u"] == "S" && edge["via"] == json({{400, 100}, {600, 100}})));
  BOOST_TEST(contains(read("farm.svg"), "class=\"area\""));
  const auto status = [&](const std::string& options) {
    write("farm.json", plan.dump());
    return run("treeroute verify farm.csv farm.json " + options).status;
  };
  BOOST_TEST((status("--area area.csv") == 0 && status("") == 1));
  std::swap(edge["u"], edge["v"]);
  BOOST_TEST(status("--area area.csv") == 1);
  std::swap(edge["via"][0], edge["via"][1]);
  BOOST_TEST(status("--area area.csv") == 0);
  edge.erase("via");
  BOOST_TEST(status("--area area.csv") == 1);
}

BOOST_AUTO_TEST_CASE(explain_says_what_it_cannot_show) {
  BOOST_TEST(refuses("treeroute explain @input.args @problem.args", "has no steps for prizes"));
}

BOOST_AUTO_TEST_SUITE_END()
