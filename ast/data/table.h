#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "ast/values/value.h"

namespace vidlang {

/// What is left out is found from the text.
struct TableOptions {
    std::optional<char> separator;
    /// The row that names the columns, from 1. With 0 there is none, and they are named A, B, C…
    std::optional<std::size_t> header;
};

/// The rows of a CSV or TSV text, as records of Strings. Its lines end in "\n". Throws a DataError.
ListValue read_table(std::string_view text, const std::string& file, const TableOptions& options = {});

/// The lines of a text, without their ends. Throws a DataError.
ListValue read_lines(std::string_view text, const std::string& file);

}  // namespace vidlang
