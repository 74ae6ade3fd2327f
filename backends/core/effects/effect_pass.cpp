#include "backends/core/effects/effect_pass.h"

#include <memory>
#include <stdexcept>

#include "backends/core/base/overloaded.h"
#include "backends/core/effects/grade_tables.h"
#include "backends/core/pixels/premultiply.h"

namespace vidlang {
namespace {

FramePass grade_pass(const std::vector<EffectStep>& steps, const FrameFormat& format) {
    const bool constant = std::all_of(steps.begin(), steps.end(), std::mem_fn(&EffectStep::is_constant));
    return [steps, format, constant, tables = std::shared_ptr<const GradeTables>()](
               const Planes& from, const Planes& to, std::int64_t frame) mutable {
        if (!tables || !constant) {
            tables = std::make_shared<const GradeTables>(steps, frame, format);
        }
        tables->apply(from, to);
    };
}

FramePass kernel_pass(FrameKernel kernel, const EffectStep& step) {
    return [kernel, step](const Planes& from, const Planes& to, std::int64_t frame) {
        if (!from.has_alpha()) {
            kernel.run(from, to, step.arguments_at(frame));
            return;
        }
        const FrameBuffer premultiplied(from.size(), from.format);
        copy_planes(from, premultiplied.planes());
        premultiply(premultiplied.planes());
        kernel.run(premultiplied.planes(), to, step.arguments_at(frame));
        unpremultiply(to);
    };
}

FramePass straight_pass(StraightKernel kernel, const EffectStep& step) {
    return [kernel, step](const Planes& from, const Planes& to, std::int64_t frame) {
        kernel.run(from, to, step.arguments_at(frame), step.table.get());
    };
}

}  // namespace

FramePass effect_pass(const std::vector<EffectStep>& steps, const FrameFormat& format) {
    return std::visit(Overloaded{[&](const ColourFormula&) { return grade_pass(steps, format); },
                                 [&](const FrameKernel& kernel) { return kernel_pass(kernel, steps.front()); },
                                 [&](const StraightKernel& kernel) { return straight_pass(kernel, steps.front()); },
                                 [](const EngineKernel&) -> FramePass {
                                     throw std::logic_error("only a back end can run its engine's filters");
                                 }},
                      steps.front().effect->kernel);
}

}  // namespace vidlang
