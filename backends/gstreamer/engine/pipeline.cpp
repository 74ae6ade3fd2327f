#include "backends/gstreamer/engine/pipeline.h"

#include <deque>
#include <thread>

#include <fmt/format.h>
#include <gst/app/app.h>
#include <gst/video/video.h>

#include "backends/gstreamer/engine/plugins.h"

namespace vidlang::gst {
namespace {

constexpr std::chrono::milliseconds poll_interval(40);

std::string factory_name(GstObject* object) {
    GstElementFactory* factory = GST_IS_ELEMENT(object) ? gst_element_get_factory(GST_ELEMENT(object)) : nullptr;
    return factory == nullptr ? "pipeline" : GST_OBJECT_NAME(factory);
}

BusError error_in(GstMessage* message) {
    GError* parsed = nullptr;
    gchar* debug = nullptr;
    gst_message_parse_error(message, &parsed, &debug);
    const std::unique_ptr<GError, decltype(&g_error_free)> error(parsed, g_error_free);
    BusError result{error->domain, error->code, factory_name(GST_MESSAGE_SRC(message)), error->message};
    while (result.text.ends_with('.')) {
        result.text.pop_back();
    }
    // The first line of the debug text is a place in GStreamer's source; the rest, if any, gives the cause.
    const std::string detail = take_text(debug);
    if (const auto line = detail.rfind('\n'); line != std::string::npos && line + 1 < detail.size()) {
        result.text += fmt::format(" ({})", detail.substr(line + 1));
    }
    return result;
}

void push(GstElement* element, Sample sample) {
    auto* source = GST_APP_SRC(element);
    if (!sample) {
        gst_app_src_end_of_stream(source);
        return;
    }
    if (const Caps current(gst_app_src_get_caps(source));
        !current || !gst_caps_is_strictly_equal(current.get(), sample.caps.get())) {
        gst_app_src_set_caps(source, sample.caps.get());
    }
    // This fails only while the pipeline is being stopped.
    gst_app_src_push_buffer(source, sample.buffer.release());
}

/// Lets decoders hand over padded frames as they are, instead of copying them.
GstPadProbeReturn accept_any_stride(GstPad* /*pad*/, GstPadProbeInfo* info, gpointer /*data*/) {
    GstQuery* query = GST_PAD_PROBE_INFO_QUERY(info);
    if (GST_QUERY_TYPE(query) != GST_QUERY_ALLOCATION) {
        return GST_PAD_PROBE_OK;
    }
    gst_query_add_allocation_meta(query, GST_VIDEO_META_API_TYPE, nullptr);
    return GST_PAD_PROBE_HANDLED;
}

Object<GstPad> pad_of(GstElement* element, const char* name) {
    Object<GstPad> pad(gst_element_get_static_pad(element, name));
    require(pad != nullptr, fmt::format("find the pad `{}` of {}", name, factory_name(GST_OBJECT(element))));
    return pad;
}

}  // namespace

/// A C++ function that a C callback reaches through the guard.
template <class Signature>
struct Hook {
    CallbackGuard* guard;
    std::function<Signature> call;
};

/// The pipeline, and what its C callbacks point to. It lasts until the streaming threads have gone.
struct Pipeline::CallbackState {
    CallbackGuard guard;
    std::deque<Hook<void()>> producers;
    std::deque<Hook<void(GstPad*)>> linkers;
    std::deque<Hook<GstPadProbeReturn(GstPad*, GstPadProbeInfo*)>> probes;
    ErrorMapper map_error;
    std::mutex calling;
    Object<GstElement> pipeline{GST_ELEMENT(gst_object_ref_sink(gst_pipeline_new(nullptr)))};

