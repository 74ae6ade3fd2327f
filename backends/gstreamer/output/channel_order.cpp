#include "backends/gstreamer/output/channel_order.h"

#include <algorithm>
#include <array>
#include <string_view>

#include "backends/gstreamer/engine/raw_formats.h"

namespace vidlang::gst {
namespace {

struct Misorder {
    std::string_view encoder;
    int channels;
    std::uint32_t speakers;    ///< The only label that the element takes, as in `ChannelLayout`.
    std::array<int, 8> taken;  ///< Which of its input channels it writes as each channel of the file.
};

constexpr std::array<Misorder, 7> misorders{{
    {"flacenc", 5, 0, {0, 1, 2, 3, 4}},
    {"flacenc", 6, 0, {0, 1, 2, 3, 4, 5}},
    {"flacenc", 7, 0x13f, {0, 1, 4, 5, 2, 3, 6}},
    {"flacenc", 8, 0, {0, 1, 4, 5, 2, 3, 6, 7}},
    {"opusenc", 5, 0, {0, 1, 3, 4, 2}},
    {"opusenc", 7, 0, {0, 1, 5, 3, 2, 4, 6}},
    {"opusenc", 8, 0, {0, 1, 4, 5, 6, 7, 2, 3}},
}};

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
    const auto* misorder = std::find_if(misorders.begin(), misorders.end(), [&](const Misorder& known) {
        return known.encoder == encoder && known.channels == format.channels;
    });
    if (misorder == misorders.end()) {
        return {};
    }
    return {{.factory = "audioconvert",
             .note = "orders the channels for " + encoder,
             .prepare = [misorder](Pipeline&, GstElement* converter) { set_order(converter, *misorder); }},
            caps_stage(audio_caps({format.rate, format.channels, misorder->speakers}))};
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
