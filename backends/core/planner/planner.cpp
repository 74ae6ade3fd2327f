#include "backends/core/planner/planner.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/deep_stack.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/plan/audio_choices.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/planner/audio_export.h"
#include "backends/core/planner/audio_planner.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/planner/video_planner.h"

namespace vidlang {
namespace {

constexpr int draft_side = 360;

/// An export's video before it is planned.
struct Framing {
    VideoFormat format;
    Size frame;   ///< In the script's pixels.
    Size pixels;  ///< Before an odd row or column is dropped.
    std::int64_t frames = 0;
};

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

Framing framing_of(const Media& media, const Encoding& encoding, const ExportOptions& options,
                   const Source* followed = nullptr) {
    using enum VideoCodec;
    const StreamFormat& stream = media.video()->format;
    Framing framing;
    framing.frame = framing.pixels = asked_size(stream.has_size() ? stream.size : default_frame, options);
    limits::check_size(framing.frame);
    const int shorter = std::min(framing.frame.width, framing.frame.height);
    if (options.draft && shorter > draft_side) {
        framing.pixels = {nearest_even(framing.frame.width, draft_side, shorter),
                          nearest_even(framing.frame.height, draft_side, shorter)};
    }
    const VideoCodec codec = encoding.video;
    const bool one_frame = codec == png || codec == jpeg;
    Size size = framing.pixels;
    if (!one_frame && codec != gif && codec != ffv1) {
        size = {std::max(2, size.width / 2 * 2), std::max(2, size.height / 2 * 2)};
        framing.pixels = {std::max(size.width, framing.pixels.width), std::max(size.height, framing.pixels.height)};
    }
    // A GIF counts in hundredths of a second, and browsers slow down any frame shorter than two.
    const Rational rate = options.fps.value_or(media.rate());
    // These codecs keep more chroma than 4:2:0.
    const bool full_chroma = one_frame || codec == gif || codec == prores;
    framing.format = {
        size,
        codec == gif ? std::min(rate, Rational(50)) : rate,
        {{.subsampled = !full_chroma}, ColourSpace::standard(stream.matrix.value_or(usual_matrix(framing.frame)))}};
    if (followed != nullptr) {
        const VideoStream& source = *followed->video;
        framing.format.frames.colour = source.rgb ? framing.format.frames.colour : source.colour;
        framing.format.frames.pixels.depth = source.depth > 8 ? 10 : 8;
        framing.format.orientation = holds_rotation_flag(encoding.container) ? source.orientation : Orientation{};
        framing.format.size = framing.format.orientation.applied_to(size);
    }
    framing.frames = one_frame ? 1 : (media.length() * framing.format.rate).round();
    if (framing.frames == 0) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("this export lasts {} s, which is less than half a frame", media.length().decimal(6)));
    }
    return framing;
}

VideoPlan plan_video(const Node& node, const Framing& framing, const TypesetterSupply& typesetter) {
    VideoPlan plan{framing.format, framing.frames, {}};
    const Seconds step = 1 / framing.format.rate;
    const VideoRequest request{
        {0, framing.frames},  std::min(step / 2, node.length), step, framing.frame, framing.pixels, framing.frame,
        framing.format.frames};
    VideoPlanner(typesetter).plan_fitted(node, request, plan.segments);
    const Size shown = framing.format.shown_size();
    for (Segment& segment : plan.segments) {
        if (framing.pixels != shown) {
            segment.graph = make_graph(primitive::Crop{}, {segment.graph}, shown, framing.format.frames);
        }
        segment.graph = oriented(segment.graph, framing.format.orientation.inverse());
    }
    return plan;
}

/// The moving video with the most frames in the plan, and of equals the first. Null if there is none.
SourcePtr shown_longest(const VideoPlan& plan) {
    std::map<std::string_view, std::int64_t> frames;
    std::vector<SourcePtr> sources;
    for (const Segment& segment : plan.segments) {
        for_each_footage(*segment.graph, [&](const primitive::Footage& footage, const FrameGraph&) {
            if (!footage.source->video->still) {
                const auto [count, is_new] = frames.try_emplace(footage.source->path.native());
                count->second += segment.frames.count();
                sources.insert(sources.end(), is_new ? 1 : 0, footage.source);
            }
        });
    }
    const auto longest = std::max_element(sources.begin(), sources.end(), [&](const SourcePtr& a, const SourcePtr& b) {
        return frames[a->path.native()] < frames[b->path.native()];
    });
    return longest == sources.end() ? nullptr : *longest;
}

