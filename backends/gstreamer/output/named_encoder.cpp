#include "backends/gstreamer/output/named_encoder.h"

#include <algorithm>
#include <array>
#include <optional>

#include <fmt/format.h>

#include "backends/core/base/limits.h"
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
    if (codec == name_of(VideoCodec::other)) {
        return gst_element_factory_list_is_type(factory, GST_ELEMENT_FACTORY_TYPE_VIDEO_ENCODER);
    }
    const auto* known =
        std::find_if(codec_caps.begin(), codec_caps.end(), [&](auto row) { return row.codec == codec; });
    // Bins and encrypters call themselves encoders too, and claim to write anything.
    constexpr GstElementFactoryListType media_encoder =
        GST_ELEMENT_FACTORY_TYPE_VIDEO_ENCODER | GST_ELEMENT_FACTORY_TYPE_AUDIO_ENCODER;
    return known != codec_caps.end() && gst_element_factory_list_is_type(factory, media_encoder) &&
           gst_element_factory_can_src_any_caps(factory, Caps(gst_caps_from_string(known->caps)).get());
}

std::vector<std::string> encoder_names(std::string_view codec, GstElementFactoryListType type) {
    const std::unique_ptr<GList, decltype(&gst_plugin_feature_list_free)> all(
        g_list_sort(gst_element_factory_list_get_elements(GST_ELEMENT_FACTORY_TYPE_ENCODER, GST_RANK_NONE),
                    gst_plugin_feature_rank_compare_func),
        gst_plugin_feature_list_free);
    std::vector<std::string> names;
    for (const GList* item = all.get(); item != nullptr; item = item->next) {
        GstElementFactory* factory = GST_ELEMENT_FACTORY(item->data);
        if (encodes(factory, codec) && gst_element_factory_list_is_type(factory, type)) {
            names.emplace_back(GST_OBJECT_NAME(item->data));
        }
    }
    return names;
}

Caps template_caps(GstElementFactory* factory, GstPadDirection direction) {
    for (const GList* item = gst_element_factory_get_static_pad_templates(factory); item != nullptr;
         item = item->next) {
        if (auto* pad = static_cast<GstStaticPadTemplate*>(item->data); pad->direction == direction) {
            return Caps(gst_static_pad_template_get_caps(pad));
        }
    }
    return Caps(gst_caps_new_empty());
}

std::string encoders_of(std::string_view codec) {
    if (codec == name_of(VideoCodec::other)) {
        return "`gst-inspect-1.0` lists its elements";
    }
    std::vector<std::string> names = encoder_names(codec, GST_ELEMENT_FACTORY_TYPE_ENCODER);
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
        throw Fault(FaultKind::unsupported,
                    fmt::format("GStreamer's \"{}\" does not encode {}", name,
                                codec == name_of(VideoCodec::other) ? "video" : codec),
                    encoders_of(codec));
    }
    Stage stage{name};
    if (const std::optional<Setting> setting = bitrate > 0 ? bitrate_setting(name, bitrate) : std::nullopt) {
        stage.settings.push_back(*setting);
    }
    return stage;
}

void require_muxer_takes(const std::string& muxer, const std::string& encoder, Container container) {
    const Caps written = template_caps(find_factory(encoder).get(), GST_PAD_SRC);
    // A parser may stand between the two, so only the codec counts.
    const bool unknown = gst_caps_get_size(written.get()) == 0;
    const Caps codec(gst_caps_new_empty_simple(
        unknown ? "unknown/unknown" : gst_structure_get_name(gst_caps_get_structure(written.get(), 0))));
    if (!gst_element_factory_can_sink_any_caps(find_factory(muxer).get(), codec.get())) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("a `.{}` file cannot hold what \"{}\" writes", name_of(container), encoder),
                    "`.mkv` holds almost any codec");
    }
}

std::vector<std::string> hardware_encoders_of(std::string_view codec) {
    return encoder_names(codec, GST_ELEMENT_FACTORY_TYPE_ENCODER | GST_ELEMENT_FACTORY_TYPE_HARDWARE);
}

std::string size_range_of(GstElementFactory* encoder) {
    const Caps taken = template_caps(encoder, GST_PAD_SINK);
    const GstStructure* frames = gst_caps_get_size(taken.get()) > 0 ? gst_caps_get_structure(taken.get(), 0) : nullptr;
    const GValue* width = frames != nullptr ? gst_structure_get_value(frames, "width") : nullptr;
    const GValue* height = frames != nullptr ? gst_structure_get_value(frames, "height") : nullptr;
    if (width == nullptr || height == nullptr || G_VALUE_TYPE(width) != GST_TYPE_INT_RANGE ||
        G_VALUE_TYPE(height) != GST_TYPE_INT_RANGE) {
        return "";
    }
    return fmt::format(": it takes {}x{} to {}x{}", gst_value_get_int_range_min(width),
                       gst_value_get_int_range_min(height),
                       std::min(gst_value_get_int_range_max(width), limits::frame_side),
                       std::min(gst_value_get_int_range_max(height), limits::frame_side));
}

}  // namespace vidlang::gst
