#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace vidlang {

/// The cells of a CSV text, without their quotes, and without the rows that hold nothing.
class Cells {
public:
    struct Row {
        std::uint32_t number = 0;  ///< From 1, as a spreadsheet shows it.
        std::uint32_t first_cell = 0;
        std::uint32_t width = 0;
    };

    /// `separator` is 0 for one column. Reading stops after `most_rows`, or at a quote that is never closed.
    /// Throws a DataError at a limit.
    Cells(std::string_view text, char separator, const std::string& file, std::size_t most_rows = SIZE_MAX);

    const std::vector<Row>& rows() const { return rows_; }
    /// Empty beyond the row's end.
    std::string_view at(const Row& row, std::size_t column) const;
    /// The cells that start with a quote and go on after its partner, which a wrong separator causes.
    std::size_t stray_quotes() const { return stray_quotes_; }
    /// The row at which reading stopped for a quote that is never closed, or 0.
    std::uint32_t unclosed_row() const { return unclosed_row_; }

private:
    /// Each takes one cell from the front of `rest`, and leaves what ends it.
    void take_cell(std::string_view& rest);
    void take_plain(std::string_view& rest);
    bool take_quoted(std::string_view& rest);
    void skip_blanks(std::string_view& rest) const;
    void check_limits(const std::string& file, std::size_t cell_bytes) const;

    char separator_;
    /// All cells end to end. Cell n lies between bounds n and n + 1.
    std::string text_;
    std::vector<std::uint32_t> bounds_{0};
    std::vector<Row> rows_;
    Row row_;
    std::size_t stray_quotes_ = 0;
    std::uint32_t unclosed_row_ = 0;
};

}  // namespace vidlang
