#include "backends/core/planner/side_planner.h"

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/metadata/timecode.h"
#include "backends/core/tracks/edited_texts.h"

namespace vidlang {
namespace {

/// What a container holds beside video and one audio track.
struct Capacity {
    bool audio_tracks = false;
    bool subtitles = false;
    bool tags = false;  ///< And chapters.
    bool cover = false;
};

Capacity capacity_of(Container container) {
    using enum Container;
    switch (container) {
        case mp4:
        case mov:
        case mkv:
            return {.audio_tracks = true, .subtitles = true, .tags = true, .cover = true};
        case webm:
            return {.audio_tracks = true, .subtitles = true, .tags = true};
        case ts:
        case hls:
            return {.audio_tracks = true};
        case wav:
        case flac:
        case mp3:
        case m4a:
        case ogg:
        case opus:
            return {.tags = true, .cover = true};
        case gif:
        case webp:
        case png:
        case jpg:
        case srt:
        case vtt:
        case otio:
            break;
    }
    return {};
}

std::string cannot_hold(const RenderPlan& plan, const char* what) {
    return fmt::format("a `.{}` file {}", name_of(plan.encoding.container), what);
}

void plan_audio_labels(const Media& media, const RenderPlan& plan, bool wants_all, SideStreams& side) {
    const std::size_t taken = plan.audio_streams().size();
    for (std::size_t at = 0; at < taken; ++at) {
        side.audio_labels.push_back(media.label(StreamKind::audio, at));
    }
    std::vector<TrackLabel>& labels = side.audio_labels;
    if (taken > 0 && std::none_of(labels.begin(), labels.end(), [](const TrackLabel& l) { return l.is_default; })) {
        labels[0].is_default = true;
    }
    for (std::size_t at = taken; wants_all && taken > 0 && at < media.count(StreamKind::audio); ++at) {
        side.dropped.push_back({track_name("audio", at, media.label(StreamKind::audio, at)),
                                cannot_hold(plan, "takes only the main track"),
                                R"(`open … audio: n` chooses another, and `tracks: "main"` says that this is meant)",
                                true});
    }
}

void plan_subtitles(const Media& media, const RenderPlan& plan, SideStreams& side) {
    const Capacity capacity = capacity_of(plan.encoding.container);
    for (std::size_t at = 0; at < media.count(StreamKind::subtitles); ++at) {
        const TrackLabel label = media.label(StreamKind::subtitles, at);
        if (capacity.subtitles) {
            side.subtitles.push_back({label, in_milliseconds(edited_cues(*media.stream(StreamKind::subtitles, at)))});
        } else {
            // Nobody expects subtitles in an image or in a format for audio.
            side.dropped.push_back({track_name("subtitle", at, label), cannot_hold(plan, "holds no text subtitles"),
                                    fmt::format("export them to a `.vtt` or `.srt` file too, burn them in with "
                                                "`subtitles track: {}`, or use `.mkv` or `.mp4`",
                                                at),
                                    capacity.audio_tracks});
        }
    }
}

void note_other_streams(const Source& source, const RenderPlan& plan, bool wants_all, SideStreams& side) {
    using Kind = OtherStream::Kind;
    for (const OtherStream& other : source.metadata.others) {
        const std::string words = TrackLabel{other.label.language, other.label.title}.described();
        DroppedStream dropped{fmt::format("{} stream {} of \"{}\" ({}{}{})", name_of(other.kind), other.index,
                                          source.shown, other.codec, words.empty() ? "" : ", ", words),
                              "no edit carries such a stream"};
        if (other.kind == Kind::audio || other.kind == Kind::subtitle) {
            const bool is_audio = other.kind == Kind::audio;
            dropped.reason = is_audio ? "it cannot be decoded" : "it is not text";
            dropped.hint = is_audio ? "" : "convert it to SRT, and add that with `subtitles … burn: false`";
            dropped.is_warned_of = wants_all && capacity_of(plan.encoding.container).audio_tracks;
        }
        side.dropped.push_back(std::move(dropped));
    }
}

/// The timecode of the footage that the export starts with, if the script has set none.
std::string timecode_at_start(const Media& media, const VideoPlan& video) {
    const Rational rate = video.format.rate;
    if (const auto set = media.tags.find(timecode_tag); set != media.tags.end()) {
        return moved_timecode(set->second, rate, 0, rate);
    }
    std::optional<std::string> found;
    for_each_footage(*video.segments.front().graph, [&](const primitive::Footage& footage, const FrameGraph&) {
        const Source& source = *footage.source;
        if (!found && !source.video->still) {
            const std::int64_t frames = std::max<std::int64_t>((footage.first * source.video->rate).ceil() - 1, 0);
            found = moved_timecode(source.timecode, source.video->rate, frames, rate);
        }
    });
    return found.value_or("");
}

Projection projection_in(const StreamFormat& stream, const RenderPlan& plan, const ExportOptions& options) {
    using Eyes = Projection::Eyes;
    if (!stream.projection) {
        return {};
    }
    const bool has_bars =
        options.width && options.height &&
        std::abs(rescaled(stream.size.height, *options.width, stream.size.width) - *options.height) > 1;
    const Eyes eyes = stream.projection->eyes;
    // MP4's flag always has the left eye first.
    const bool cannot_be_stated =
        is_mp4_family(plan.encoding.container) && (eyes == Eyes::bottom_top || eyes == Eyes::right_left);
    return has_bars || cannot_be_stated ? Projection{} : *stream.projection;
}

void plan_metadata(const Media& media, const RenderPlan& plan, const ExportOptions& options, SideStreams& side) {
    const Capacity capacity = capacity_of(plan.encoding.container);
    const bool keeps_tags = capacity.tags && options.metadata != KeptMetadata::none;
    if (keeps_tags) {
        side.tags = tags_of(media, options.metadata);
        side.tags.erase(timecode_tag);
    }
    if (media.source && media.source->metadata.cover && options.metadata != KeptMetadata::none) {
        if (!capacity.cover) {
            side.dropped.push_back({"the cover art", cannot_hold(plan, "holds none")});
        } else if (!options.main_tracks_only || plan.video() == nullptr) {
            side.cover = media.source->metadata.cover;
        }
    }
    if (plan.video() != nullptr && capacity.tags) {
        side.timecode = keeps_tags ? timecode_at_start(media, *plan.video()) : "";
        side.projection = projection_in(media.video()->format, plan, options);
    }
}

}  // namespace

std::size_t audio_tracks_taken(const Media& media, const Encoding& encoding, const ExportOptions& options) {
    if (encoding.audio == AudioCodec::none) {
        return 0;
    }
    return capacity_of(encoding.container).audio_tracks && !options.main_tracks_only ? media.count(StreamKind::audio)
                                                                                     : 1;
}

void require_subtitles(const Media& media, Container container) {
    if (!media.stream(StreamKind::subtitles)) {
        throw Fault(
            FaultKind::missing_side,
            fmt::format("{} has no subtitle track to write to a `.{}` file", media.described(), name_of(container)),
            "`subtitles path burn: false` adds one; subtitles that are burnt in are part of the video");
    }
}

Tags tags_of(const Media& media, KeptMetadata kept) {
    Tags tags = media.tags;
    for (const auto& tag : media.source ? media.source->metadata.tags : Tags()) {
        if (kept == KeptMetadata::all || !tells_place(tag.first)) {
            tags.insert(tag);
        }
    }
    std::erase_if(tags, [](const auto& tag) { return tag.second.empty(); });
    return tags;
}

SideStreams plan_side_streams(const Media& media, const RenderPlan& plan, const ExportOptions& options) {
    SideStreams side;
    if (is_subtitle_file(plan.encoding.container)) {
        side.subtitles.push_back(
            {media.label(StreamKind::subtitles), in_milliseconds(edited_cues(*media.stream(StreamKind::subtitles)))});
        return side;
    }
    const bool wants_all = !options.main_tracks_only;
    plan_audio_labels(media, plan, wants_all, side);
    if (wants_all) {
        plan_subtitles(media, plan, side);
    }
    if (capacity_of(plan.encoding.container).tags) {
        side.chapters = in_milliseconds(edited_chapters(media));
    } else if (media.stream(StreamKind::chapters)) {
        side.dropped.push_back({"the chapters", cannot_hold(plan, "holds none")});
    }
    plan_metadata(media, plan, options, side);
    for (const SourcePtr& source : media.incomplete) {
        note_other_streams(*source, plan, wants_all, side);
    }
    return side;
}

}  // namespace vidlang
