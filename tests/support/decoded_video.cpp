#include "tests/support/decoded_video.h"

#include <algorithm>
#include <cmath>
#include <ostream>
#include <stdexcept>

#include <fmt/format.h>

namespace vidlang::test {

std::ostream& operator<<(std::ostream& stream, Area area) {
    return stream << fmt::format("{}x{} at {}, {}", area.width, area.height, area.x, area.y);
}

Colour Frame::mean(Area area) const {
    if (area.x < 0 || area.y < 0 || area.x + area.width > width || area.y + area.height > height) {
        throw std::out_of_range(fmt::format("{}x{} at {}, {} is outside a frame of {}x{}", area.width, area.height,
                                            area.x, area.y, width, height));
    }
    Colour colour{};
    for (int plane = 0; plane < 3; ++plane) {
        for (int y = area.y; y < area.y + area.height; ++y) {
            for (int x = area.x; x < area.x + area.width; ++x) {
                colour[plane] += at(x, y, plane);
            }
        }
        colour[plane] /= area.width * area.height;
    }
    return colour;
}

int Frame::number(Area card) const {
    std::array<double, card_cells> cells{};
    for (int cell = 0; cell < card_cells; ++cell) {
        const int x = card.x + (2 * (cell % card_columns) + 1) * card.width / (2 * card_columns);
        const int y = card.y + (2 * (cell / card_columns) + 1) * card.height / (2 * card_rows);
        cells[cell] = mean({x - 1, y - 1, 2, 2})[0];
    }
    return read_card(cells);
}

Area Frame::brighter_than(int level) const {
    int left = width;
    int top = height;
    int right = 0;
    int bottom = 0;
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            if (at(x, y) > level) {
                left = std::min(left, x);
                top = std::min(top, y);
                right = std::max(right, x + 1);
                bottom = y + 1;
            }
        }
    }
    return bottom == 0 ? Area{} : Area{left, top, right - left, bottom - top};
}

double Frame::psnr(const Frame& other) const {
    if (whole() != other.whole()) {
        throw std::invalid_argument(
            fmt::format("one frame is {}x{} and the other {}x{}", width, height, other.width, other.height));
    }
    double squares = 0;
    for (std::size_t i = 0; i < planes.size(); ++i) {
        const int difference = static_cast<unsigned char>(planes[i]) - static_cast<unsigned char>(other.planes[i]);
        squares += difference * difference;
    }
    return 10 * std::log10(255.0 * 255.0 * static_cast<double>(planes.size()) / squares);
}

std::string DecodedVideo::size() const {
    return fmt::format("{}x{}", frames.at(0).width, frames.at(0).height);
}

std::vector<int> DecodedVideo::numbers() const {
    return numbers(frames.at(0).whole());
}

std::vector<int> DecodedVideo::numbers(Area card) const {
    std::vector<int> found(frames.size());
    std::transform(frames.begin(), frames.end(), found.begin(), [&](const Frame& f) { return f.number(card); });
    return found;
}

std::vector<Colour> DecodedVideo::colours() const {
    std::vector<Colour> found(frames.size());
    std::transform(frames.begin(), frames.end(), found.begin(), [](const Frame& f) { return f.colour(); });
    return found;
}

Numbers counting(int first, int count, int step) {
    Numbers numbers(count);
    for (int n = 0; n < count; ++n) {
        numbers[n] = first + n * step;
    }
    return numbers;
}

Numbers repeated(int number, int count) {
    return counting(number, count, 0);
}

Numbers joined(std::initializer_list<Numbers> parts) {
    Numbers all;
    for (const Numbers& part : parts) {
        all.insert(all.end(), part.begin(), part.end());
    }
    return all;
}

}  // namespace vidlang::test
