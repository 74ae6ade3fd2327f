#include "ast/data/cells.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/data/data_error.h"
#include "ast/source/script_limits.h"

namespace vidlang {

Cells::Cells(std::string_view text, char separator, const std::string& file, std::size_t most_rows)
    : separator_(separator) {
    text_.reserve(most_rows == SIZE_MAX ? text.size() : 0);
    while (!text.empty() && rows_.size() < most_rows) {
        row_ = {row_.number + 1, static_cast<std::uint32_t>(bounds_.size() - 1)};
        for (bool goes_on = true; goes_on;) {
            take_cell(text);
            if (unclosed_row_ != 0) {
                return;
            }
            ++row_.width;
            check_limits(file, text_.size() - bounds_.back());
            bounds_.push_back(static_cast<std::uint32_t>(text_.size()));
            goes_on = !text.empty() && text.front() != '\n';
            text.remove_prefix(text.empty() ? 0 : 1);
        }
        if (bounds_[row_.first_cell] == bounds_.back()) {
            bounds_.resize(row_.first_cell + 1);
        } else {
            rows_.push_back(row_);
        }
    }
}

void Cells::check_limits(const std::string& file, std::size_t cell_bytes) const {
    const auto check = [&](std::size_t count, std::size_t most, const char* what) {
        if (count > most) {
            throw DataError(Code::limit,
                            fmt::format("row {} of \"{}\" is over the limit of {} {}", row_.number, file, most, what));
        }
    };
    if (row_.width > max_table_columns || cell_bytes > max_string_bytes || bounds_.size() > max_table_cells ||
        rows_.size() > max_list_items) {
        check(row_.width, max_table_columns, "columns");
        check(cell_bytes, max_string_bytes, "bytes in a cell");
        check(bounds_.size(), max_table_cells, "cells in a table");
        check(rows_.size(), max_list_items, "rows in a table");
    }
}

std::string_view Cells::at(const Row& row, std::size_t column) const {
    if (column >= row.width) {
        return {};
    }
    const std::size_t cell = row.first_cell + column;
    return std::string_view(text_).substr(bounds_[cell], bounds_[cell + 1] - bounds_[cell]);
}

void Cells::skip_blanks(std::string_view& rest) const {
    while (!rest.empty() && (rest.front() == ' ' || rest.front() == '\t') && rest.front() != separator_) {
        rest.remove_prefix(1);
    }
}

void Cells::take_cell(std::string_view& rest) {
    skip_blanks(rest);
    if (rest.empty() || rest.front() != '"' || !take_quoted(rest)) {
        take_plain(rest);
    }
}

void Cells::take_plain(std::string_view& rest) {
    const char* const begin = rest.data();
    const char* const limit = begin + rest.size();
    const char* end = begin;
    while (end != limit && *end != separator_ && *end != '\n') {
        ++end;
    }
    rest.remove_prefix(end - begin);
    while (end != begin && (end[-1] == ' ' || end[-1] == '\t')) {
        --end;
    }
    text_.append(begin, end - begin);
}

/// False for a cell such as `"Hello" she said`, which someone typed, and whose quotes are its own.
bool Cells::take_quoted(std::string_view& rest) {
    const std::size_t start = text_.size();
    std::string_view ahead = rest.substr(1);
    for (bool is_doubled = true; is_doubled;) {
        const std::size_t quote = ahead.find('"');
        if (quote == std::string_view::npos) {
            unclosed_row_ = row_.number;
            return true;
        }
        is_doubled = ahead.substr(quote + 1).starts_with('"');
        text_.append(ahead.substr(0, quote + (is_doubled ? 1 : 0)));
        ahead.remove_prefix(quote + (is_doubled ? 2 : 1));
    }
    skip_blanks(ahead);
    if (ahead.empty() || ahead.front() == separator_ || ahead.front() == '\n') {
        rest = ahead;
        return true;
    }
    ++stray_quotes_;
    // Across lines, the quote that seemed to close this cell most likely opens a later one.
    unclosed_row_ = text_.find('\n', start) != std::string::npos ? row_.number : 0;
    text_.resize(start);
    return unclosed_row_ != 0;
}

}  // namespace vidlang
