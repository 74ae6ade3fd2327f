#include "tests/support/kernels/kernel_fixture.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace vidlang::test {

const Plane& plane_of(const Planes& frame, int plane) {
    if (plane == 0 || plane == 3) {
        return plane == 0 ? frame.luma : frame.alpha;
    }
    return frame.chroma.at(plane - 1);
}

double level_at(const Planes& frame, int plane, int x, int y) {
    const Plane& samples = plane_of(frame, plane);
    return frame.depth() > 8 ? samples.row<std::uint16_t>(y)[x] : samples.row(y)[x];
}

void set_level(const Planes& frame, int plane, int x, int y, double level) {
    if (frame.depth() > 8) {
        plane_of(frame, plane).row<std::uint16_t>(y)[x] = static_cast<std::uint16_t>(std::lround(level));
    } else {
        plane_of(frame, plane).row(y)[x] = static_cast<std::uint8_t>(std::lround(level));
    }
}

Scale::Scale(const FrameFormat& format) {
    const double step = format.pixels.depth == 8 ? 1 : 4;
    const bool full = format.colour.full_range;
    top = 256 * step - 1;
    black = full ? 0 : 16 * step;
    white = full ? top : 235 * step;
    neutral = 128 * step;
    chroma_reach = full ? top / 2 : 112 * step;
}

double gaussian_mean(const std::function<double(int, int)>& value, Size size, int x, int y, double sigma) {
    const auto reach = static_cast<int>(std::ceil(3.5 * sigma));
    double sum = 0;
    double total = 0;
    for (int down = -reach; down <= reach; ++down) {
        for (int across = -reach; across <= reach; ++across) {
            const double weight = std::exp(-(down * down + across * across) / (2 * sigma * sigma));
            sum += weight * value(std::clamp(x + across, 0, size.width - 1), std::clamp(y + down, 0, size.height - 1));
            total += weight;
        }
    }
    return sum / total;
}

std::string KernelFixture::variant_name(const testing::TestParamInfo<ParamType>& variant) {
    const auto [set, depth, full_range] = variant.param;
    return fmt::format("{}_{}_{}", set == InstructionSet::avx2 ? "avx2" : "baseline", depth,
                       full_range ? "full" : "limited");
}

KernelFixture::KernelFixture() {
    chosen_instruction_set() = std::get<InstructionSet>(GetParam());
}

KernelFixture::~KernelFixture() {
    chosen_instruction_set() = usual_;
}

std::array<FrameFormat, 3> KernelFixture::formats() const {
    const int depth = std::get<int>(GetParam());
    const ColourSpace colour{.full_range = std::get<bool>(GetParam())};
    return {{{{true, depth}, colour}, {{false, depth}, colour}, {{false, depth, true}, colour}}};
}

FrameBuffer KernelFixture::random_frame(const FrameFormat& format, Size size) {
    FrameBuffer frame(size, format);
    const Scale scale(format);
    const std::pair chroma{std::ceil(scale.neutral - scale.chroma_reach),
                           std::floor(scale.neutral + scale.chroma_reach)};
    const std::array ranges{std::pair(scale.black, scale.white), chroma, chroma, std::pair(0.0, scale.top)};
    for (int plane = 0; plane < 4; ++plane) {
        std::uniform_real_distribution<double> level(ranges.at(plane).first, ranges.at(plane).second);
        const Size own = plane_of(frame.planes(), plane).size;
        for (int at = 0; at < own.width * own.height; ++at) {
            set_level(frame.planes(), plane, at % own.width, at / own.width, level(random));
        }
    }
    return frame;
}

FrameBuffer KernelFixture::copy_of(const Planes& frame) {
    FrameBuffer copy(frame.size(), frame.format);
    copy_planes(frame, copy.planes());
    return copy;
}

testing::AssertionResult KernelFixture::follows(const Planes& frame, const Formula& formula, double tolerance) {
    std::string worst;
    for (int plane = 0; plane < 4; ++plane) {
        const Size size = plane_of(frame, plane).size;
        for (int at = 0; at < size.width * size.height; ++at) {
            const int x = at % size.width;
            const int y = at / size.width;
            const double wanted = formula(plane, x, y);
            const double level = level_at(frame, plane, x, y);
            if (std::isnan(wanted) || std::abs(level - wanted) > tolerance) {
                tolerance = std::abs(level - wanted);
                worst = fmt::format("{}: plane {} at {}, {} is {}, not {:.2f}", name_of(frame.format), plane, x, y,
                                    level, wanted);
            }
        }
    }
    return testing::AssertionResult(worst.empty()) << worst;
}

}  // namespace vidlang::test
