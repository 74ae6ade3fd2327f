#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

#include "ast/source/codes.h"

namespace vidlang {

// The limits of data files. docs/limits.md states them.

constexpr std::size_t max_data_bytes = std::size_t{64} << 20;
/// As many as a spreadsheet has.
constexpr std::size_t max_table_columns = 16'384;
constexpr std::size_t max_table_cells = 20'000'000;
constexpr std::size_t max_json_values = 4'000'000;

/// Data that cannot be read. The command that was given it adds the place in the script.
class DataError : public std::runtime_error {
public:
    DataError(Code code, const std::string& message, std::string hint = {})
        : std::runtime_error(message), code_(code), hint_(std::move(hint)) {}

    Code code() const { return code_; }
    const std::string& hint() const { return hint_; }

private:
    Code code_;
    std::string hint_;
};

}  // namespace vidlang
