#include <fmt/format.h>

#include "library/data.hpp"
#include "support/ranges.hpp"
#include "support/text.hpp"

namespace treeroute {

Request::Request() : data_(std::make_unique<Data>()) {
  data_->options.declare(solve_options());
  data_->spelling = Spelling::by_name();
}

Request::Request(const Request& other) : data_(std::make_unique<Data>(*other.data_)) {}

Request& Request::operator=(const Request& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

Request::~Request() = default;

std::vector<std::string> Request::option_names() {
  return names_in(solve_options());
}

Request& Request::set(const std::string& option, const std::string& value) {
  if (std::vector<std::string> names = option_names(); !among(names, option)) {
    for (std::string& name : names) name = data_->spelling.of(name);
    throw InputError(fmt::format("unknown option '{}'{}", option, did_you_mean(option, names)));
  }
  data_->spelling.in_errors_of([&] { data_->options.set(option, value); });
  return *this;
}

Request& Request::set(const std::string& option, double value) {
  return set(option, format_number(value));
}

Request& Request::spell(const std::string& option, const std::string& word) {
  data_->spelling.set(solve_option(option).name, word);
  return *this;
}

Request& Request::add_cable(const std::string& name, const std::string& capacity, double cost) {
  data_->cables.push_back({name, Decimal::parse(capacity, "the capacity of cable '" + name + "',"), cost});
  return *this;
}

Request& Request::use_oracle(std::shared_ptr<const SteinerOracle> oracle) {
  data_->oracle = std::move(oracle);
  return *this;
}

Request& Request::on_progress(std::function<void(const SolveProgress&)> progress) {
  data_->progress = std::move(progress);
  return *this;
}

Request& Request::stop_on(const StopToken& stop) {
  data_->stop = stop;
  return *this;
}

}  // namespace treeroute
