#include "cli/preview/page_data/page_timeline.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/digest.h"
#include "backends/core/drawing/drawing.h"
#include "backends/core/tracks/edited_texts.h"
#include "cli/preview/page_data/clip_steps.h"
#include "cli/preview/page_data/page_json.h"

namespace vidlang {
namespace {

using Json = nlohmann::json;

constexpr std::size_t most_thumbnails = 300;

const char* clip_kind(const Operation& operation, StreamKind stream) {
    if (stream == StreamKind::audio) {
        return "sound";
    }
    if (std::holds_alternative<op::Footage>(operation)) {
        return "footage";
    }
    return std::holds_alternative<op::Flat>(operation) ? "colour" : "text";
}

std::int64_t source_frames(const VideoStream& video) {
    return video.still ? 1 : std::max<std::int64_t>((video.length * video.rate).round(), 1);
}

Json source_json(const Source& source) {
    Json json{{"name", source.shown}, {"key", source_key(source)}};
    if (const std::optional<VideoStream>& video = source.video) {
        json["still"] = video->still;
        json["rate"] = video->rate.to_double();
        json["regular"] = video->regular;
        json["frames"] = source_frames(*video);
        json["aspect"] = Rational(video->size.width, video->size.height).to_double();
    }
    return json;
}

Json text_clips(const std::vector<TimedText>& texts, const char* kind) {
    Json clips = Json::array();
    for (const TimedText& text : texts) {
        clips.push_back({{"name", text.plain()},
                         {"kind", kind},
                         {"start", text.from.to_double()},
                         {"end", text.to.to_double()},
                         {"from", nullptr},
                         {"speed", 1},
                         {"effects", Json::array()},
                         {"steps", Json::array()},
                         {"file", text.origin.file},
                         {"line", text.origin.line}});
    }
    return clips;
}

std::string subtitle_lane_name(std::size_t position) {
    return fmt::format("S{}", position + 1);
}

/// Styled subtitles are one drawing, and the page shows each of their cues.
std::vector<Json> parts_of(const LaneClip& clip, const Json& whole) {
    const auto* drawn = std::get_if<op::Drawn>(&clip.leaf->operation);
    if (drawn == nullptr || clip.speed == 0) {
        return std::vector<Json>(1, whole);
    }
    const auto [from, to] = std::minmax({clip.from, clip.leaf_time(clip.end)});
    const std::optional<std::vector<Drawing::Words>> cues = drawn->drawing->words_during(from, to);
    if (!cues) {
        return std::vector<Json>(1, whole);
    }
    const LaneEdit timing = clip.ramped.value_or(LaneEdit{clip.leaf, clip.start, clip.from, clip.speed});
    std::vector<Json> parts;
    for (const Drawing::Words& cue : *cues) {
        const auto [start, end] = std::minmax({timing.output_time(cue.from), timing.output_time(cue.to)});
        parts.push_back(whole);
        parts.back().update({{"name", cue.text}, {"start", start.to_double()}, {"end", end.to_double()}});
    }
    if (clip.speed < 0) {
        std::reverse(parts.begin(), parts.end());
    }
    return parts;
}

/// A caption is drawn anew for each word that is highlighted, and is still one clip.
void add_clip(Json& clips, Json clip) {
    const auto is_same = [&](const char* field) { return clips.back()[field] == clip[field]; };
    if (!clips.empty() && clip["kind"] == "text" && clips.back()["end"] == clip["start"] && is_same("name") &&
        is_same("file") && is_same("line") && is_same("steps")) {
        clips.back()["end"] = clip["end"];
    } else {
        clips.push_back(std::move(clip));
    }
}

/// Pairs of an output time and the source's time then. Between two pairs the speed is steady.
Json ramp_json(const LaneClip& clip) {
    Json pairs = Json::array();
    for (const Seconds time : clip.speed_changes()) {
        pairs.push_back({time.to_double(), clip.leaf_time(time).to_double()});
    }
    return pairs;
}

class LaneWriter {
public:
    LaneWriter(const SourceSet& scripts, PageTimeline& timeline) : scripts_(scripts), timeline_(timeline) {}

