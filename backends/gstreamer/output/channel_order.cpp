#include "backends/gstreamer/output/channel_order.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>

#include "backends/gstreamer/engine/pipeline.h"
#include "backends/gstreamer/engine/plugins.h"
#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {
namespace {

struct Misorder {
    std::string_view encoder;
    int channels;
    std::uint32_t speakers;    ///< The only label that the element takes, as in `ChannelLayout`.
    std::array<int, 8> taken;  ///< Which of its input channels it writes as each channel of the file.
};

/// The faults of GStreamer 1.22. Later versions have mended them.
constexpr std::array<Misorder, 5> misorders{{
    {"flacenc", 7, 0x13f, {0, 1, 4, 5, 2, 3, 6}},
    {"flacenc", 8, 0, {0, 1, 4, 5, 2, 3, 6, 7}},
    {"opusenc", 5, 0, {0, 1, 3, 4, 2}},
    {"opusenc", 7, 0, {0, 1, 5, 3, 2, 4, 6}},
    {"opusenc", 8, 0, {0, 1, 4, 5, 6, 7, 2, 3}},
}};

class UnseenObserver : public RenderObserver {
public:
    void progress(double /*done*/) override {}
    void warn(RenderWarning /*kind*/, const std::string& /*message*/, const std::string& /*hint*/) override {}
    bool stop_requested() override { return false; }
};

/// Nothing in its caps tells, so this encodes a tone on the centre speaker of 7.1 and listens for where it comes out.
bool opusenc_moves_the_centre() {
    constexpr int channels = 8;
    constexpr int centre = 2;
    constexpr int samples = 4800;
    constexpr AudioFormat format{48'000, channels};
    const Buffer tone = silent_block({0, samples}, format);
    for (int n = 0; n < samples; ++n) {
        const float value = std::sin(static_cast<float>(n) / 10) / 2;
        gst_buffer_fill(tone.get(), (n * channels + centre) * sizeof value, &value, sizeof value);
    }
    const Stage source = source_stage("", [whole = Sample{tone, audio_caps(format)}] {
        return [left = whole]() mutable { return std::exchange(left, {}); };
    });
    const PipelineSpec round_trip{.stages = {source,
                                             {"audioconvert"},
                                             {"opusenc"},
                                             {"opusdec"},
                                             {"audioconvert"},
                                             caps_stage(audio_caps(format)),
                                             sink_stage(1)}};
    UnseenObserver observer;
    RenderReport report(observer);
    Watchdog watchdog(report);
    Pipeline pipeline(round_trip, watchdog);
    std::array<double, channels> energy{};
    while (const Sample block = pipeline.pull()) {
        const Mapped<const float> heard(block.buffer.get());
        for (std::size_t at = 0; at < heard.values().size(); ++at) {
            energy.at(at % channels) += heard.values()[at] * heard.values()[at];
        }
    }
    return std::max_element(energy.begin(), energy.end()) - energy.begin() != centre;
}

bool is_installed_with(const Misorder& misorder) {
    if (misorder.encoder == "opusenc") {
        static const bool moves = opusenc_moves_the_centre();
        return moves;
    }
    // The same table gives `flacenc` its order and its caps, and a wrong one lacks the format's own 6.1.
    const Caps seven(gst_caps_from_string("audio/x-raw, channels=7, channel-mask=(bitmask)0xd0f"));
    const Object<GstElementFactory> factory = find_factory("flacenc");
    return factory && !gst_element_factory_can_sink_any_caps(factory.get(), seven.get());
}

void set_order(GstElement* converter, const Misorder& misorder) {
    GValue rows = G_VALUE_INIT;
    g_value_init(&rows, GST_TYPE_ARRAY);
    for (int out = 0; out < misorder.channels; ++out) {
        GValue row = G_VALUE_INIT;
        g_value_init(&row, GST_TYPE_ARRAY);
        for (int in = 0; in < misorder.channels; ++in) {
            GValue weight = G_VALUE_INIT;
            g_value_set_float(g_value_init(&weight, G_TYPE_FLOAT), misorder.taken.at(in) == out ? 1 : 0);
            gst_value_array_append_and_take_value(&row, &weight);
        }
        gst_value_array_append_and_take_value(&rows, &row);
    }
    g_object_set_property(G_OBJECT(converter), "mix-matrix", &rows);
    g_value_unset(&rows);
}

}  // namespace

std::vector<Stage> channel_order_stages(const std::string& encoder, AudioFormat format) {
    const auto* known = std::find_if(misorders.begin(), misorders.end(), [&](const Misorder& row) {
        return row.encoder == encoder && row.channels == format.channels;
    });
    const bool faulty = known != misorders.end() && is_installed_with(*known);
    // The converter before the encoder would otherwise mix side speakers into the rear ones that its caps name.
    const bool relabelled = known != misorders.end() || (encoder == "flacenc" && format.channels > 4);
    if (!relabelled) {
        return {};
    }
    const Misorder order = faulty ? *known : Misorder{{}, format.channels, 0, {0, 1, 2, 3, 4, 5, 6, 7}};
    return {{.factory = "audioconvert",
             .note = "orders the channels for " + encoder,
             .prepare = [order](Pipeline&, GstElement* converter) { set_order(converter, order); }},
            caps_stage(audio_caps({format.rate, format.channels, order.speakers}))};
}

void write_wav_speakers(std::ostream& file, ChannelLayout layout) {
    constexpr int mask_offset = 40;
    if (layout.channels > 2) {
        file.seekp(mask_offset);
        for (int shift = 0; shift < 32; shift += 8) {
            file.put(static_cast<char>(layout.mask() >> shift));
        }
    }
}

}  // namespace vidlang::gst