    /// The functions hold parts of the render, which must be released on its own thread.
    void disconnect() {
        guard.close();
        const auto clear = [](auto& hooks) {
            for (auto& hook : hooks) {
                hook.call = nullptr;
            }
        };
        clear(producers);
        clear(linkers);
        clear(probes);
        map_error = nullptr;
    }
};

Fault BusError::as_engine_failure() const {
    return {FaultKind::engine_failure, fmt::format("GStreamer's {} failed: {}", element, text),
            "try `--backend=ffmpeg`"};
}

Pipeline::Pipeline(const PipelineSpec& spec, Watchdog& watchdog, ErrorMapper map_error)
    : watchdog_(&watchdog), callbacks_(std::make_shared<CallbackState>()) {
    try {
        gst_pipeline_use_clock(GST_PIPELINE(callbacks_->pipeline.get()), nullptr);
        listen_to_bus(std::move(map_error));
        build(spec);
        start();
    } catch (...) {
        stop();
        throw;
    }
}

Pipeline::~Pipeline() {
    stop();
}

void Pipeline::start() {
    const bool started = awaited(call_aside([sink = sink_](GstElement* pipeline) {
        // A sink that fills up while it is still changing state blocks that change for good, so it goes first.
        if (sink != nullptr) {
            gst_element_set_locked_state(sink, TRUE);
            if (gst_element_set_state(sink, GST_STATE_PLAYING) == GST_STATE_CHANGE_FAILURE) {
                return false;
            }
        }
        return gst_element_set_state(pipeline, GST_STATE_PLAYING) != GST_STATE_CHANGE_FAILURE;
    }));
    if (!started) {
        callbacks_->guard.rethrow_failure();
    }
    require(started, "start a pipeline");
}

void Pipeline::stop() noexcept {
    callbacks_->disconnect();
    std::shared_future<bool> stopped;
    try {
        stopped = call_aside([sink = sink_, callbacks = callbacks_.get()](GstElement* pipeline) {
            // Our own elements hold the guard, and with it the callback state, which would otherwise hold them for
            // ever.
            const Object<GstElement> released = std::move(callbacks->pipeline);
            if (sink != nullptr) {
                gst_element_set_state(sink, GST_STATE_NULL);
            }
            return gst_element_set_state(pipeline, GST_STATE_NULL) != GST_STATE_CHANGE_FAILURE;
        });
        awaited(stopped);
    } catch (...) {
        // An encoder finishes all its delayed frames before it stops, and a stalled element may never stop.
        if (stopped.valid()) {
            stopped.wait_for(std::chrono::milliseconds(400));
        }
    }
}

std::shared_future<bool> Pipeline::call_aside(std::function<bool(GstElement*)> call) const {
    std::packaged_task<bool()> task([call = std::move(call), callbacks = callbacks_]() mutable {
        const std::shared_ptr<CallbackState> held = std::move(callbacks);
        const std::scoped_lock lock(held->calling);
        return held->pipeline != nullptr && call(held->pipeline.get());
    });
    std::shared_future<bool> result = task.get_future();
    std::thread(std::move(task)).detach();
    return result;
}

bool Pipeline::awaited(const std::shared_future<bool>& result) const {
    while (result.wait_for(poll_interval) != std::future_status::ready) {
        watchdog_->check();
    }
    return result.get();
}

void Pipeline::listen_to_bus(ErrorMapper map_error) {
    callbacks_->map_error = std::move(map_error);
    // The usual bus would cost two descriptors, for a queue that is never read.
    const Object<GstBus> bus(GST_BUS(gst_object_ref_sink(g_object_new(GST_TYPE_BUS, "enable-async", FALSE, nullptr))));
    const GstBusSyncHandler handler = [](GstBus*, GstMessage* posted, gpointer data) {
        const Counted<GstMessage> message(posted);
        auto& callbacks = *static_cast<CallbackState*>(data);
        if (GST_MESSAGE_TYPE(posted) == GST_MESSAGE_ERROR) {
            callbacks.guard.pass([&] { throw callbacks.map_error(error_in(posted)); });
        } else if (GST_MESSAGE_TYPE(posted) == GST_MESSAGE_EOS) {
            callbacks.guard.finish();
        }
        return GST_BUS_DROP;
    };
    gst_bus_set_sync_handler(bus.get(), handler, callbacks_.get(), nullptr);
    gst_element_set_bus(callbacks_->pipeline.get(), bus.get());
}

GstElement* Pipeline::build(const PipelineSpec& spec) {
    GstElement* last = make(spec.stages.front());
    for (const PipelineSpec& input : spec.inputs) {
        link(input.stages.back(), build(input), last);
    }
    for (std::size_t at = 1; at < spec.stages.size(); ++at) {
        GstElement* next = make(spec.stages[at]);
        link(spec.stages[at - 1], std::exchange(last, next), next);
    }
    return last;
}

GstElement* Pipeline::make(const Stage& stage) {
    const Object<GstElement> element = make_element(stage.factory);
    // The pipeline keeps a reference of its own.
    GstElement* added = element.get();
    require(gst_bin_add(GST_BIN(callbacks_->pipeline.get()), added), "add " + stage.factory + " to a pipeline");
    for (const Setting& setting : stage.settings) {
        apply(setting, G_OBJECT(element.get()));
    }
    if (stage.prepare) {
        stage.prepare(*this, element.get());
    }
    return added;
}

void Pipeline::link(const Stage& stage, GstElement* from, GstElement* to) {
    const std::string action = fmt::format("link {} to {}", stage.factory, factory_name(GST_OBJECT(to)));
    if (!stage.chooser) {
        require(gst_element_link_pads_full(from, nullptr, to, nullptr, GST_PAD_LINK_CHECK_TEMPLATE_CAPS), action);
        return;
    }
    auto& hook = callbacks_->linkers.emplace_back(&callbacks_->guard, [=, wanted = stage.chooser()](GstPad* pad) {
        const Object<GstPad> sink = pad_of(to, "sink");
        if (!gst_pad_is_linked(sink.get()) && wanted(pad)) {
            require(gst_pad_link_full(pad, sink.get(), GST_PAD_LINK_CHECK_NOTHING) == GST_PAD_LINK_OK, action);
        }
    });
    const auto added =
        +[](GstElement*, GstPad* pad, Hook<void(GstPad*)>* linker) { linker->guard->pass([&] { linker->call(pad); }); };
    g_signal_connect(from, "pad-added", G_CALLBACK(added), &hook);
}

void Pipeline::pull_from(GstElement* sink) {
    sink_ = sink;
    g_object_set(sink, "sync", FALSE, "async", FALSE, "enable-last-sample", FALSE, "wait-on-eos", FALSE, nullptr);
    const auto queries = static_cast<GstPadProbeType>(GST_PAD_PROBE_TYPE_QUERY_DOWNSTREAM | GST_PAD_PROBE_TYPE_PUSH);
    gst_pad_add_probe(pad_of(sink, "sink").get(), queries, accept_any_stride, nullptr, nullptr);
}

void Pipeline::feed(GstElement* source, Producer producer) {
    g_object_set(source, "format", GST_FORMAT_TIME, nullptr);
    auto& hook = callbacks_->producers.emplace_back(&callbacks_->guard, [this, source, producer = std::move(producer)] {
        watchdog_->check();
        push(source, producer());
        watchdog_->alive();
    });
    GstAppSrcCallbacks appsrc_callbacks{};
    appsrc_callbacks.need_data = [](GstAppSrc*, guint, gpointer data) {
        auto* feeder = static_cast<Hook<void()>*>(data);
        feeder->guard->pass(feeder->call);
    };
    gst_app_src_set_callbacks(GST_APP_SRC(source), &appsrc_callbacks, &hook, nullptr);
}

void Pipeline::probe(GstElement* element, const char* pad, int types, Probe probe) {
    auto& hook = callbacks_->probes.emplace_back(&callbacks_->guard, std::move(probe));
    const GstPadProbeCallback callback = [](GstPad* probed, GstPadProbeInfo* info, gpointer data) {
        auto* prober = static_cast<std::remove_reference_t<decltype(hook)>*>(data);
        GstPadProbeReturn verdict = GST_PAD_PROBE_OK;
        prober->guard->pass([&] { verdict = prober->call(probed, info); });
        return verdict;
    };
    gst_pad_add_probe(pad_of(element, pad).get(), static_cast<GstPadProbeType>(types), callback, &hook, nullptr);
}

std::shared_ptr<CallbackGuard> Pipeline::guard() const {
    return {callbacks_, &callbacks_->guard};
}

void Pipeline::check() {
    callbacks_->guard.rethrow_failure();
    watchdog_->check();
}

Sample Pipeline::pull() {
    auto* sink = GST_APP_SINK(sink_);
    while (true) {
        watchdog_->check();
        const Counted<GstSample> sample(gst_app_sink_try_pull_sample(sink, poll_interval.count() * GST_MSECOND));
        if (sample) {
            watchdog_->alive();
            segment_ = *gst_sample_get_segment(sample.get());
            return {Buffer::sharing(gst_sample_get_buffer(sample.get())),
                    Caps::sharing(gst_sample_get_caps(sample.get()))};
        }
        // An element that fails sends the end of the stream after its error, so the end is looked at first.
        const bool ended = gst_app_sink_is_eos(sink);
        check();
        if (ended) {
            return {};
        }
    }
}

bool Pipeline::seek(std::int64_t position, GstSeekFlags flags) {
    const auto flushing = static_cast<GstSeekFlags>(GST_SEEK_FLAG_FLUSH | flags);
    return awaited(call_aside(
        [=, sink = sink_](GstElement*) { return gst_element_seek_simple(sink, GST_FORMAT_TIME, flushing, position); }));
}

void Pipeline::wait() {
    while (!callbacks_->guard.wait_finished(poll_interval)) {
        check();
    }
}

}  // namespace vidlang::gst