    Json lanes(const Media& media) {
        Json json = Json::array();
        std::size_t track = 0;
        for (const Stream& stream : media.streams) {
            if (stream.kind == StreamKind::video || stream.kind == StreamKind::audio) {
                add_lanes(json, stream, stream.kind == StreamKind::audio ? track++ : 0);
            }
        }
        for (std::size_t position = 0; position < media.count(StreamKind::subtitles); ++position) {
            json.push_back({{"name", subtitle_lane_name(position)},
                            {"kind", "subtitles"},
                            {"title", track_name("subtitle", position, media.label(StreamKind::subtitles, position))},
                            {"clips", Json::array()}});
        }
        if (const std::vector<TimedText> chapters = edited_chapters(media); !chapters.empty()) {
            json.push_back({{"name", "Ch"},
                            {"kind", "chapters"},
                            {"title", "chapters"},
                            {"clips", text_clips(chapters, "chapter")}});
        }
        return json;
    }

private:
    /// The highest video lane comes first, and the lowest audio lane.
    void add_lanes(Json& json, const Stream& stream, std::size_t track) {
        const bool is_video = stream.kind == StreamKind::video;
        const std::vector<Lane> all = lanes_of(stream);
        for (std::size_t row = 0; row < all.size(); ++row) {
            const std::size_t index = is_video ? all.size() - 1 - row : row;
            Json clips = Json::array();
            for (const LaneClip& clip : all[index]) {
                for (Json& part : parts_of(clip, clip_json(clip, stream.kind))) {
                    add_clip(clips, std::move(part));
                }
            }
            json.push_back({{"name", is_video ? fmt::format("V{}", index + 1) : fmt::format("A{}", ++audio_lanes_)},
                            {"kind", is_video ? "video" : "audio"},
                            {"track", track},
                            {"title", is_video ? "video" : track_name("audio", track, stream.label)},
                            {"clips", std::move(clips)}});
        }
    }

    Json clip_json(const LaneClip& clip, StreamKind stream) {
        Json steps = Json::array();
        for (const ClipStep& step : steps_of(clip, scripts_)) {
            steps.push_back({{"text", step.text},
                             {"file", step.origin.file},
                             {"line", step.origin.line},
                             {"transition", step.is_transition}});
        }
        Json json{{"name", clip.name()},
                  {"kind", clip_kind(clip.leaf->operation, stream)},
                  {"start", clip.start.to_double()},
                  {"end", clip.end.to_double()},
                  {"from", clip.source() ? Json(clip.from.to_double()) : Json()},
                  {"speed", clip.speed.to_double()},
                  {"effects", clip.effects},
                  {"steps", std::move(steps)},
                  {"file", origin_of(clip).file},
                  {"line", origin_of(clip).line}};
        if (stream == StreamKind::audio) {
            json["gains"] = gains_of(clip);
        }
        if (const SourcePtr source = clip.source()) {
            json["source"] = timeline_.sources.emplace(source_id(*source), source).first->first;
            if (clip.ramped) {
                json["ramp"] = ramp_json(clip);
            }
        }
        if (const auto* recording = std::get_if<op::Recording>(&clip.leaf->operation)) {
            const Source& source = *recording->source;
            json["stream"] = recording->stream;
            // `open` counts the time of a file without video from its first sample.
            json["lead"] = source.video ? 0 : source.audio_streams[recording->stream].heard_from().to_double();
        } else if (std::holds_alternative<op::Footage>(clip.leaf->operation)) {
            json["thumbnail"] = thumbnail_name(clip);
        }
        return json;
    }

    std::string thumbnail_name(const LaneClip& clip) {
        const VideoStream& video = *clip.source()->video;
        const std::int64_t middle = (clip.leaf_time((clip.start + clip.end) / 2) * video.rate).floor();
        std::string name = fmt::format("{}.frame.{}.jpg", source_key(*clip.source()),
                                       std::clamp<std::int64_t>(middle, 0, source_frames(video) - 1));
        std::vector<std::string>& names = timeline_.thumbnails;
        if (names.size() < most_thumbnails && std::find(names.begin(), names.end(), name) == names.end()) {
            names.push_back(name);
        }
        return name;
    }

