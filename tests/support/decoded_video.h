#pragma once

#include <string>
#include <vector>

#include "tests/support/test_card.h"

namespace vidlang::test {

/// A rectangle of pixels.
struct Area {
    int x = 0;
    int y = 0;
    int width = 0;
    int height = 0;
    friend bool operator==(Area, Area) = default;
};
std::ostream& operator<<(std::ostream& stream, Area area);

/// A decoded video: three full-size planes of bytes.
struct Frame {
    int width = 0;
    int height = 0;
    std::string planes;

    Area whole() const { return {0, 0, width, height}; }
    int at(int x, int y, int plane = 0) const {
        return static_cast<unsigned char>(planes[(static_cast<std::size_t>(plane) * height + y) * width + x]);
    }
    Colour mean(Area area) const;
    /// The mean of the 4x4 pixels around a point.
    Colour colour_at(int x, int y) const { return mean({x - 2, y - 2, 4, 4}); }
    /// The colour in the middle of the test card's lower half.
    Colour colour() const { return colour_at(width / 2, height * 3 / 4); }

    /// The number on a test card that fills `card`, or `no_number`.
    int number(Area card) const;
    int number() const { return number(whole()); }
    /// The smallest area that holds every pixel whose first plane is above `level`; empty if there is none.
    Area brighter_than(int level) const;
    /// Over all planes, in dB; infinite for equal frames.
    double psnr(const Frame& other) const;
    friend bool operator==(const Frame&, const Frame&) = default;
};

/// Every frame of a file, in order, with none repeated or dropped.
struct DecodedVideo {
    std::vector<Frame> frames;

    const Frame& operator[](std::size_t index) const { return frames.at(index); }
    int count() const { return static_cast<int>(frames.size()); }
    /// Such as "128x72".
    std::string size() const;
    std::vector<int> numbers() const;
    std::vector<int> numbers(Area card) const;
    std::vector<Colour> colours() const;
};

using Numbers = std::vector<int>;

/// `count` numbers from `first` on, `step` apart.
Numbers counting(int first, int count, int step = 1);
Numbers repeated(int number, int count);
Numbers joined(std::initializer_list<Numbers> parts);

}  // namespace vidlang::test
