#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "ast/data/cells.h"

// What a CSV file does not say about itself.

namespace vidlang {

/// The comma, semicolon, tab or bar that parts the first rows most evenly; 0 if there seems to be one column.
char likeliest_separator(std::string_view text, const std::string& file);

/// Which of the rows, of which there must be one, names the columns. Titles and notes may stand above it.
std::size_t likeliest_header(const Cells& cells);

/// Whether the last of these rows is labelled as their total, and has the sum of the others in some column.
bool ends_in_totals(const Cells& cells, std::span<const std::size_t> body);

}  // namespace vidlang
