#include "backends/gstreamer/input/damage.h"

#include <atomic>
#include <mutex>
#include <string_view>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

/// Set when the decoder that this thread last fed has met damage.
thread_local std::shared_ptr<std::atomic<bool>> damage_met;
std::atomic<std::uint64_t> concealments;

void hear(GstDebugCategory* /*category*/, GstDebugLevel level, const gchar* /*file*/, const gchar* function,
          gint /*line*/, GObject* /*object*/, GstDebugMessage* message, gpointer /*data*/) {
    if (level > GST_LEVEL_INFO) {
        return;
    }
    const gchar* logged = gst_debug_message_get(message);
    const std::string_view text = logged != nullptr ? logged : "";
    if (!damage_met) {
        concealments += text.starts_with("concealing ") ? 1 : 0;
    } else if (std::string_view(function).ends_with("_decoder_error") || text.starts_with("concealing ") ||
               text.starts_with("Failed to send data") || text.starts_with("decoding error")) {
        *damage_met = true;
    }
}

void listen_to_log() {
    static std::once_flag once;
    std::call_once(once, [] {
        // Someone who is debugging keeps the levels that they chose.
        if (g_getenv("GST_DEBUG") == nullptr) {
            gst_debug_remove_log_function(gst_debug_log_default);
            gst_debug_set_threshold_from_string("libav:4,videodecoder:2,audiodecoder:2", FALSE);
        }
        gst_debug_add_log_function(hear, nullptr, nullptr);
    });
}

}  // namespace

std::uint64_t threaded_concealments() {
    return concealments;
}

void flag_damage(Stage& decoder) {
    decoder.also([](Pipeline& pipeline, GstElement* element) {
        listen_to_log();
        const auto met = std::make_shared<std::atomic<bool>>(false);
        pipeline.probe(element, "sink", GST_PAD_PROBE_TYPE_BUFFER, [met](GstPad*, GstPadProbeInfo*) {
            damage_met = met;
            return GST_PAD_PROBE_OK;
        });
        constexpr int outputs = GST_PAD_PROBE_TYPE_BUFFER | GST_PAD_PROBE_TYPE_EVENT_FLUSH;
        pipeline.probe(element, "src", outputs, [met](GstPad*, GstPadProbeInfo* info) {
            if (met->exchange(false) && (info->type & GST_PAD_PROBE_TYPE_BUFFER) != 0) {
                GST_BUFFER_FLAG_SET(writable_buffer(info), GST_BUFFER_FLAG_CORRUPTED);
            }
            return GST_PAD_PROBE_OK;
        });
    });
}

}  // namespace vidlang::gst
