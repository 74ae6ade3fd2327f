#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options/subcommand.h"

namespace vidlang {

/// One subcommand's parsed command line. Options go by their long names. Every mistake is a UsageError.
class Arguments {
public:
    Arguments(const Subcommand& subcommand, const std::vector<std::string>& words);

    bool has(const std::string& option) const { return values_.contains(option); }
    /// The last value given, else its variable's, else its first choice, else `otherwise`.
    std::string text(const std::string& option, const std::string& otherwise = {}) const;
    /// Every value given, in order.
    std::vector<std::string> all(const std::string& option) const;
    int number(const std::string& option, int least, int most, int otherwise) const;

    /// The words that are not options, those after `--` included.
    const std::vector<std::string>& operands() const { return operands_; }
    /// Removes the first operand, and gives it; empty if there is none.
    std::string take_first();
    /// Removes the operands that came after `--`, and gives them.
    std::vector<std::string> take_trailing();
    void expect_at_most(std::size_t operands) const;

private:
    void complete(const Option& option);

    std::map<std::string, std::vector<std::string>> values_;
    std::vector<std::string> operands_;
    std::size_t trailing_ = 0;
};

/// Nothing unless all of `text` is a decimal integer.
std::optional<int> whole_number(std::string_view text);

}  // namespace vidlang
