#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "ast/source/diagnostics.h"
#include "ast/source/source_file.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Hears what a run has to say. Its members may be called from any thread, and do nothing unless overridden.
class RunListener {
public:
    /// Something that takes a while.
    struct Work {
        std::string name;
        Seconds length;          ///< Of the media, which gives the speed.
        std::size_t number = 1;  ///< It is the `number`th of `count`.
        std::size_t count = 1;
    };

    virtual ~RunListener() = default;

    /// One line of the script's `print`, without its line break. It may be held back until `flush_prints`.
    virtual void print(const std::string& /*line*/) {}
    virtual void flush_prints() {}
    virtual void report(const Diagnostic& /*diagnostic*/, const SourceSet& /*sources*/) {}
    /// A line of news, such as a job's number.
    virtual void note(const std::string& /*message*/) {}

    virtual void begin(const Work& /*work*/) {}
    /// `done` is from 0 to 1.
    virtual void progress(double /*done*/) {}
    /// Ends the work, whatever came of it.
    virtual void end() {}
    /// The plan of a text file has only its path.
    virtual void written(const RenderPlan& /*plan*/, std::uintmax_t /*bytes*/) {}
    virtual void summarise(std::size_t /*written*/, const std::vector<std::string>& /*failed*/) {}
};

}  // namespace vidlang
