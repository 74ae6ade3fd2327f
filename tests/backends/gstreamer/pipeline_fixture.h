#pragma once

#include <atomic>

#include <gtest/gtest.h>

#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/engine/watchdog.h"

namespace vidlang::gst {

class StoppableObserver : public RenderObserver {
public:
    void progress(double done) override { last_progress = done; }
    void warn(RenderWarning /*kind*/, const std::string& /*message*/, const std::string& /*hint*/) override {}
    bool stop_requested() override { return stop || last_progress > stop_after; }

    std::atomic<bool> stop = false;
    std::atomic<double> last_progress = 0;
    double stop_after = 1;
};

/// What a pipeline needs around it.
class PipelineFixture : public testing::Test {
protected:
    PipelineFixture() { start_gstreamer(); }

    StoppableObserver observer;
    RenderReport report{observer};
    Watchdog watchdog{report};
};

/// The Fault that `action` must throw.
template <class Action>
Fault fault_of(const Action& action) {
    try {
        action();
    } catch (const Fault& fault) {
        return fault;
    }
    throw std::logic_error("there was no Fault");
}

inline testing::AssertionResult says(const std::string& text, const std::string& part) {
    return testing::AssertionResult(text.find(part) != std::string::npos) << text;
}

}  // namespace vidlang::gst
