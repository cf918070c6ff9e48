#include "problems/io/reading.hpp"

#include <iconv.h>
#include <zlib.h>

#include "io/bytes/limits.hpp"

namespace treeroute::test {

BOOST_AUTO_TEST_SUITE(input_bytes_test)

std::string encoded(std::string text, const char* encoding) {
  std::string bytes(4 * text.size() + 4, '\0');
  char* from = text.data();
  char* to = bytes.data();
  std::size_t left = text.size();
  std::size_t room = bytes.size();
  iconv_t converter = iconv_open(encoding, "UTF-8");
  iconv(converter, &from, &left, &to, &room);
  iconv_close(converter);
  BOOST_TEST_REQUIRE(left == 0);
  return bytes.substr(0, bytes.size() - room);
}

std::string gzipped(const std::string& text) {
  const Scratch scratch;
  gzFile file = gzopen(scratch.path("packed").c_str(), "wb");
  gzwrite(file, text.data(), text.size());
  gzclose(file);
  return read_file(scratch.path("packed"));
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

ReadOptions sample_options(const std::string& name) {
  return with_option(&ReadOptions::instance, contains(name, "cmst") ? "mixed3r1" : "");
}

BOOST_AUTO_TEST_CASE(every_format_reads_the_same_however_it_is_saved) {
  for (const char* name : {"quay.stp", "quay.csv", "quay-points.csv", "quay.graphml", "quay.lgf", "quay.gr", "quay.vrp",
                           "quay-matrix.vrp", "quay-cmst.txt", "converted.stp", "converted.graphml"}) {
    const std::string text = format_sample(name);
    const std::string windows = with_replaced(text, "\n", "\r\n");
    const std::vector<std::string> forms{"\uFEFF" + text,
                                         windows,
                                         with_replaced(text, "\n", "\r"),
                                         with_replaced(text, "\n", " \t\n\n"),
                                         "\n \n" + text,
                                         text.substr(0, text.size() - 1),
                                         encoded(windows, "UTF-16"),
                                         encoded(text, "UTF-16LE"),
                                         encoded(text, "UTF-16BE"),
                                         encoded(text, "UTF-32"),
                                         encoded(windows, "CP1252"),
                                         gzipped(text),
                                         gzipped(text.substr(0, 30)) + gzipped(text.substr(30)),
                                         gzipped(encoded(text, "UTF-16"))};
    const std::string clean = describe(parsed(text, sample_options(name)));
    for (std::size_t form = 0; form < forms.size(); ++form) {
      BOOST_TEST(describe(parsed(forms[form], sample_options(name))) == clean, name << " in form " << form);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_code_page_is_declared_given_or_noted) {
  const std::string table = encoded("from,to,cost\nМост,Рынок,1\n", "CP1251");
  BOOST_TEST(notes_once(parsed(table), "--encoding"));
  BOOST_TEST(nodes_of(parsed(table, with_option(&ReadOptions::encoding, "cp1251"))) == "Мост Рынок");
  BOOST_TEST(refuses(table, "unknown encoding 'cp99'", with_option(&ReadOptions::encoding, "cp99")));
  BOOST_TEST(refuses(table, "is not valid 'ascii'", with_option(&ReadOptions::encoding, "ascii")));
  BOOST_TEST(nodes_of(parsed(encoded("a,€Š,1\n", "CP1252"))) == "a €Š");
  const std::string xml = "<?xml version='1.0' encoding='Shift_JIS'?><graphml><graph><node id='表'/></graph></graphml>";
  BOOST_TEST(nodes_of(parsed(encoded(xml, "SHIFT_JIS"))) == "表");
}

BOOST_AUTO_TEST_CASE(characters_and_line_ends_may_straddle_the_pieces_read) {
  // Each shift moves the boundaries to another byte of the row.
  for (int shift = 0; shift < 13; ++shift) {
    const std::string text = std::string(shift, ' ') + "from,to,cost\r\n" + repeated("ü,𝄞,1.5\r\n", 12000);
    BOOST_TEST(edges_of(parsed(shift % 2 == 0 ? text : encoded(text, "UTF-16"))) == "ü-𝄞:1.5");
    BOOST_TEST(refuses(text + "a,b,-1", "line 12002:"));
  }
}

BOOST_AUTO_TEST_CASE(a_truncated_file_is_never_read_as_another_network) {
  for (const char* name :
       {"quay.stp", "converted.stp", "quay.graphml", "quay.vrp", "quay-matrix.vrp", "quay.gr", "converted.lgf"}) {
    const std::string text = format_sample(name);
    const std::string whole = describe(parsed(text));
    for (std::size_t size = 0; size < text.size(); ++size) {
      try {
        BOOST_TEST(describe(parsed(text.substr(0, size))) == whole, name << " cut to " << size);
      } catch (const InputError& error) {
        BOOST_TEST(mentions(error.what(), "input"));
      }
    }
  }
  const std::string packed = gzipped(format_sample("quay.csv"));
  for (std::size_t size = 2; size < packed.size(); ++size) BOOST_TEST(refuses(packed.substr(0, size), "truncated"));
  BOOST_TEST(refuses("SECTION Graph\nE 1 2", "may be truncated"));
  BOOST_TEST(refuses(format_sample("quay.graphml").substr(0, 700), "truncated"));
  BOOST_TEST(refuses(with_replaced(format_sample("quay.stp"), "EOF", ""), "truncated"));
}

BOOST_AUTO_TEST_CASE(what_is_no_network_is_named) {
  BOOST_TEST(refuses("", "the file is empty"));
  BOOST_TEST(refuses("PK\3\4....", "save the sheet as CSV"));
  BOOST_TEST(refuses("ELF" + std::string(200, '\0') + "x", "not text"));
  BOOST_TEST(refuses("{\"nodes\": []}", "JSON"));
  BOOST_TEST(refuses("a,b,1", "did you mean 'graphml'", with_option(&ReadOptions::format, "grapml")));
  std::string damaged = gzipped(format_sample("quay.csv"));
  damaged[damaged.size() - 6] ^= 1;
  BOOST_TEST(refuses(damaged, "damaged"));
}

BOOST_AUTO_TEST_CASE(input_past_a_limit_is_refused) {
  const std::string endless(kMaxLineBytes + (5 << 20), 'x');
  BOOST_TEST(refuses("SECTION Graph\n" + endless, "line 2: the line is longer than the limit"));
  BOOST_TEST(refuses(endless, "line 1: the line is longer than the limit"));
  BOOST_TEST(refuses("<graphml><graph><node id='" + endless, "longer than the limit"));
  BOOST_TEST(
      refuses("from,to,cost\n\"" + repeated(endless.substr(0, 1 << 20) + "\n", 17), "not closed within the limit"));
  BOOST_TEST(refuses("from,to,cost\na,b,1" + std::string(kMaxColumns, ','), "more fields than the limit"));
  BOOST_TEST(refuses("from,to,cost\na," + endless.substr(0, kMaxNameBytes + 1) + ",1", "longer than the limit"));
  BOOST_TEST(refuses("<graphml>" + repeated("<a>", kMaxDepth), "nested deeper than the limit"));
  const std::string megabyte = gzipped("#" + endless.substr(0, 1 << 20) + "\n");
  BOOST_TEST(refuses(gzipped("SECTION Graph\n") + repeated(megabyte, 100), "times its size"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace treeroute::test
