#include "cli/options/arguments.h"

#include <algorithm>
#include <charconv>
#include <cstdlib>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>
#include <fmt/format.h>

#include "ast/source/spelling.h"

namespace vidlang {
namespace {

namespace po = boost::program_options;

po::options_description description_of(const Options& options) {
    po::options_description description;
    for (const Option& option : options) {
        const std::string names = option.letter != 0 ? fmt::format("{},{}", option.name, option.letter) : option.name;
        if (option.value.empty()) {
            description.add_options()(names.c_str(), "");
        } else {
            description.add_options()(names.c_str(), po::value<std::string>(), "");
        }
    }
    return description;
}

[[noreturn]] void refuse_unknown_option(const std::string& written, const Options& options) {
    const std::string name = written.substr(0, written.find('='));
    Speller speller(name);
    for (const Option& option : options) {
        speller.offer("--" + option.name);
    }
    const std::string hint = name.starts_with("--") ? speller.hint() : "";
    throw UsageError(fmt::format("unknown option '{}'{}{}", name, hint.empty() ? "" : "; ", hint));
}

std::vector<po::option> parse_words(const Options& options, const std::vector<std::string>& words) {
    // An abbreviation that works today could be ambiguous once an option is added.
    constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    const po::options_description description = description_of(options);
    try {
        return po::command_line_parser(words).options(description).style(style).run().options;
    } catch (const po::unknown_option& error) {
        refuse_unknown_option(error.get_option_name(), options);
    } catch (const po::error& error) {
        throw UsageError(error.what());
    }
}

}  // namespace

Arguments::Arguments(const Subcommand& subcommand, const std::vector<std::string>& words) {
    const Options options = subcommand.options_with_help();
    const auto dashes = std::find(words.begin(), words.end(), "--");
    for (const po::option& parsed : parse_words(options, {words.begin(), dashes})) {
        std::vector<std::string>& values = parsed.string_key.empty() ? operands_ : values_[parsed.string_key];
        values.insert(values.end(), parsed.value.begin(), parsed.value.end());
    }
    if (dashes != words.end()) {
        trailing_ = static_cast<std::size_t>(words.end() - dashes - 1);
        operands_.insert(operands_.end(), dashes + 1, words.end());
    }
    for (const Option& option : options) {
        complete(option);
    }
}

void Arguments::complete(const Option& option) {
    const char* variable = option.variable.empty() ? nullptr : std::getenv(option.variable.c_str());
    if (!has(option.name) && variable != nullptr && *variable != 0) {
        values_[option.name] = {variable};
    }
    if (option.choices.empty()) {
        return;
    }
    const std::string choice = text(option.name, option.choices.front());
    if (std::find(option.choices.begin(), option.choices.end(), choice) == option.choices.end()) {
        throw UsageError(
            fmt::format("--{} takes one of {}, not '{}'", option.name, fmt::join(option.choices, ", "), choice));
    }
    values_[option.name] = {choice};
}

std::string Arguments::text(const std::string& option, const std::string& otherwise) const {
    const std::vector<std::string> values = all(option);
    return values.empty() ? otherwise : values.back();
}

std::vector<std::string> Arguments::all(const std::string& option) const {
    return has(option) ? values_.at(option) : std::vector<std::string>();
}

int Arguments::number(const std::string& option, int least, int most, int otherwise) const {
    if (!has(option)) {
        return otherwise;
    }
    const std::optional<int> value = whole_number(text(option));
    if (!value || *value < least || *value > most) {
        throw UsageError(
            fmt::format("--{} takes a whole number from {} to {}, not '{}'", option, least, most, text(option)));
    }
    return *value;
}

std::string Arguments::take_first() {
    if (operands_.empty()) {
        return {};
    }
    std::string first = std::move(operands_.front());
    operands_.erase(operands_.begin());
    trailing_ = std::min(trailing_, operands_.size());
    return first;
}

std::vector<std::string> Arguments::take_trailing() {
    std::vector<std::string> taken(operands_.end() - static_cast<std::ptrdiff_t>(trailing_), operands_.end());
    operands_.resize(operands_.size() - trailing_);
    trailing_ = 0;
    return taken;
}

void Arguments::expect_at_most(std::size_t operands) const {
    if (operands_.size() > operands) {
        throw UsageError(fmt::format("unexpected argument '{}'", operands_[operands]));
    }
}

std::optional<int> whole_number(std::string_view text) {
    int value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc() && end == text.data() + text.size() ? std::optional(value) : std::nullopt;
}

}  // namespace vidlang
