#include "ast/data/table_layout.h"

#include <algorithm>
#include <array>
#include <map>
#include <optional>
#include <vector>

#include "ast/data/data_error.h"
#include "ast/data/typed_number.h"
#include "ast/values/strings.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

constexpr std::size_t sampled_rows = 50;
constexpr std::size_t summed_columns = 20;
constexpr std::size_t sampled_bytes = std::size_t{512} << 10;

/// The whole lines at the start.
std::string_view sample_of(std::string_view text) {
    return text.size() <= sampled_bytes ? text
                                        : text.substr(0, std::min(text.rfind('\n', sampled_bytes), sampled_bytes));
}

/// A number, a time or a date, which a column is seldom named.
bool is_figure(std::string_view cell) {
    return cell.find_first_of("0123456789") != std::string_view::npos &&
           cell.find_first_not_of("0123456789.,:;/+-% ") == std::string_view::npos;
}

struct RowFacts {
    std::size_t filled = 0;
    std::size_t first_filled = 0;
    bool has_figure = false;
    bool has_label = false;
    bool follows_gap = false;

    bool may_be_names() const { return !has_figure && !has_label; }
};

std::vector<RowFacts> facts_of_first_rows(const Cells& cells) {
    std::vector<RowFacts> all(std::min(cells.rows().size(), sampled_rows));
    for (std::size_t at = 0; at < all.size(); ++at) {
        const Cells::Row& row = cells.rows()[at];
        RowFacts& facts = all[at];
        facts.follows_gap = at > 0 && row.number > cells.rows()[at - 1].number + 1;
        for (std::size_t column = 0; column < row.width; ++column) {
            const std::string_view cell = cells.at(row, column);
            facts.first_filled = facts.filled == 0 ? column : facts.first_filled;
            facts.filled += cell.empty() ? 0 : 1;
            facts.has_figure = facts.has_figure || is_figure(cell);
            // As in "Exported by:", beside a name.
            facts.has_label = facts.has_label || (cell.ends_with(':') && !cells.at(row, column + 1).empty() &&
                                                  !cells.at(row, column + 1).ends_with(':'));
        }
    }
    return all;
}

/// A header above the first full row leaves some columns unnamed. A title is alone in the first column.
std::optional<std::size_t> partial_header(const std::vector<RowFacts>& rows, std::size_t full) {
    std::optional<std::size_t> widest;
    for (std::size_t at = 0; at < full; ++at) {
        const RowFacts& row = rows[at];
        const bool is_title = row.filled == 1 && (row.first_filled <= rows[full].first_filled || rows[full].filled > 2);
        if (row.may_be_names() && !is_title && (!widest || row.filled > rows[*widest].filled)) {
            widest = at;
        }
    }
    return widest;
}

/// Whether the first full row, though it may be names, is only the first to use a column that has no name.
bool is_body_row(const std::vector<RowFacts>& rows, std::size_t full, std::size_t partial) {
    const auto below = rows.begin() + static_cast<std::ptrdiff_t>(full) + 1;
    const auto wider =
        std::count_if(below, rows.end(), [&](const RowFacts& r) { return r.filled > rows[partial].filled; });
    const bool figures_start = below != rows.end() && below->has_figure;
    return !rows[full].follows_gap && !figures_start && 2 * wider <= rows.end() - below;
}

/// How many rows have the commonest number of cells, if that is several.
std::ptrdiff_t evenness(const Cells& cells) {
    const std::vector<Cells::Row>& rows = cells.rows();
    const auto first = std::find_if(rows.begin(), rows.end(), [](const Cells::Row& row) { return row.width > 1; });
    std::map<std::size_t, std::ptrdiff_t> by_width;
    std::ptrdiff_t most = 0;
    std::ptrdiff_t parted = 0;
    for (auto row = first; row != rows.end(); ++row) {
        most = row->width > 1 ? std::max(most, ++by_width[row->width]) : most;
        parted += row->width > 1 ? 1 : 0;
    }
    if (first == rows.end() || first == rows.begin()) {
        return most;
    }
    // Under a first row that is not parted, this is a title above a table, or else one column with commas in it.
    const bool follows_gap = first->number > first[-1].number + 1;
    const bool is_table = (parted > 1 || follows_gap) && 2 * parted > rows.end() - first;
    return is_table && !is_figure(cells.at(*first, 0)) ? most : 0;
}

