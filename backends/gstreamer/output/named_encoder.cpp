#include "backends/gstreamer/output/named_encoder.h"

#include <algorithm>
#include <array>
#include <optional>

#include <fmt/format.h>

#include "backends/gstreamer/engine/plugins.h"

namespace vidlang::gst {
namespace {

struct CodecCaps {
    std::string_view codec;
    const char* caps;
};

constexpr std::array<CodecCaps, 15> codec_caps{{
    {"h264", "video/x-h264"},
    {"hevc", "video/x-h265"},
    {"vp9", "video/x-vp9"},
    {"av1", "video/x-av1"},
    {"prores", "video/x-prores"},
    {"ffv1", "video/x-ffv"},
    {"png", "image/png"},
    {"jpeg", "image/jpeg"},
    {"aac", "audio/mpeg, mpegversion=4"},
    {"opus", "audio/x-opus"},
    {"vorbis", "audio/x-vorbis"},
    {"mp3", "audio/mpeg, mpegversion=1, layer=3"},
    {"ac3", "audio/x-ac3"},
    {"flac", "audio/x-flac"},
    {"pcm", "audio/x-wav"},
}};

bool encodes(GstElementFactory* factory, std::string_view codec) {
    const auto* known =
        std::find_if(codec_caps.begin(), codec_caps.end(), [&](auto row) { return row.codec == codec; });
    return known != codec_caps.end() && gst_element_factory_list_is_type(factory, GST_ELEMENT_FACTORY_TYPE_ENCODER) &&
           gst_element_factory_can_src_any_caps(factory, Caps(gst_caps_from_string(known->caps)).get());
}

std::string encoders_of(std::string_view codec) {
    const std::unique_ptr<GList, decltype(&gst_plugin_feature_list_free)> all(
        gst_element_factory_list_get_elements(GST_ELEMENT_FACTORY_TYPE_ENCODER, GST_RANK_NONE),
        gst_plugin_feature_list_free);
    std::vector<std::string> names;
    for (const GList* item = all.get(); item != nullptr; item = item->next) {
        if (encodes(GST_ELEMENT_FACTORY(item->data), codec)) {
            names.emplace_back(GST_OBJECT_NAME(item->data));
        }
    }
    std::sort(names.begin(), names.end());
    return names.empty() ? fmt::format("GStreamer has no {} encoder here", codec)
                         : fmt::format("its {} encoders here are {}", codec, fmt::join(names, ", "));
}

/// Encoders agree on neither the property's name nor its unit, but its description states the unit.
std::optional<Setting> bitrate_setting(const std::string& name, int kilobits) {
    const Object<GstElement> element = make_element(name);
    for (const char* property : {"bitrate", "target-bitrate"}) {
        if (GParamSpec* found = g_object_class_find_property(G_OBJECT_GET_CLASS(element.get()), property)) {
            const std::string unit = take_text(g_ascii_strdown(g_param_spec_get_blurb(found), -1));
            const bool thousands = unit.find("kb") != std::string::npos || unit.find("kilobit") != std::string::npos;
            return Setting{property, thousands ? kilobits : kilobits * 1000.0};
        }
    }
    return std::nullopt;
}

}  // namespace

Stage named_encoder(const std::string& name, std::string_view codec, int bitrate) {
    const Object<GstElementFactory> factory = find_factory(name);
    if (!factory) {
        throw Fault(FaultKind::unsupported, fmt::format("GStreamer has no encoder \"{}\"", name), encoders_of(codec));
    }
    if (!encodes(factory.get(), codec)) {
        throw Fault(FaultKind::unsupported, fmt::format("GStreamer's \"{}\" does not encode {}", name, codec),
                    encoders_of(codec) + "; `codec:` chooses another codec");
    }
    Stage stage{name};
    if (const std::optional<Setting> setting = bitrate > 0 ? bitrate_setting(name, bitrate) : std::nullopt) {
        stage.settings.push_back(*setting);
    }
    return stage;
}

}  // namespace vidlang::gst
