#include <nlohmann/json.hpp>

#include "experiments/workspace.hpp"
#include "problems/io/maps/map_files.hpp"
#include "problems/io/roles/asking.hpp"

namespace treeroute::test {

/// One farm with a demand of 300 at the end of a lane of 2 km.
struct FarmLane : Workspace {
  FarmLane() { write("lane", layer_text({line_feature("[[400000, 6000000], [402000, 6000000]]")})); }

  /// The cost, or the error's message.
  std::string cost(const std::string& words) const {
    const Outcome outcome = run("treeroute solve --json --cables cables " + words);
    return outcome.status == 0 ? fmt::format("{:.6g}", nlohmann::json::parse(outcome.out)["cost"].get<double>())
                               : outcome.err;
  }
  std::string priced(const std::string& cables, const std::string& more = "",
                     const std::string& title = "demand") const {
    write("cables", cables);
    write("farm", fmt::format("id,x,y,{}\nfarm,402000,6000000,300\n", title));
    return cost(on_lane + more);
  }

  const std::string on_lane = "lane --terminals farm --sink-at 400000,6000000 --problem cnd ";
};

BOOST_FIXTURE_TEST_SUITE(amounts_test, FarmLane)

BOOST_AUTO_TEST_CASE(a_price_is_brought_to_the_unit_of_the_lengths) {
  for (const char* price :
       {"cost\na,400,70", "Price [€/km]\na,400,70000", "cost_per_km\na,400,70000", "CostPerKilometre\na,400,70000",
        "eur_km\na,400,70000", "costperkm\na,400,70000", "cost,unit\na,400,70000,EUR/km", "kEUR/km\na,400,70",
        "M EUR/km\na,400,0.07", "1000 US$/km\na,400,70", "cost_m_eur\na,400,70", "M€/km\na,400,0.07",
        "$/ft\na,400,21.336", "USD per mile\na,400,112654.08", "EUR/100m\na,400,7000", "Preis je lfm\na,400,70",
        "cost\n,kW,EUR/km\na,400,70000", "cost\n[-],[kW],[EUR/km]\na,400,70000"}) {
    BOOST_TEST(priced(std::string("name,capacity,") + price + "\n") == "140000", price);
  }
  BOOST_TEST(priced("name,capacity,cost\na,400,70000\n", "--units price=km") == "140000");
  BOOST_TEST(mentions(priced("name,capacity,cost,unit\na,400,7,EUR/m\nb,900,9000,EUR/km\n"), "in one unit"));
  BOOST_TEST(mentions(priced("name,capacity,cost\na,400,7\n", "--units price=league"), "names no unit"));
}

BOOST_AUTO_TEST_CASE(lengths_have_the_unit_of_their_title_or_their_coordinates) {
  write("cables", "name,capacity,EUR/m\na,4,70\n");
  const auto of = [&](const std::string& network, const std::string& more = "") {
    write("network", network);
    return cost("network --terminals all --problem cnd " + more);
  };
  for (const char* network :
       {"from,to,length_km\na,b,2\n", "from,to,Length (m)\na,b,2000\n", "from,to,length\n,,km\na,b,2\n",
        "id,x_km,y_km\na,0,0\nb,0,2\n", "id,x,y\na,0,0\nb,0,2000\n", "id,lon,lat\na,0,0\nb,0,0.017986432\n"}) {
    BOOST_TEST(of(network) == "140000", network);
  }
  BOOST_TEST(mentions(of("from,to,length\na,b,2\n"), "--units weight=km"));
  BOOST_TEST(of("from,to,length\na,b,2\n", "--units weight=km") == "140000");
  BOOST_TEST(edges_of(parsed("from,to,length_km,EUR/m\na,b,2,70\n", with_columns("weight=length_km,rate=EUR/m"))) ==
             "a-b:140000");
  BOOST_TEST(test::refuses("from,to,length,EUR/km\na,b,2,70\n", "--units weight=m",
                           with_columns("weight=length,rate=EUR/km")));
}

BOOST_AUTO_TEST_CASE(a_copy_s_lengths_keep_their_unit_or_a_note_says_so) {
  write("cables", "name,capacity,EUR/m\na,4,70\n");
  write("points", "id,lon,lat\na,0,0\nb,0,0.017986432\n");
  write("links", "from,to,km\na,b,2\n");
  output("treeroute convert points copy.stp");
  BOOST_TEST(cost("copy.stp --problem cnd") == "140000");
  BOOST_TEST(mentions(run("treeroute convert links copy.stp").err, "--units weight=km"));
}

BOOST_AUTO_TEST_CASE(drops_and_gaps_are_in_the_unit_of_a_map_s_weights) {
  const std::string lanes = layer_text(
      {line_feature("[[0, 0], [1000, 0]]", R"("km": 1)"), line_feature("[[1000.25, 0], [2000, 0]]", R"("km": 1)")});
  ReadOptions options = with_option(&ReadOptions::terminals, write("farm", "id,x,y\nfarm,2000,500\n"));
  options.weight = "km";
  BOOST_TEST(std::abs(total_weight(parsed(lanes, options)) - 2.50025) < 1e-9);
}

BOOST_AUTO_TEST_CASE(a_trench_price_beside_two_units_is_a_question) {
  const std::string cables = "name,capacity,EUR/km\na,400,70000\n";
  BOOST_TEST(mentions(priced(cables, "--trench 30"), "--units trench=m"));
  BOOST_TEST(priced(cables, "--trench 30 --units trench=m") == "200000");
  const std::string options = "--trench 30000 --units trench=km";
  BOOST_TEST(priced(cables, options + " --out plan.json --edges bill.csv") == "200000");
  BOOST_TEST(mentions(output("treeroute verify " + on_lane + "plan.json --cables cables " + options), "cost 200000"));
  BOOST_TEST(mentions(read("bill.csv"), ",a,length_unit,x,y\n"));
  BOOST_TEST(mentions(read("bill.csv"), ",2000,60000,140000,1,m,401000.00,6000000.00\n"));
  BOOST_TEST(mentions(output("treeroute solve --lambda 1 " + on_lane), "lengths      in m\n"));
}

BOOST_AUTO_TEST_CASE(a_sweep_converts_as_a_single_run_does) {
  write("links.csv", "from,to,km\na,b,2\n");
  write("cables.csv", "name,capacity,EUR/m\na,4,70\n");
  write("one.spec", "files = links.csv\nterminals = all\nproblem = cnd\ncables = cables.csv\n");
  output("treeroute bench one.spec --out results.csv");
  BOOST_TEST(mentions(read("results.csv"), ",140000,"));
}

BOOST_AUTO_TEST_CASE(a_capacity_is_brought_to_the_unit_of_the_demands) {
  // Two copies hold the demand.
  for (const auto& [capacity, demand] :
       std::vector<std::pair<std::string, std::string>>{{"Capacity (MW)\n70,0.15", "load_kw"},
                                                        {"cap_W\n70,150000", "Demand [kW]"},
                                                        {"MVA\n70,0.2", "peakLoadkVA"},
                                                        {"flow_m3_h\n70,540", "demand (l/s)"},
                                                        {"capacity_kw\n70,150", "demand"},
                                                        {"capacity\n70,150", "load_kw"},
                                                        {"Gbps\n70,0.15", "demand_mbps"}}) {
    BOOST_TEST(priced("cost," + capacity + "\n", "", demand) == "280000", capacity);
  }
  BOOST_TEST(mentions(priced("cost,capacity_mw\n70,0.15\n"), "--units demand=kW"));
  BOOST_TEST(priced("cost,capacity_mw\n70,0.15\n", "--units demand=kW") == "280000");
  BOOST_TEST(mentions(priced("cost,capacity\n70,0.15\n", "", "load_kw"), "--units capacity=MW"));
  BOOST_TEST(mentions(priced("cost,capacity_kw\n70,150\n", "", "demand_kwh"), "measure different things"));
  BOOST_TEST(mentions(cost("lane --terminals farm --kappa 400"), "counts routes"));
}

BOOST_AUTO_TEST_CASE(a_power_that_is_not_read_is_a_question_only_where_cables_carry_demand) {
  BOOST_TEST(mentions(priced("cost,capacity\n70,150\n", "", "peak_kw"), "--columns demand=peak_kw"));
  BOOST_TEST(cost(on_lane + "--columns demand=peak_kw") == "280000");
  BOOST_TEST(cost("lane --terminals farm --sink-at 400000,6000000 --kappa 1") == "140000");
}

BOOST_AUTO_TEST_CASE(the_best_title_of_a_cable_table_wins_wherever_it_stands) {
  for (const char* cables :
       {"name,min capacity,max capacity,cost\na,10,150,70\n", "type,q_min_kw,q_max_kw,price\na,10,150,70\n",
        "name,flow rate,rate\na,150,70\n", "DN,diameter_mm,Power (kW),loss rate (W/m),Invest\n25,28,150,9,70\n",
        "name,cost per drum,cap,cost per metre\na,9000,150,70\n", "name,homes,cost\na,150,70\n"}) {
    BOOST_TEST(priced(cables) == "280000", cables);
  }
  for (const char* size :
       {"Diameter", "Ø", "D", "pipe", "dn_mm", "cross section", "95mm2 size", "Voltage (kV)", "cap_min"})
    BOOST_TEST(mentions(priced(fmt::format("name,{},cost\na,150,70\n", size)), "may lack one"), size);
  BOOST_TEST(mentions(priced("name,capacity,pipe_cost,laying_cost\na,150,70,20\n"), "--columns price=laying_cost"));
}

BOOST_AUTO_TEST_CASE(a_cable_s_name_is_plain_and_short) {
  BOOST_TEST(
      mentions(priced("name,capacity,cost\na\x1B[2Jb,150,70\n"), "line 2: a cable's name holds a control character"));
  BOOST_TEST(mentions(priced("name,capacity,cost\n" + std::string(201, 'a') + ",150,70\n"), "limit of 200 bytes"));
}

BOOST_AUTO_TEST_CASE(the_best_title_is_the_demand_and_doubt_is_a_question) {
  const auto demands = [&](const std::string& table) {
    const ReadOptions options = with_option(&ReadOptions::terminals, write("table", table));
    std::string of_places = offered_readings(read("lane"), demands_of, options);
    BOOST_TEST(offered_readings("from,to,cost\nfarm,gate,1\n", demands_of, options) == of_places);
    return of_places;
  };
  const auto titled = [&](const std::string& titles, const std::string& values) {
    return demands("id,x,y," + titles + "\nfarm,402000,6000000," + values + "\n");
  };
  for (const char* decoy :
       {"load_factor", "FullLoadHours", "demand_per_m2", "Load (%)", "demand_year", "min_load", "load_class"})
    BOOST_TEST(titled(decoy + std::string(",peak_load"), "7,30") == "no question, but farm:30", decoy);
  for (const char* cut : {"peak_deman", "annual_dem", "heat_dem_1", "design_loa", "heatdemand", "Wärmebedarf"})
    BOOST_TEST(titled(cut + std::string(",floors"), "30,2") == "no question, but farm:30", cut);
  BOOST_TEST(titled("load_name,load", "G1,30") == "no question, but farm:30");
  BOOST_TEST(titled("demand_2030,demand_2045", "30,40") == "farm:30 | farm:40");
  BOOST_TEST(titled("Demand (kWh),Peak load (kW)", "9000,30") == "farm:9000 | farm:30");
  BOOST_TEST(titled("load_hours,p_kw", "1500,30") == "farm:1500 | farm:30 | farm:1");
  for (const char* header : {"id,Position,,Demand\n,x,y,", "id,x,y,Demand\n,m,m,kW",
                             ",Position,,Heat demand\nid,x,y,kW", "Site,Place,,Load\nid,x,y,peak"})
    BOOST_TEST(demands(header + std::string("\nfarm,402000,6000000,30\n")) == "no question, but farm:30", header);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
