#pragma once

#include <functional>
#include <future>
#include <memory>

#include "backends/gstreamer/engine/callback_guard.h"
#include "backends/gstreamer/engine/pipeline_spec.h"
#include "backends/gstreamer/engine/watchdog.h"

namespace vidlang::gst {

/// An error that an element posted on the bus.
struct BusError {
    GQuark domain = 0;
    int code = 0;
    std::string element;  ///< Its factory's name.
    std::string text;

    /// An `engine_failure` that quotes it.
    Fault as_engine_failure() const;
};

/// A running pipeline. Its waits throw whatever went wrong on its threads, and end when the watchdog says so.
class Pipeline {
public:
    /// Puts a bus error in users' words.
    using ErrorMapper = std::function<Fault(const BusError&)>;
    using Probe = std::function<GstPadProbeReturn(GstPad*, GstPadProbeInfo*)>;

    /// Builds, links and starts it.
    Pipeline(const PipelineSpec& spec, Watchdog& watchdog, ErrorMapper map_error = &BusError::as_engine_failure);
    Pipeline(const Pipeline&) = delete;
    Pipeline& operator=(const Pipeline&) = delete;
    ~Pipeline();

    /// The next sample of its `sink_stage`, or an empty one at the end.
    Sample pull();
    /// The segment of the sample last pulled.
    const GstSegment& segment() const { return segment_; }
    /// Flushes and goes to a stream time. False if the source cannot. Only valid after the first `pull`.
    bool seek(std::int64_t position, GstSeekFlags flags);
    /// Waits until every sink has had the end of the stream.
    void wait();

    /// These are for `Stage::prepare`. The functions run on streaming threads, and may throw.
    void pull_from(GstElement* sink);
    void feed(GstElement* source, Producer producer);
    void probe(GstElement* element, const char* pad, int types, Probe probe);
    std::shared_ptr<CallbackGuard> guard() const;
    Watchdog& watchdog() const { return *watchdog_; }

private:
    struct CallbackState;

    GstElement* build(const PipelineSpec& spec);
    GstElement* make(const Stage& stage);
    void link(const Stage& stage, GstElement* from, GstElement* to);
    void listen_to_bus(ErrorMapper map_error);
    void check();
    void start();
    void stop() noexcept;
    /// Changes of state and seeks wait for streaming threads, which may never answer. So each is made on a thread of
    /// its own, and awaited only for as long as the watchdog allows.
    std::shared_future<bool> call_aside(std::function<bool(GstElement*)> call) const;
    bool awaited(const std::shared_future<bool>& result) const;

    Watchdog* watchdog_;
    std::shared_ptr<CallbackState> callbacks_;

    GstElement* sink_ = nullptr;
    GstSegment segment_{};
};

/// The buffer that a probe sees, for it to change.
inline GstBuffer* writable_buffer(GstPadProbeInfo* info) {
    info->data = gst_buffer_make_writable(GST_PAD_PROBE_INFO_BUFFER(info));
    return GST_PAD_PROBE_INFO_BUFFER(info);
}

}  // namespace vidlang::gst
