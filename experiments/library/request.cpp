#include "cli/options/options.hpp"
#include "library/request_data.hpp"
#include "support/text.hpp"

namespace treeroute {

Request::Request() : data_(std::make_unique<Data>()) {
  declare_solve_options(data_->arguments);
}

Request::Request(const Request& other) : data_(std::make_unique<Data>(*other.data_)) {}

Request& Request::operator=(const Request& other) {
  if (this != &other) *data_ = *other.data_;
  return *this;
}

Request::~Request() = default;

std::vector<std::string> Request::option_names() {
  return names_in(Request().data_->arguments.options());
}

Request& Request::set(const std::string& option, const std::string& value) {
  data_->arguments.set(option, value);
  return *this;
}

Request& Request::set(const std::string& option, double value) {
  return set(option, format_number(value));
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
