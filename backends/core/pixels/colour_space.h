#pragma once

#include <compare>
#include <cstdint>
#include <string>

#include "backends/core/base/geometry.h"

namespace vidlang {

// The numbers are those of ITU-T H.273, which bitstreams, containers and libraries all use.

enum class Primaries : std::uint8_t {
    bt709 = 1,
    bt470m = 4,
    bt470bg = 5,
    smpte170m = 6,
    smpte240m = 7,
    bt2020 = 9,
    dci_p3 = 11,
    display_p3 = 12,
};
enum class Transfer : std::uint8_t {
    bt709 = 1,
    gamma22 = 4,
    gamma28 = 5,
    smpte170m = 6,
    smpte240m = 7,
    srgb = 13,
    bt2020_10 = 14,
    bt2020_12 = 15,
    pq = 16,
    hlg = 18,
};
/// `bt470bg` and `bt601` are the same matrix. With `rgb`, the three planes hold R', G' and B'.
enum class ColourMatrix : std::uint8_t { rgb = 0, bt709 = 1, bt470bg = 5, bt601 = 6, bt2020 = 9 };

/// What a frame's levels stand for.
struct ColourSpace {
    Primaries primaries = Primaries::bt709;
    Transfer transfer = Transfer::bt709;
    ColourMatrix matrix = ColourMatrix::bt709;
    bool full_range = false;

    /// Limited-range BT.601, or else BT.709.
    static ColourSpace standard(ColourMatrix matrix);

    bool is_hdr() const { return transfer == Transfer::pq || transfer == Transfer::hlg; }
    /// Players show the gamuts of SD and HD television alike, so they all count as BT.709.
    Primaries gamut() const { return primaries >= Primaries::bt2020 ? primaries : Primaries::bt709; }
    /// Whether the same R'G'B' is the same light in both.
    bool has_light_of(const ColourSpace& other) const;
    /// Whether the same levels are the same colour in both, however they are tagged.
    bool looks_like(const ColourSpace& other) const;

    friend auto operator<=>(const ColourSpace&, const ColourSpace&) = default;
};

/// The matrix that an untagged frame of this size counts as.
ColourMatrix usual_matrix(Size size);

/// The shares of red and blue in a matrix's luma.
struct LumaShares {
    double red = 0;
    double blue = 0;
    double green() const { return 1 - red - blue; }
    friend bool operator==(LumaShares, LumaShares) = default;
};
LumaShares luma_shares(ColourMatrix matrix);

const char* name_of(ColourMatrix matrix);
/// "sdr", "pq" or "hlg".
const char* name_of(Transfer transfer);
/// The matrix, and whatever is unusual about the rest: "bt709", "bt601 full-range display-p3".
std::string name_of(const ColourSpace& colour);

}  // namespace vidlang
