#pragma once

#include <array>
#include <string>

/// The video of generated clips. Its upper half spells a number in two rows of eight black or white cells, four of
/// which are a checksum, and its lower half is one flat colour.
namespace vidlang::test {

/// Y', Cb, Cr, or R, G, B, from 0 to 255.
using Colour = std::array<double, 3>;

inline constexpr Colour card_colour{110, 96, 160};
inline constexpr Colour video_black{16, 128, 128};
inline constexpr Colour video_white{235, 128, 128};

inline constexpr int card_columns = 8;
inline constexpr int card_rows = 4;
inline constexpr int card_cells = 16;
/// What a frame reads as when it shows no upright card: when it is black, mirrored or damaged.
inline constexpr int no_number = -1;

/// One planar 4:4:4 frame with a pixel for each cell. Numbers wrap at 4,096.
std::string draw_card(int number, Colour colour);
/// The number that the cells' brightness spells, whatever their contrast.
int read_card(const std::array<double, card_cells>& cells);

}  // namespace vidlang::test
