#include "tests/support/test_card.h"

#include <algorithm>

namespace vidlang::test {
namespace {

constexpr int number_mask = 0xFFF;
constexpr double least_contrast = 12;

/// The offset keeps an all-black and an all-white card from being valid.
int with_checksum(int number) {
    const int checksum = (number + 3 * (number >> 4) + 5 * (number >> 8) + 6) & 0xF;
    return checksum << 12 | number;
}

}  // namespace

std::string draw_card(int number, Colour colour) {
    const int bits = with_checksum(number & number_mask);
    std::string frame;
    for (std::size_t plane = 0; plane < 3; ++plane) {
        for (int cell = 0; cell < card_columns * card_rows; ++cell) {
            const Colour& ink = (bits >> cell & 1) != 0 ? video_white : video_black;
            frame += static_cast<char>(static_cast<int>((cell < card_cells ? ink : colour)[plane]));
        }
    }
    return frame;
}

int read_card(const std::array<double, card_cells>& cells) {
    const auto [darkest, brightest] = std::minmax_element(cells.begin(), cells.end());
    if (*brightest - *darkest < least_contrast) {
        return no_number;
    }
    int bits = 0;
    for (int cell = 0; cell < card_cells; ++cell) {
        bits |= cells[cell] > (*darkest + *brightest) / 2 ? 1 << cell : 0;
    }
    return with_checksum(bits & number_mask) == bits ? bits & number_mask : no_number;
}

}  // namespace vidlang::test
