#include "backends/core/planner/planner.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/deep_stack.h"
#include "backends/core/base/fault.h"
#include "backends/core/plan/audio_choices.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/planner/audio_export.h"
#include "backends/core/planner/audio_planner.h"
#include "backends/core/planner/framing.h"
#include "backends/core/planner/side_planner.h"
#include "backends/core/planner/size_budget.h"

namespace vidlang {
namespace {

/// Leaves out the codec of a side that the media lacks.
Encoding encoding_for(const Media& media, const std::filesystem::path& path, const ExportOptions& options,
                      const Source* followed = nullptr) {
    Encoding encoding = choose_encoding(path, options, followed);
    if (is_subtitle_file(encoding.container)) {
        require_subtitles(media, encoding.container);
        return encoding;
    }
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

/// Only a plan can tell which files are shown, and for how long. It is made only where the format depends on that.
ShownVideos videos_to_follow(const Media& media, const std::filesystem::path& path, const ExportOptions& options,
                             const TypesetterSupply& typesetter) {
    const Encoding encoding = encoding_for(media, path, options);
    ShownVideos shown;
    if (format_follows_sources(encoding, options)) {
        on_deep_stack([&] {
            shown = shown_videos(plan_video(*media.video(), framing_of(media, encoding, options), typesetter));
        });
        check_hdr_source(shown, options);
    }
    return shown;
}

void for_each_recording(const AudioPlan& plan, const std::function<void(const SourcePtr&)>& visit) {
    for (const AudioClip& clip : plan.clips) {
        if (const auto* recording = std::get_if<audio_source::Recording>(&clip.source)) {
            visit(recording->source);
        } else if (const AudioPlan* input = clip.input()) {
            for_each_recording(*input, visit);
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
    if (is_subtitle_file(encoding.container)) {
        return;
    }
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
    const ShownVideos shown = videos_to_follow(media, path, options, typesetter);
    const bool follows_source = options.codec == source_codec;
    const SourcePtr followed = follows_source ? shown.longest : nullptr;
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
                plan.streams.emplace_back(plan_video(*node, framing_of(media, encoding, options, shown), typesetter));
            } else if (kind == StreamKind::audio &&
                       plan.audio_streams().size() < audio_tracks_taken(media, encoding, options)) {
                plan.streams.emplace_back(plan_audio_stream(*node, encoding, options));
            }
        }
    });
    plan.sources = sources_of(plan);
    plan.side = plan_side_streams(media, plan, options);
    if (encoding.size_limit) {
        budget_size(plan);
    }
    return plan;
}

VideoPlan plan_frames(const Media& media, const TypesetterSupply& typesetter) {
    const Encoding encoding = choose_encoding("frames.mp4", {});
    VideoPlan plan;
    on_deep_stack([&] {
        plan = plan_video(*media.video(), framing_of(media, encoding, {}), typesetter);
        plan = plan_video(*media.video(),
                          framing_of(media, encoding, {.codec = std::string(source_codec)}, shown_videos(plan)),
                          typesetter);
    });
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
