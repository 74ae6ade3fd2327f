#include "backends/core/planner/framing.h"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

constexpr int draft_side = 360;

int nearest_even(int length, int to, int from) {
    return 2 * rescaled(length, to, 2 * from);
}

Size asked_size(Size own, const ExportOptions& options) {
    if (options.width && options.height) {
        return {*options.width, *options.height};
    }
    if (options.width && *options.width != own.width) {
        return {*options.width, nearest_even(own.height, *options.width, own.width)};
    }
    if (options.height && *options.height != own.height) {
        return {nearest_even(own.width, *options.height, own.height), *options.height};
    }
    return own;
}

/// FFmpeg's libraries count a frame's bytes in an int, at 8 a pixel and with 128 pixels of margin each way.
void check_area(Size size) {
    if ((size.width + std::int64_t{128}) * (size.height + 128) >= (1 << 28) - 1) {
        throw Fault(FaultKind::limit,
                    fmt::format("encoders take pictures of up to 264 million pixels, such as 16254x16254, not {}x{}",
                                size.width, size.height),
                    "`width:` and `height:` set the export's size");
    }
}

bool is_for_mastering(VideoCodec codec) {
    return codec == VideoCodec::prores || codec == VideoCodec::ffv1;
}

void follow_source(VideoFormat& format, const VideoStream& source, const Encoding& encoding,
                   const ExportOptions& options) {
    const bool tone_mapped = source.colour.is_hdr() && (!options.hdr.value_or(true) || options.depth == 8);
    if (!source.rgb && !tone_mapped) {
        format.frames.colour = source.colour;
        format.hdr = source.colour.is_hdr() ? source.hdr : HdrMetadata{};
    }
    format.frames.pixels.depth = source.depth > 8 ? 10 : 8;
    format.subsampling = source.subsampling;
    format.orientation = holds_rotation_flag(encoding.container) ? source.orientation : Orientation{};
    format.size = format.orientation.applied_to(format.size);
}

void choose_depth_and_light(VideoFormat& format, VideoCodec codec, const ExportOptions& options,
                            const ShownVideos& shown) {
    int depth = format.frames.pixels.depth;
    if (is_for_mastering(codec) && shown.richest_deep && options.depth != 8) {
        depth = 10;
        format.subsampling = std::max(format.subsampling, shown.richest_deep->video->subsampling);
    }
    if (options.hdr.value_or(false) && shown.first_hdr && !format.frames.colour.is_hdr()) {
        const VideoStream& source = *shown.first_hdr->video;
        format.frames.colour = {Primaries::bt2020, source.colour.transfer, ColourMatrix::bt2020};
        format.hdr = source.hdr;
    }
    format.frames.pixels.depth = options.depth.value_or(options.hdr.value_or(false) ? 10 : depth);
}

void choose_chroma(VideoFormat& format, VideoCodec codec, const ExportOptions& options) {
    using enum VideoCodec;
    if (is_image_codec(codec) || (options.alpha && codec != vp9)) {
        format.subsampling = Subsampling::yuv444;
    } else if (options.alpha) {
        format.subsampling = Subsampling::yuv420;
    } else if (codec == prores) {
        format.subsampling = std::max(format.subsampling, Subsampling::yuv422);
    }
    format.frames.pixels.subsampled = format.subsampling == Subsampling::yuv420;
    format.frames = format.frames.with_alpha(options.alpha);
}

/// In an export with alpha, every segment has it, even one that is opaque or empty.
FrameGraphPtr with_transparency(const FrameGraphPtr& graph, Size size, const FrameFormat& format) {
    if (!graph) {
        return make_graph(primitive::Solid{{.alpha = 0}}, {}, size, format);
    }
    return graph->has_alpha() ? graph : make_graph(primitive::Composite{{primitive::Layer{}}}, {graph}, size, format);
}

}  // namespace

bool format_follows_sources(const Encoding& encoding, const ExportOptions& options) {
    const bool asked = options.codec == source_codec || options.hdr.value_or(false);
    return is_for_mastering(encoding.video) || (asked && encoding.video != VideoCodec::none);
}

