#include "backends/gstreamer/engine/plugins.h"

#include <array>
#include <mutex>
#include <string_view>

#include <fmt/format.h>

#include "backends/gstreamer/engine/blend_element.h"
#include "backends/gstreamer/engine/kernel_element.h"

namespace vidlang::gst {
namespace {

struct Package {
    std::string_view name;
    std::string_view elements;  ///< Each between spaces.
};

constexpr std::array<Package, 5> packages{{
    {"libgstreamer1.0-0", " capsfilter filesink filesrc identity queue "},
    {"gstreamer1.0-plugins-base",
     " appsink appsrc audioconvert audiomixer audiorate audioresample oggdemux oggmux opusdec opusenc theoradec "
     "videoconvert videoconvertscale vorbisdec vorbisenc "},
    {"gstreamer1.0-plugins-good",
     " aacparse ac3parse alawdec amrparse auparse avidemux capssetter dcaparse deinterlace dvdemux flacdec flacenc "
     "flacparse flvdemux gdkpixbufdec id3demux jpegdec jpegenc lamemp3enc matroskademux matroskamux mp4mux "
     "mpegaudioparse mpg123audiodec mulawdec pngdec pngenc qtdemux qtmux speexdec videocrop videoflip vp8dec vp9dec "
     "vp9enc wavenc wavpackdec wavpackparse wavparse webmmux "},
    {"gstreamer1.0-plugins-bad",
     " adpcmdec aiffparse av1dec av1enc av1parse h264parse h265parse ivfparse mpeg4videoparse mpegpsdemux "
     "mpegvideoparse mxfdemux openjpegdec opusparse pitch pnmdec sfdec tsdemux vp8alphadecodebin vp9alphadecodebin "
     "vp9parse webpdec webpenc x265enc y4mdec "},
    {"gstreamer1.0-plugins-ugly", " asfdemux dvdlpcmdec rmdemux x264enc "},
}};

std::string_view package_of(const std::string& factory) {
    for (const Package& package : packages) {
        if (package.elements.find(" " + factory + " ") != std::string_view::npos) {
            return package.name;
        }
    }
    // That plugin wraps only some of its library's codecs, so another of its elements shows whether it is there.
    return factory.starts_with("av") && !find_factory("avdeinterlace") ? "gstreamer1.0-libav" : "";
}

}  // namespace

void start_gstreamer() {
    static std::once_flag once;
    std::call_once(once, [] {
        // Otherwise a new plugin would be inspected by a helper program.
        gst_registry_fork_set_enabled(FALSE);
        GError* raised = nullptr;
        if (!gst_init_check(nullptr, nullptr, &raised)) {
            const std::unique_ptr<GError, decltype(&g_error_free)> error(raised, g_error_free);
            throw Fault(FaultKind::unsupported,
                        fmt::format("GStreamer could not start: {}", error ? error->message : "no reason given"),
                        "try `--backend=ffmpeg`");
        }
        register_kernel_elements();
        register_blend_element();
    });
}

Object<GstElementFactory> find_factory(const std::string& factory) {
    return Object<GstElementFactory>(gst_element_factory_find(factory.c_str()));
}

void require_element(const std::string& factory, const std::string& purpose) {
    if (find_factory(factory)) {
        return;
    }
    const std::string_view package = package_of(factory);
    if (package.empty()) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("GStreamer has no element `{}`, which is needed to {}", factory, purpose),
                    "use `--backend=ffmpeg`");
    }
    throw Fault(FaultKind::unsupported,
                fmt::format("GStreamer's `{}`, from the Debian package {}, is missing; it is needed to {}", factory,
                            package, purpose),
                fmt::format("run `apt install {}`, or use `--backend=ffmpeg`", package));
}

void require_elements(const PipelineSpec& spec, const std::string& purpose) {
    spec.for_each_stage([&](const Stage& stage) { require_element(stage.factory, purpose); });
}

Object<GstElement> make_element(const std::string& factory) {
    GstElement* element = gst_element_factory_make(factory.c_str(), nullptr);
    if (element == nullptr) {
        require_element(factory, "render this export");
    }
    require(element != nullptr, "load the element " + factory);
    return Object<GstElement>(GST_ELEMENT(gst_object_ref_sink(element)));
}

}  // namespace vidlang::gst