    const SourceSet& scripts_;
    PageTimeline& timeline_;
    std::size_t audio_lanes_ = 0;
};

/// Neighbours with the same fate become one range.
void add_decision(Json& ranges, Seconds start, Seconds end, const Decision& decision) {
    const bool is_copied = decision.action == Action::copy;
    if (!ranges.empty() && ranges.back()["copied"] == is_copied && ranges.back()["reason"] == decision.reason) {
        ranges.back()["end"] = end.to_double();
    } else {
        ranges.push_back({{"start", start.to_double()},
                          {"end", end.to_double()},
                          {"copied", is_copied},
                          {"reason", decision.reason}});
    }
}

}  // namespace

std::string source_id(const Source& source) {
    return digest(source.path.native());
}

std::string source_key(const Source& source) {
    return digest(source.path.native() + '\0' + source.identity);
}

SourcesById sources_in(const Media& media) {
    SourcesById sources;
    for (const Stream& stream : media.streams) {
        for (const Lane& lane : stream.kind <= StreamKind::audio ? lanes_of(stream) : std::vector<Lane>()) {
            for (const LaneClip& clip : lane) {
                if (const SourcePtr source = clip.source()) {
                    sources.emplace(source_id(*source), source);
                }
            }
        }
    }
    return sources;
}

Rational rate_of(const Export& shown) {
    return shown.options.fps.value_or(shown.media.rate());
}

std::int64_t frames_of(const Export& shown) {
    return shown.media.video() ? std::max<std::int64_t>((shown.media.length() * rate_of(shown)).round(), 1) : 0;
}

PageTimeline page_timeline_of(const Export& shown, const SourceSet& scripts, const PageMenu& menu) {
    PageTimeline timeline{.sources = menu.sources};
    Json json{{"length", shown.media.length().to_double()},
              {"rate", shown.media.video() ? Json(rate_of(shown).to_double()) : Json()},
              {"frames", frames_of(shown)},
              {"exports", menu.exports},
              {"chosen", menu.chosen},
              {"whole_source", menu.whole_source ? Json(source_id(*menu.whole_source)) : Json()},
              {"lanes", LaneWriter(scripts, timeline).lanes(shown.media)},
              {"sources", Json::object()},
              {"files", Json::array()}};
    for (const auto& [id, source] : timeline.sources) {
        json["sources"][id] = source_json(*source);
    }
    for (FileId file = 0; file < scripts.size(); ++file) {
        json["files"].push_back({{"name", scripts[file].name()}, {"text", scripts[file].text()}});
    }
    timeline.json = page_json(json);
    return timeline;
}

std::string cues_json(const Media& media) {
    Json json = Json::object();
    for (std::size_t position = 0; position < media.count(StreamKind::subtitles); ++position) {
        json[subtitle_lane_name(position)] =
            text_clips(edited_cues(*media.stream(StreamKind::subtitles, position)), "cue");
    }
    return page_json(json);
}

std::string copying_json(const RenderPlan& plan, const Schedule& schedule) {
    Json video = Json::array();
    for (const Chunk& chunk : schedule.chunks) {
        const Rational rate = plan.video()->format.rate;
        add_decision(video, chunk.frames.begin / rate, chunk.frames.end / rate, chunk.decision);
    }
    const std::vector<const AudioPlan*> streams = plan.audio_streams();
    std::vector<Json> audio(streams.size(), Json::array());
    for (const AudioChunk& chunk : schedule.audio) {
        const int rate = streams[chunk.stream]->format.rate;
        add_decision(audio[chunk.stream], {chunk.samples.begin, rate}, {chunk.samples.end, rate}, chunk.decision);
    }
    return page_json({{"video", video}, {"audio", audio}});
}

}  // namespace vidlang
