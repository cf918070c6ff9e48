#include "cli/arguments.hpp"

#include <fmt/format.h>
#include <tclap/CmdLine.h>
#include <treeroute/error.hpp>

#include <memory>
#include <sstream>

#include "cli/argument_file.hpp"
#include "cli/command.hpp"
#include "options/table.hpp"
#include "output/paths.hpp"
#include "support/text.hpp"

namespace treeroute {
namespace {

constexpr std::size_t kHelpIndent = 30;
constexpr std::size_t kHelpWidth = 100;

/// Prints `start`, then the text wrapped in a column that begins at `indent`.
void print_wrapped(std::string start, const std::string& text, std::size_t indent) {
  std::string line = std::move(start);
  std::istringstream words(text);
  bool first = true;
  for (std::string word; words >> word; first = false) {
    if (first ? !line.empty() && line.size() >= indent : line.size() + 1 + word.size() > kHelpWidth) {
      fmt::print("{}\n", line);
      line.clear();
    }
    line.resize(line.size() <= indent ? indent : line.size() + 1, ' ');
    line += word;
  }
  fmt::print("{}\n", line);
}

}  // namespace

class Arguments::Parser : public TCLAP::StdOutput {
 public:
  explicit Parser(Arguments& arguments) : arguments_(arguments), line_(arguments.description_, ' ', TREEROUTE_VERSION) {
    line_.setOutput(this);
    line_.setExceptionHandling(false);
    for (const auto& [known, texts] : arguments.entries()) {
      if (known.is_flag()) {
        declared_.push_back(std::make_unique<TCLAP::SwitchArg>("", known.name, known.help));
      } else {
        declared_.push_back(
            std::make_unique<TCLAP::MultiArg<std::string>>("", known.name, known.help, false, known.value_name));
      }
      line_.add(*declared_.back());
    }
  }

  /// TCLAP would take a mistyped option for a file, so the other words are set aside first.
  std::vector<std::string> parse(const std::vector<std::string>& words) {
    take_words(words, 0);
    try {
      line_.parse(options_);
    } catch (const TCLAP::ArgException& error) {
      throw InputError(fmt::format("{} {}", error.argId(), error.error()));
    }
    return others_;
  }

  void usage(TCLAP::CmdLineInterface& line) override {
    fmt::print("Usage: treeroute {} {}\n\n", arguments_.command_, arguments_.usage_);
    print_wrapped("", line.getMessage(), 0);
    fmt::print("\nOptions:\n");
    for (const auto& [known, texts] : arguments_.entries()) {
      print_wrapped(fmt::format("  --{} {}", known.name, known.value_name), known.full_help(), kHelpIndent);
    }
    print_wrapped("  @FILE", "Take more arguments from a file.", kHelpIndent);
    print_wrapped("  --help", "Show this text.", kHelpIndent);
  }

  void version(TCLAP::CmdLineInterface& line) override { fmt::print("treeroute {}\n", line.getVersion()); }

 private:
  /// `depth` counts the files of arguments that these words lie within.
  void take_words(const std::vector<std::string>& words, int depth) {
    constexpr int kDeepest = 10;
    for (auto word = words.begin(); word != words.end() && !asks_help_; ++word) {
      if (*word == "--") {
        others_.insert(others_.end(), word + 1, words.end());
        break;
      }
      const std::string* following = word + 1 == words.end() ? nullptr : &word[1];
      if (names_argument_file(*word)) {
        if (depth == kDeepest) throw InputError(*word + " includes itself, or lies within too many other files");
        arguments_.argument_files_.push_back(word->substr(1));
        take_words(read_argument_file(word->substr(1)), depth + 1);
      } else if (word->size() < 2 || word->front() != '-') {
        others_.push_back(*word);
      } else if (*word == "--help" || *word == "-h" || *word == "--version") {
        options_ = {"treeroute", *word};
        asks_help_ = true;
      } else if (depth > 0 && is_only_for_solving(word->substr(0, word->find('=')))) {
        word += word->find('=') == std::string::npos && following != nullptr && following->rfind("--", 0) != 0 ? 1 : 0;
      } else {
        word += take_option(*word, following);
      }
    }
  }

  /// A command that does not solve passes over the method in a file of arguments, so that one file serves all commands.
  bool is_only_for_solving(const std::string& flag) const {
    const auto lists = [&](const OptionList& options) {
      return std::any_of(options.begin(), options.end(),
                         [&](const Option& option) { return "--" + option.name == flag; });
    };
    const auto is_it = [&](const Entry& entry) { return "--" + entry.option.name == flag; };
    return lists(solve_options()) && !lists(problem_options()) && !lists(input_options()) &&
           std::none_of(arguments_.entries().begin(), arguments_.entries().end(), is_it);
  }

  const Option& option_of(const std::string& flag) const {
    std::vector<std::string> flags;
    for (const auto& [known, texts] : arguments_.entries()) {
      if (flags.emplace_back("--" + known.name) == flag) return known;
    }
    flags.insert(flags.end(), {"--help", "--version"});
    throw InputError(fmt::format("unknown option '{}'{}", flag, did_you_mean(flag, flags)));
  }

  /// Sets an option, and appends it and its value. Returns 1 if that value was the following word.
  int take_option(const std::string& word, const std::string* following) {
    const std::size_t equals = word.find('=');
    const std::string spelled = word.substr(0, equals);
    if (spelled.rfind("--", 0) != 0) {
      throw InputError(fmt::format("unknown option '{}'; options start with --", spelled));
    }
    const std::string name = spelled.substr(2);
    const bool is_flag = option_of(spelled).is_flag();
    const bool attached = equals != std::string::npos;
    if (is_flag && attached) throw InputError(spelled + " takes no value");
    const bool follows = !is_flag && !attached && following != nullptr && following->rfind("--", 0) != 0;
    const std::string value = attached ? word.substr(equals + 1) : follows ? *following : "";
    arguments_.set(name, value);
    options_.push_back(spelled);
    if (!is_flag) options_.push_back(value);
    return follows ? 1 : 0;
  }

  Arguments& arguments_;
  std::vector<std::unique_ptr<TCLAP::Arg>> declared_;
  TCLAP::CmdLine line_;
  std::vector<std::string> options_{"treeroute"};
  std::vector<std::string> others_;
  bool asks_help_ = false;
};

std::vector<std::string> Arguments::parse(const std::vector<std::string>& words, std::size_t least, std::size_t most) {
  flag("quiet", "Print no notes, warnings or progress.");
  try {
    std::vector<std::string> others = Parser(*this).parse(words);
    set_quiet(has("quiet"));
    if (others.size() < least) throw InputError("an argument is missing");
    if (others.size() > most) throw InputError(fmt::format("unexpected argument '{}'", others[most]));
    return others;
  } catch (const InputError& error) {
    throw InputError(
        fmt::format("{}\nUsage: treeroute {} {}  (--help lists the options)", error.what(), command_, usage_));
  }
}

void Arguments::check_outputs(const std::vector<std::string>& outputs, std::vector<std::string> inputs) const {
  for (const std::string& file : files()) inputs.push_back(file);
  inputs.insert(inputs.end(), argument_files_.begin(), argument_files_.end());
  treeroute::check_outputs(outputs, inputs);
}

}  // namespace treeroute
