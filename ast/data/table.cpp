#include "ast/data/table.h"

#include <algorithm>
#include <map>
#include <memory>
#include <span>
#include <vector>

#include <fmt/format.h>

#include "ast/data/cells.h"
#include "ast/data/data_error.h"
#include "ast/data/table_layout.h"
#include "ast/data/typed_number.h"
#include "ast/source/script_limits.h"
#include "ast/values/record.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t most_remembered_names = 1000;

/// Without its punctuation too, so that `start_s` finds "Start (s)", and `file_name` finds "FileName".
std::string loose_key(std::string_view name) {
    const std::string key = column_key(name);
    std::string letters;
    for (std::string_view rest = key; !rest.empty();) {
        const char32_t character = take_character(rest).value_or(0);
        if (is_letter(character) || (character >= '0' && character <= '9')) {
            append_utf8(letters, character);
        }
    }
    return letters.empty() ? key : letters;
}

FieldNames keys_of(const FieldNames& names, std::string (*key)(std::string_view)) {
    std::vector<std::string> keys(names.all().size());
    std::transform(names.all().begin(), names.all().end(), keys.begin(), key);
    return FieldNames(std::move(keys));
}

/// A, B, … Z, AA, as a spreadsheet calls them.
std::string column_letters(std::size_t column) {
    return (column >= 26 ? column_letters(column / 26 - 1) : "") + static_cast<char>('A' + column % 26);
}

struct Columns {
    std::vector<std::string> names;
    /// Where each is in a row.
    std::vector<std::size_t> places;
};

class TableRows : public RecordStore {
public:
    TableRows(Cells cells, Columns columns, std::string file, std::uint32_t header_row)
        : cells_(std::move(cells)),
          names_(std::move(columns.names)),
          keys_(keys_of(names_, column_key)),
          loose_keys_(keys_of(names_, loose_key)),
          places_(std::move(columns.places)),
          file_(std::move(file)),
          header_row_(header_row) {}

    const FieldNames& names() const override { return names_; }
    bool is_from_file() const override { return true; }
    std::uint32_t depth() const override { return 1; }

    std::optional<std::size_t> find(std::string_view name) const override {
        if (const auto known = found_.find(name); known != found_.end()) {
            return known->second;
        }
        const std::optional<std::size_t> position = search(name);
        if (found_.size() < most_remembered_names) {
            found_.emplace(name, position);
        }
        return position;
    }

    Value field(std::size_t row, std::size_t position) const override {
        const std::string_view cell = cells_.at(cells_.rows()[row], places_[position]);
        const bool is_in_doubt = may_group_thousands(cell, '.') && has_decimal_commas(places_[position]);
        return is_in_doubt ? StringValue::among_decimal_commas(std::string(cell)) : StringValue(std::string(cell));
    }

    std::string place(std::size_t row) const override {
        return fmt::format("row {} of \"{}\"", cells_.rows()[row].number, file_);
    }

    std::string advice() const override {
        return header_row_ == 0 ? ""
                                : fmt::format("row {} was taken for the header, and `read` takes header: n for another",
                                              header_row_);
    }

private:
    bool has_decimal_commas(std::size_t column) const {
        const auto [known, is_new] = decimal_commas_.try_emplace(column);
        if (is_new) {
            known->second = std::any_of(cells_.rows().begin(), cells_.rows().end(), [&](const Cells::Row& row) {
                return has_decimal_comma(cells_.at(row, column));
            });
        }
        return known->second;
    }

    std::optional<std::size_t> search(std::string_view name) const {
        auto found = names_.find(name);
        found = found.first ? found : keys_.find(column_key(name));
        const auto [first, second] = found.first ? found : loose_keys_.find(loose_key(name));
        if (first && second) {
            throw Fault(FaultKind::out_of_range,
                        fmt::format("the field {} of \"{}\" is ambiguous: column {} is {}, and column {} is {}",
                                    short_literal(name), file_, column_letters(places_[*first]),
                                    short_literal(names_.all()[*first]), column_letters(places_[*second]),
                                    short_literal(names_.all()[*second])),
                        "rename one of them; where they differ at all, `field` takes the exact name");
        }
        return first;
    }

    Cells cells_;
    FieldNames names_;
    FieldNames keys_;
    FieldNames loose_keys_;
    std::vector<std::size_t> places_;
    std::string file_;
    std::uint32_t header_row_;
    /// Folding a name takes far longer than reading a cell.
    mutable std::map<std::string, std::optional<std::size_t>, std::less<>> found_;
    mutable std::map<std::size_t, bool> decimal_commas_;
};

/// Takes Excel's first line `sep=;`, which may be in quotes, or padded by a program that took it for a row.
std::optional<char> take_stated_separator(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    const std::string_view bare = line.substr(line.starts_with('"') ? 1 : 0);
    if (bare.size() < 5 || ascii_lower(bare.substr(0, 4)) != "sep=" || (bare[4] & 0x80) != 0 || bare[4] == '"' ||
        bare.find_first_not_of("\",;\t ", 5) != std::string_view::npos) {
        return std::nullopt;
    }
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    return bare[4];
}