/// Leaves out the codec of a side that the media lacks.
Encoding encoding_for(const Media& media, const std::filesystem::path& path, const ExportOptions& options,
                      const Source* followed = nullptr) {
    Encoding encoding = choose_encoding(path, options, followed);
    if (encoding.audio == AudioCodec::none) {
        media.needed_video();
    }
    if (encoding.video == VideoCodec::none && !media.audio()) {
        throw Fault(
            FaultKind::missing_side,
            fmt::format("{} has no audio to write to a `.{}` file", media.described(), name_of(encoding.container)),
            "export it to a format that holds video, such as `.mp4`");
    }
    encoding.video = media.video() ? encoding.video : VideoCodec::none;
    encoding.audio = media.audio() ? encoding.audio : AudioCodec::none;
    if (encoding.video == VideoCodec::none && !encoding.audio_bitrate && !is_lossless(encoding.audio)) {
        encoding.audio_bitrate = options.bitrate;
    }
    return encoding;
}

/// The file whose format `codec: "source"` asks for, or null. Only a plan can tell how long each is shown.
SourcePtr followed_source(const Media& media, const std::filesystem::path& path, const ExportOptions& options,
                          const TypesetterSupply& typesetter) {
    const Encoding encoding = encoding_for(media, path, options);
    SourcePtr source;
    if (options.codec == source_codec && encoding.video != VideoCodec::none) {
        on_deep_stack([&] {
            source = shown_longest(plan_video(*media.video(), framing_of(media, encoding, options), typesetter));
        });
    }
    return source;
}

/// A format for audio alone holds only the main stream.
bool takes_more_audio(const RenderPlan& plan) {
    return plan.encoding.audio != AudioCodec::none && (plan.audio() == nullptr || holds_video(plan.encoding.container));
}

void for_each_recording(const AudioPlan& plan, const std::function<void(const SourcePtr&)>& visit) {
    for (const AudioClip& clip : plan.clips) {
        if (const auto* recording = std::get_if<audio_source::Recording>(&clip.source)) {
            visit(recording->source);
        } else if (const auto* stretch = std::get_if<audio_source::Stretch>(&clip.source)) {
            for_each_recording(*stretch->input, visit);
        }
    }
}

std::vector<SourcePtr> sources_of(const RenderPlan& plan) {
    std::vector<SourcePtr> sources;
    std::set<std::string_view> seen;
    const auto add = [&](const SourcePtr& source) {
        if (seen.insert(source->path.native()).second) {
            sources.push_back(source);
        }
    };
    if (plan.video()) {
        for (const Segment& segment : plan.video()->segments) {
            for_each_footage(*segment.graph, [&](const primitive::Footage& f, const FrameGraph&) { add(f.source); });
        }
    }
    for (const AudioPlan* audio : plan.audio_streams()) {
        for_each_recording(*audio, add);
    }
    return sources;
}

}  // namespace

void check_export(const Media& media, const std::filesystem::path& path, const ExportOptions& options) {
    const Encoding encoding = encoding_for(media, path, options);
    if (encoding.video != VideoCodec::none) {
        framing_of(media, encoding, options);
    }
    if (encoding.audio == AudioCodec::none) {
        return;
    }
    const AudioFormat audio = exported_audio_format(media.audio()->format, encoding, options);
    if (encoding.video == VideoCodec::none && (media.length() * audio.rate).round() == 0) {
        throw Fault(FaultKind::out_of_range, "this export lasts less than half a sample");
    }
}

RenderPlan plan_export(const Media& media, const std::filesystem::path& path, ExportOptions options,
                       const TypesetterSupply& typesetter) {
    check_export(media, path, options);
    const SourcePtr followed = followed_source(media, path, options, typesetter);
    const bool follows_source = options.codec == source_codec;
    if (follows_source && !followed) {
        options.codec.reset();
    }
    RenderPlan plan{path, encoding_for(media, path, options, followed.get()), media.length()};
    const Encoding& encoding = plan.encoding;
    on_deep_stack([&] {
        if (follows_source && encoding.audio != AudioCodec::none) {
            follow_source_audio(plan.encoding, options, followed_audio(*media.audio(), followed.get()));
        }
        for (const auto& [kind, node, label] : media.streams) {
            if (kind == StreamKind::video && encoding.video != VideoCodec::none) {
                plan.streams.emplace_back(
                    plan_video(*node, framing_of(media, encoding, options, followed.get()), typesetter));
            } else if (kind == StreamKind::audio && takes_more_audio(plan)) {
                plan.streams.emplace_back(plan_audio_stream(*node, encoding, options));
            }
        }
    });
    plan.sources = sources_of(plan);
    return plan;
}

AudioPlan plan_audio(const Media& media, std::optional<ChannelLayout> layout) {
    const NodePtr node = media.audio() ? media.audio() : make_leaf(op::Blank{}, media.length());
    AudioFormat format = own_audio_format(node->format);
    if (layout) {
        format = {format.rate, layout->channels, layout->speakers};
    }
    AudioPlan plan;
    on_deep_stack([&] { plan = flatten_audio(*node, format); });
    return plan;
}

}  // namespace vidlang