ShownVideos shown_videos(const VideoPlan& plan) {
    ShownVideos shown;
    std::map<std::string_view, std::int64_t> frames;
    std::vector<SourcePtr> moving;
    for (const Segment& segment : plan.segments) {
        for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
            if (!shown.first_hdr && footage.source->video->colour.is_hdr()) {
                shown.first_hdr = footage.source;
            }
            if (!footage.source->video->still) {
                const auto [count, is_new] = frames.try_emplace(footage.source->path.native());
                count->second += segment.frames.count();
                moving.insert(moving.end(), is_new ? 1 : 0, footage.source);
            }
        });
    }
    for (const SourcePtr& source : moving) {
        if (!shown.longest || frames[source->path.native()] > frames[shown.longest->path.native()]) {
            shown.longest = source;
        }
        if (source->video->depth > 8 &&
            (!shown.richest_deep || source->video->subsampling > shown.richest_deep->video->subsampling)) {
            shown.richest_deep = source;
        }
    }
    return shown;
}

void check_hdr_source(const ShownVideos& shown, const ExportOptions& options) {
    if (options.hdr.value_or(false) && !shown.first_hdr) {
        throw Fault(FaultKind::bad_export, "`hdr: true` keeps a source's HDR, but this export shows none",
                    "leave it out; `depth: 10` gives 10 bits without HDR");
    }
}

Framing framing_of(const Media& media, const Encoding& encoding, const ExportOptions& options,
                   const ShownVideos& shown) {
    using enum VideoCodec;
    const StreamFormat& stream = media.video()->format;
    Framing framing;
    framing.frame = framing.pixels = asked_size(stream.has_size() ? stream.size : default_frame, options);
    limits::check_size(framing.frame);
    check_area(framing.frame);
    const int shorter = std::min(framing.frame.width, framing.frame.height);
    if (options.draft && shorter > draft_side) {
        framing.pixels = {nearest_even(framing.frame.width, draft_side, shorter),
                          nearest_even(framing.frame.height, draft_side, shorter)};
    }
    const VideoCodec codec = encoding.video;
    const bool one_frame = (codec == png || codec == jpeg) && !encoding.frame_mark;
    Size size = framing.pixels;
    if (!is_image_codec(codec) && codec != ffv1) {
        size = {std::max(2, size.width / 2 * 2), std::max(2, size.height / 2 * 2)};
        framing.pixels = {std::max(size.width, framing.pixels.width), std::max(size.height, framing.pixels.height)};
    }
    // A GIF counts in hundredths of a second, and browsers slow down any frame shorter than two.
    const Rational rate = options.fps.value_or(media.rate());
    framing.format = {size,
                      codec == gif ? std::min(rate, Rational(50)) : rate,
                      {.colour = ColourSpace::standard(stream.matrix.value_or(usual_matrix(framing.frame)))}};
    if (options.codec == source_codec && shown.longest) {
        follow_source(framing.format, *shown.longest->video, encoding, options);
    }
    choose_depth_and_light(framing.format, codec, options, shown);
    choose_chroma(framing.format, codec, options);
    framing.frames = one_frame ? 1 : (media.length() * framing.format.rate).round();
    if (framing.frames == 0) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("this export lasts {} s, which is less than half a frame", media.length().decimal(6)));
    }
    return framing;
}

VideoPlan plan_video(const Node& node, const Framing& framing, const TypesetterSupply& typesetter) {
    VideoPlan plan{framing.format, framing.frames, {}};
    const FrameFormat& format = framing.format.frames;
    const Seconds step = 1 / framing.format.rate;
    VideoRequest request{{0, framing.frames},
                         std::min(step / 2, node.length),
                         step,
                         framing.frame,
                         framing.pixels,
                         framing.frame,
                         format};
    request.format.pixels.alpha = false;
    request.opaque = !format.pixels.alpha;
    VideoPlanner(typesetter).plan_fitted(node, request, plan.segments);
    const Size shown = framing.format.shown_size();
    for (Segment& segment : plan.segments) {
        if (format.pixels.alpha) {
            segment.graph = with_transparency(segment.graph, framing.pixels, format);
        }
        if (framing.pixels != shown) {
            segment.graph = make_graph(primitive::Crop{}, {segment.graph}, shown, format);
        }
        segment.graph = oriented(segment.graph, framing.format.orientation.inverse());
    }
    return plan;
}

}  // namespace vidlang