/// A column without a name is left out if it is empty, and else is called by its letter.
Columns columns_of(const Cells& cells, const Cells::Row* header, std::span<const Cells::Row> body) {
    std::vector<bool> is_used(header != nullptr ? header->width : 0);
    for (const Cells::Row& row : body) {
        is_used.resize(std::max<std::size_t>(is_used.size(), row.width));
        for (std::size_t column = 0; column < row.width; ++column) {
            is_used[column] = is_used[column] || !cells.at(row, column).empty();
        }
    }
    Columns columns;
    for (std::size_t column = 0; column < is_used.size(); ++column) {
        const std::string_view name = header != nullptr ? stripped(cells.at(*header, column)) : "";
        if (!name.empty() || is_used[column]) {
            columns.names.push_back(name.empty() ? column_letters(column) : std::string(name));
            columns.places.push_back(column);
        }
    }
    return columns;
}

/// A separator that was typed in a cell moves all later cells of its row, which nothing else would show.
void check_width(const Cells& cells, const Cells::Row& header, const Cells::Row& row, const std::string& file,
                 char separator) {
    for (std::size_t column = header.width; column < row.width; ++column) {
        if (!cells.at(row, column).empty()) {
            throw DataError(
                Code::bad_data,
                fmt::format("row {} of \"{}\" has {} cells, but its header, row {}, has {}", row.number, file,
                            row.width, header.number, header.width),
                fmt::format("a cell that holds {} needs double quotes around it; `read` takes separator: and "
                            "header: if they were misjudged",
                            short_literal({&separator, 1})));
        }
    }
}

/// Tables that were pasted one under another repeat their header.
bool repeats_header(const Cells& cells, const Cells::Row& header, const Cells::Row& row) {
    for (std::size_t column = 0; column < header.width; ++column) {
        if (cells.at(row, column) != cells.at(header, column)) {
            return false;
        }
    }
    return header.width > 1;
}

const Cells::Row* header_of(const Cells& cells, const std::string& file, std::optional<std::size_t> number) {
    const std::vector<Cells::Row>& rows = cells.rows();
    if (!number) {
        return &rows[likeliest_header(cells)];
    }
    const auto row = std::find_if(rows.begin(), rows.end(), [&](const Cells::Row& r) { return r.number == *number; });
    if (row == rows.end() && *number != 0) {
        throw DataError(Code::bad_data, fmt::format("row {} of \"{}\" is empty, so it is no header", *number, file),
                        "rows count from 1, as in a spreadsheet");
    }
    return row == rows.end() ? nullptr : &*row;
}

}  // namespace

ListValue read_table(std::string_view text, const std::string& file, const TableOptions& options) {
    const std::optional<char> stated = take_stated_separator(text);
    const std::optional<char> given = options.separator ? options.separator : stated;
    const char separator = given ? *given : likeliest_separator(text, file);
    Cells cells(text, separator, file);
    if (cells.unclosed_row() != 0) {
        throw DataError(Code::bad_data,
                        fmt::format("row {} of \"{}\" has a quote that is never closed", cells.unclosed_row(), file),
                        R"(in a cell that starts with a quote, each further one is doubled: "a 5"" disk")");
    }
    if (cells.rows().empty()) {
        throw DataError(Code::bad_data, fmt::format("\"{}\" is empty", file), "a table starts with a row of names");
    }
    const std::span<const Cells::Row> rows = cells.rows();
    const Cells::Row* header = header_of(cells, file, options.header);
    const std::size_t first = header != nullptr ? static_cast<std::size_t>(header - rows.data()) + 1 : 0;
    std::vector<std::size_t> body;
    for (std::size_t at = first; at < rows.size(); ++at) {
        if (header != nullptr) {
            check_width(cells, *header, rows[at], file, separator);
        }
        if (header == nullptr || !repeats_header(cells, *header, rows[at])) {
            body.push_back(at);
        }
    }
    if (ends_in_totals(cells, body)) {
        body.pop_back();
    }
    Columns columns = columns_of(cells, header, rows.subspan(first));
    const std::uint32_t header_row = header != nullptr ? header->number : 0;
    const auto table = std::make_shared<const TableRows>(std::move(cells), std::move(columns), file, header_row);
    std::vector<Value> records;
    records.reserve(body.size());
    for (const std::size_t row : body) {
        records.emplace_back(RecordValue(table, row));
    }
    return ListValue(std::move(records));
}

ListValue read_lines(std::string_view text, const std::string& file) {
    // An editor leaves any number of line breaks at the end.
    text = text.substr(0, text.find_last_not_of('\n') + 1);
    std::vector<Value> lines;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        const bool is_long = line.size() > max_string_bytes;
        if (is_long || lines.size() == max_list_items) {
            throw DataError(Code::limit,
                            fmt::format("line {} of \"{}\" is over the limit of {} {}", lines.size() + 1, file,
                                        is_long ? max_string_bytes : max_list_items, is_long ? "bytes" : "lines"));
        }
        lines.emplace_back(StringValue(std::string(line)));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    return ListValue(std::move(lines));
}

}  // namespace vidlang
