#pragma once

#include <functional>
#include <random>

#include <gtest/gtest.h>

#include "backends/core/pixels/dispatch.h"
#include "backends/core/pixels/planes.h"

namespace vidlang::test {

/// Y', Cb, Cr and alpha, by number.
const Plane& plane_of(const Planes& frame, int plane);
double level_at(const Planes& frame, int plane, int x, int y);
void set_level(const Planes& frame, int plane, int x, int y, double level);

/// The levels of a format, stated apart from the product's own.
struct Scale {
    explicit Scale(const FrameFormat& format);
    double top;
    double black;
    double white;
    double neutral;
    double chroma_reach;

    double black_of(int plane) const { return std::array{black, neutral, neutral, 0.0}.at(plane); }
};

/// The mean of `value` around a point, under a Gaussian. Beyond `size`, the edges repeat.
double gaussian_mean(const std::function<double(int, int)>& value, Size size, int x, int y, double sigma);

/// Runs a test in each depth and range, on each instruction set that the kernels are built for. Every plane has exactly
/// its own bytes, so that the sanitizer sees any step outside it.
class KernelFixture : public testing::TestWithParam<std::tuple<InstructionSet, int, bool>> {
public:
    static auto variants() {
        return testing::Combine(testing::ValuesIn(usable_instruction_sets()), testing::Values(8, 10), testing::Bool());
    }
    static std::string variant_name(const testing::TestParamInfo<ParamType>& variant);

protected:
    /// Odd, and wider than any vector.
    static constexpr Size frame_size{71, 13};
    /// What rounding once may cost.
    static constexpr double rounding = 0.51;

    KernelFixture();
    ~KernelFixture() override;

    /// 4:2:0, 4:4:4, and 4:4:4 with alpha.
    std::array<FrameFormat, 3> formats() const;
    /// Every sample is drawn by itself from the whole range of video, from a fixed seed.
    FrameBuffer random_frame(const FrameFormat& format, Size size = frame_size);
    static FrameBuffer copy_of(const Planes& frame);

    using Formula = std::function<double(int plane, int x, int y)>;
    /// Whether every sample is within `tolerance` levels of the formula.
    static testing::AssertionResult follows(const Planes& frame, const Formula& formula, double tolerance = rounding);

    std::mt19937 random{20'240'229};  // NOLINT(bugprone-random-generator-seed): a failure must repeat.

private:
    InstructionSet usual_ = chosen_instruction_set();
};

}  // namespace vidlang::test
