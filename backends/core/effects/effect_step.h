#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "backends/core/base/ramp.h"
#include "backends/core/effects/effect.h"

namespace vidlang {

/// An effect with its arguments over one segment.
struct EffectStep {
    const Effect* effect = nullptr;
    std::vector<Ramp> arguments;
    std::shared_ptr<const EffectTable> table;

    std::vector<double> arguments_at(std::int64_t frame) const {
        std::vector<double> values;
        values.reserve(arguments.size());
        for (const Ramp& argument : arguments) {
            values.push_back(argument.at(frame));
        }
        return values;
    }
    bool is_constant() const {
        return std::all_of(arguments.begin(), arguments.end(), [](const Ramp& argument) { return argument.step == 0; });
    }
};

}  // namespace vidlang
