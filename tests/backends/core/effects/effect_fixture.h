#pragma once

#include "backends/core/effects/catalogue.h"
#include "backends/core/effects/effect_pass.h"
#include "tests/support/kernels/kernel_fixture.h"

namespace vidlang::test {

class EffectFixture : public KernelFixture {
protected:
    /// Runs effects as a back end does.
    static FrameBuffer applied(const std::vector<EffectStep>& steps, const Planes& from, std::int64_t frame = 0) {
        FrameBuffer to(from.size(), from.format);
        effect_pass(steps, from.format)(from, to.planes(), frame);
        return to;
    }

    /// Runs a `FrameKernel` by itself, on a frame whose alpha counts as premultiplied.
    static FrameBuffer kernel_result(const Effect& effect, const std::vector<double>& arguments, const Planes& from,
                                     Size size = frame_size) {
        FrameBuffer to(size, from.format);
        std::get<FrameKernel>(effect.kernel).run(from, to.planes(), arguments);
        return to;
    }
    static FrameBuffer kernel_result(const Effect& effect, double argument, const Planes& from,
                                     Size size = frame_size) {
        return kernel_result(effect, std::vector{argument}, from, size);
    }
};

}  // namespace vidlang::test
