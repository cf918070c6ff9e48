#include "experiments/workspace.hpp"
#include "problems/io/maps/map_files.hpp"

using namespace treeroute;
using namespace treeroute::test;

struct Workbooks : Workspace {
  std::string zipped(const std::string& members) const {
    output("/usr/bin/python3 -m zipfile -c book " + members);
    return path("book");
  }
  /// With the sheets "links" and "notes". The texts 0 to 2 are a header, and style 1 is a date.
  std::string excel(const std::string& links, const std::string& notes = "") const {
    output("mkdir -p xl/_rels");
    write("xl/workbook.xml",
          "<workbook xmlns:r='r'><sheets><sheet name='notes' r:id='n'/><sheet name='links' "
          "r:id='l'/></sheets></workbook>");
    write("xl/_rels/workbook.xml.rels",
          "<Relationships><Relationship Id='l' Target='/xl/one.xml'/><Relationship Id='n' "
          "Target='two.xml'/></Relationships>");
    write("xl/sharedStrings.xml",
          "<sst><si><t>from</t></si><si><r><t>t</t></r><r><t>o</t></r><rPh><t>x</t></rPh></si><si><t>cost</t></si></"
          "sst>");
    write("xl/styles.xml",
          "<styleSheet><numFmts><numFmt numFmtId='170' formatCode='0.0\"yd\"'/></numFmts><cellStyleXfs><xf "
          "numFmtId='14'/></cellStyleXfs>"
          "<cellXfs><xf numFmtId='170'/><xf numFmtId='16'/></cellXfs></styleSheet>");
    write("xl/one.xml",
          "<worksheet><sheetData><row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>" + links +
              "</sheetData></worksheet>");
    write("xl/two.xml", "<worksheet><sheetData>" + notes + "</sheetData></worksheet>");
    return zipped("xl");
  }
  static std::string link(const std::string& row, const std::string& cost) {
    return "<row" + row + "><c t='str'><v>#a</v></c><c t='inlineStr'><is><t>b; c</t></is></c>" + cost + "</row>";
  }
};

BOOST_FIXTURE_TEST_SUITE(workbook_test, Workbooks)

BOOST_AUTO_TEST_CASE(numbers_have_15_digits_and_empty_cells_cost_nothing) {
  const std::string far = "<row r='900000'><c r='XFD900000' s='1'/></row>";
  const Dataset dataset =
      read_dataset(excel(link(" r='40'", "<c r='C40' s='0'><f>0.1+0.2</f><v>0.30000000000000004</v></c>") + far, far));
  BOOST_TEST(edges_of(dataset) == "#a-b; c:0.3");
  BOOST_TEST(notes_once(dataset, "the layer or sheet 'links' is read"));
  write("content.xml", R"(<document xmlns:t='t' xmlns:o='o'><t:table t:name='links'>
<t:table-row><t:table-cell><p>from</p></t:table-cell><t:table-cell><p>to</p></t:table-cell><t:table-cell><p>cost</p></t:table-cell></t:table-row>
<t:table-row t:number-rows-repeated='9000'><t:table-cell t:number-columns-repeated='16384'/></t:table-row>
<t:table-row><t:table-cell><annotation><p>check</p></annotation><p>Old<s/>Town</p></t:table-cell>
<t:table-cell t:number-columns-repeated='2' o:value='6.5999999999999996'><p>7</p></t:table-cell></t:table-row></t:table></document>)");
  BOOST_TEST(edges_of(read_dataset(zipped("content.xml"))) == "Old Town-6.6:6.6");
}

BOOST_AUTO_TEST_CASE(a_date_is_no_number_and_errors_name_the_row) {
  excel(link("", "<c><v>1</v></c>") + link(" r='7'", "<c s='1'><v>45413</v></c>"));
  BOOST_TEST(refuses("treeroute convert book --to stp", "line 7: edge weight '2024/05/01' is not a number"));
  excel(link("", "<c><v>1</v></c>"), "<row r='50000'><c><v>1</v></c></row>");
  BOOST_TEST(refuses("treeroute convert book --to stp", "'notes', 'links'; --layer NAME"));
  BOOST_TEST(mentions(output("treeroute convert book --to stp --layer links"), "E 1 2 1"));
}

BOOST_AUTO_TEST_CASE(a_workbook_beyond_the_limit_or_cut_short_is_refused) {
  excel(link("", "<c><v>1</v></c>"));
  output("head -c 400 book > cut.xlsx && truncate -s 257M xl/one.xml");
  BOOST_TEST(refuses("treeroute convert cut.xlsx --to stp", "cut.xlsx: the zip archive or workbook is damaged"));
  zipped("xl");
  BOOST_TEST(refuses("treeroute convert book --to stp", "limit of 256 MiB"));
}

BOOST_AUTO_TEST_SUITE_END()