bool is_total_label(std::string_view cell) {
    constexpr auto labels =
        std::to_array<std::string_view>({"total", "totals", "grand total", "sum", "summe", "gesamt", "totale", "totaal",
                                         "somme", "suma", "итого", "合計", "合计", "합계"});
    return cell.size() < 20 && std::find(labels.begin(), labels.end(), lower_case(stripped(cell, ":"))) != labels.end();
}

bool column_adds_up(const Cells& cells, std::span<const std::size_t> body, std::size_t column) {
    const auto number_in = [&](std::size_t row) {
        const std::string_view cell = cells.at(cells.rows()[row], column);
        return cell.empty() ? 0 : typed_number(cell);
    };
    try {
        Rational rest = number_in(body.back());
        if (rest == 0) {
            return false;
        }
        for (const std::size_t row : body.first(body.size() - 1)) {
            rest -= number_in(row);
        }
        // A spreadsheet saves its sum rounded.
        return rest.abs() <= Rational(1, 100);
    } catch (const DataError&) {
        return false;
    } catch (const Fault&) {
        return false;
    }
}

}  // namespace

bool ends_in_totals(const Cells& cells, std::span<const std::size_t> body) {
    if (body.size() < 3) {
        return false;
    }
    const Cells::Row& last = cells.rows()[body.back()];
    std::size_t column = 0;
    while (cells.at(last, column).empty()) {
        ++column;
    }
    if (!is_total_label(cells.at(last, column))) {
        return false;
    }
    for (const std::size_t end = std::min<std::size_t>(last.width, column + summed_columns); ++column < end;) {
        if (column_adds_up(cells, body, column)) {
            return true;
        }
    }
    return false;
}

char likeliest_separator(std::string_view text, const std::string& file) {
    char best = 0;
    std::ptrdiff_t best_score = 0;
    // Of equals the first wins, because cells hold commas more often than the others.
    for (const char separator : {'\t', ';', ',', '|'}) {
        const Cells cells(sample_of(text), separator, file, sampled_rows);
        if (cells.rows().empty() && cells.unclosed_row() == 0 && text.find(separator) != std::string_view::npos) {
            return separator;
        }
        const std::ptrdiff_t even = evenness(cells);
        const std::ptrdiff_t score =
            even == 0 ? 0 : std::max<std::ptrdiff_t>(4 * even - static_cast<std::ptrdiff_t>(cells.stray_quotes()), 1);
        if (score > best_score) {
            best = separator;
            best_score = score;
        }
    }
    return best;
}

std::size_t likeliest_header(const Cells& cells) {
    const std::vector<RowFacts> rows = facts_of_first_rows(cells);
    const auto is_narrower = [](const RowFacts& a, const RowFacts& b) { return a.filled < b.filled; };
    const auto widest = std::max_element(rows.begin(), rows.end(), is_narrower);
    const auto full = static_cast<std::size_t>(widest - rows.begin());
    const std::optional<std::size_t> partial = partial_header(rows, full);
    if (widest->may_be_names()) {
        return partial && is_body_row(rows, full, *partial) ? *partial : full;
    }
    // Notes above the table may be as wide as it is, but an empty row parts them from it.
    const auto after_notes = std::find_if(widest, rows.end(), [](const RowFacts& row) { return row.follows_gap; });
    const bool has_notes = after_notes != rows.end() && after_notes->may_be_names() &&
                           after_notes->filled == widest->filled && after_notes + 1 != rows.end();
    return partial.value_or(has_notes ? static_cast<std::size_t>(after_notes - rows.begin()) : full);
}

}  // namespace vidlang
