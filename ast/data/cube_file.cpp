#include "ast/data/cube_file.h"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include <fmt/format.h>

namespace vidlang {
namespace {

constexpr int longest_curves = 65'536;
constexpr int widest_cube = 256;
/// Far beyond any colour, and small enough that no sum of such numbers overflows.
constexpr float largest_cube_number = 1e9F;

class CubeReader {
public:
    Lut read(std::string_view text) && {
        text.remove_prefix(text.starts_with("\uFEFF") ? 3 : 0);
        while (!text.empty()) {
            const auto end = static_cast<std::size_t>(
                std::find_if(text.begin(), text.end(), [](char c) { return c == '\n' || c == '\r'; }) - text.begin());
            ++line_;
            read_line(text.substr(0, end));
            text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
        }
        line_ = std::max<std::size_t>(line_, 1);
        require_size();
        if (rows_ < rows_needed()) {
            throw CubeError(line_, fmt::format("the table ends after {} of its {} rows", rows_, rows_needed()),
                            "the file may have been cut short; export or download it again");
        }
        return std::move(lut_);
    }

private:
    void read_line(std::string_view line) {
        const auto is_space = [](char c) { return c == ' ' || c == '\t'; };
        line = line.substr(0, line.find('#'));
        words_.clear();
        for (auto from = std::find_if_not(line.begin(), line.end(), is_space); from != line.end();) {
            const auto to = std::find_if(from, line.end(), is_space);
            words_.emplace_back(from, to);
            from = std::find_if_not(to, line.end(), is_space);
        }
        if (words_.empty()) {
            return;
        }
        if (words_[0][0] >= 'A' && words_[0][0] <= 'Z' && rows_ == 0) {
            read_keyword(words_[0], std::span(words_).subspan(1));
        } else {
            read_row();
        }
    }

    /// Others, such as TITLE and what makers add, do not change the colours.
    void read_keyword(std::string_view keyword, std::span<const std::string_view> values) {
        if (keyword == "LUT_1D_SIZE") {
            read_size(lut_.curves, values, longest_curves);
        } else if (keyword == "LUT_3D_SIZE") {
            read_size(lut_.cube, values, widest_cube);
        } else if (keyword == "DOMAIN_MIN" || keyword == "DOMAIN_MAX") {
            (keyword == "DOMAIN_MIN" ? domain_low_ : domain_high_) = numbers<3>(values);
            range_line_ = line_;
        } else if (keyword == "LUT_1D_INPUT_RANGE" || keyword == "LUT_3D_INPUT_RANGE") {
            Lut::Grid& grid = keyword == "LUT_1D_INPUT_RANGE" ? lut_.curves : lut_.cube;
            const auto [low, high] = numbers<2>(values);
            grid.low.fill(low);
            grid.high.fill(high);
            range_line_ = line_;
        }
    }

    void read_size(Lut::Grid& grid, std::span<const std::string_view> values, int most) const {
        const float size = numbers<1>(values)[0];
        if (grid.size != 0) {
            throw CubeError(line_, fmt::format("{} is given twice", words_[0]));
        }
        if (size < 2 || size > static_cast<float>(most) || size != std::floor(size)) {
            throw CubeError(line_, fmt::format("{} must be a whole number from 2 to {}", words_[0], most));
        }
        grid.size = static_cast<int>(size);
    }

    void read_row() {
        if (rows_ == 0) {
            require_size();
            settle_ranges();
        }
        const auto [red, green, blue] = numbers<3>(words_);
        if (rows_ == rows_needed()) {
            throw CubeError(line_, fmt::format("the table goes on after the {} rows that its size asks for", rows_));
        }
        (std::cmp_less(rows_++, lut_.curves.size) ? lut_.curves : lut_.cube).entries.push_back({red, green, blue, 0});
    }

    void require_size() const {
        if (rows_needed() == 0) {
            throw CubeError(line_, "no LUT_3D_SIZE or LUT_1D_SIZE comes before this",
                            "`lut` reads the `.cube` format only");
        }
    }

    void settle_ranges() {
        Lut::Grid& first = lut_.curves.size > 0 ? lut_.curves : lut_.cube;
        first.low = domain_low_.value_or(first.low);
        first.high = domain_high_.value_or(first.high);
        for (std::size_t channel = 0; channel < 3; ++channel) {
            for (const Lut::Grid* grid : {&lut_.curves, &lut_.cube}) {
                if (grid->high.at(channel) - grid->low.at(channel) < 1 / largest_cube_number) {
                    throw CubeError(range_line_, "the input range must end above its start");
                }
            }
        }
    }

    std::size_t rows_needed() const {
        const auto side = static_cast<std::size_t>(lut_.cube.size);
        return static_cast<std::size_t>(lut_.curves.size) + side * side * side;
    }

    template <std::size_t Count>
    std::array<float, Count> numbers(std::span<const std::string_view> words) const {
        if (words.size() != Count) {
            throw CubeError(line_, fmt::format("this line needs {} number{}, but has {}", Count, Count == 1 ? "" : "s",
                                               words.size()));
        }
        std::array<float, Count> values{};
        for (std::size_t at = 0; at < Count; ++at) {
            const std::string_view word = words[at].substr(words[at].starts_with('+') ? 1 : 0);
            double value = 0;
            const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
            if (error != std::errc() || end != word.data() + word.size() || !(std::abs(value) <= largest_cube_number)) {
                throw CubeError(line_, fmt::format("value {} of this line is not a usable number", at + 1),
                                word.find(',') != std::string_view::npos ? "a number has a point, and no comma" : "");
            }
            values.at(at) = static_cast<float>(value);
        }
        return values;
    }

    Lut lut_;
    std::optional<std::array<float, 3>> domain_low_;
    std::optional<std::array<float, 3>> domain_high_;
    std::vector<std::string_view> words_;
    std::size_t line_ = 0;
    std::size_t range_line_ = 0;
    std::size_t rows_ = 0;
};

}  // namespace

Lut read_cube(std::string_view text) {
    return CubeReader().read(text);
}

}  // namespace vidlang
