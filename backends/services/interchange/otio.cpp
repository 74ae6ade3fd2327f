#include "backends/services/interchange/otio.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "backends/core/drawing/drawing.h"
#include "backends/core/metadata/timecode.h"
#include "backends/services/interchange/file_url.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

Json schema_object(const char* schema, const std::string& name, const Json& fields) {
    Json object{{"OTIO_SCHEMA", schema}, {"metadata", Json::object()}, {"name", name}};
    object.update(fields);
    return object;
}

Json schema_item(const char* schema, const std::string& name, const Json& source_range) {
    return schema_object(
        schema, name,
        {{"source_range", source_range}, {"effects", Json::array()}, {"markers", Json::array()}, {"enabled", true}});
}

Json rational_time(Seconds time, Rational rate) {
    return {{"OTIO_SCHEMA", "RationalTime.1"}, {"rate", rate.to_double()}, {"value", (time * rate).to_double()}};
}

Json time_range(const Json& start, const Json& duration) {
    return {{"OTIO_SCHEMA", "TimeRange.1"}, {"duration", duration}, {"start_time", start}};
}

/// The moving video of a clip's file, also for a clip of its audio. Null if it has none.
const VideoStream* moving_video_of(const LaneClip& clip) {
    const SourcePtr source = clip.source();
    return source && source->video && !source->video->still ? &*source->video : nullptr;
}

/// Where an editor has the first frame of a clip's file.
Seconds start_timecode(const LaneClip& clip, Rational rate) {
    const SourcePtr source = clip.source();
    return source ? timecode_frames(source->timecode, rate).value_or(0) / rate : 0;
}

Json time_effect(Rational speed) {
    const char* name = speed == 0 ? "FreezeFrame" : "LinearTimeWarp";
    return schema_object(speed == 0 ? "FreezeFrame.1" : "LinearTimeWarp.1", "",
                         {{"effect_name", name}, {"time_scalar", speed.to_double()}});
}

class OtioWriter {
public:
    OtioWriter(const Media& media, const ExportOptions& options, EffectNames& lost)
        : length_(media.length()),
          rate_(options.fps.value_or(media.video() ? media.rate() : 30)),
          snaps_(media.video() != nullptr),
          lost_(lost) {}

    Json timeline(const Lanes& lanes, const std::string& name) {
        Json stack = schema_item("Stack.1", "tracks", nullptr);
        Json& tracks = stack["children"] = Json::array();
        for (std::size_t i = 0; i < lanes.video.size(); ++i) {
            tracks.push_back(track(lanes.video[i], "Video", fmt::format("V{}", i + 1)));
        }
        for (std::size_t i = 0; i < lanes.audio.size(); ++i) {
            tracks.push_back(track(lanes.audio[i], "Audio", fmt::format("A{}", i + 1)));
        }
        if (tracks.empty()) {
            tracks.push_back(snaps_ ? track({}, "Video", "V1") : track({}, "Audio", "A1"));
        }
        Json timeline = schema_object("Timeline.1", name, {{"global_start_time", rational_time(0, rate_)}});
        timeline["tracks"] = std::move(stack);
        return timeline;
    }

private:
    /// Editors cut between frames, so where there is video, cuts move to where a render has them.
    Seconds snapped(Seconds time) const { return snaps_ ? (time * rate_).round() / rate_ : time; }

    Json gap(Seconds length) const {
        return schema_item("Gap.1", "", time_range(rational_time(0, rate_), rational_time(length, rate_)));
    }

    /// Clips meet in the middle of a dissolve, which reaches into what lies beyond their ends.
    Json track(const Lane& lane, const char* kind, const std::string& name) {
        Json children = Json::array();
        Seconds reached;
        std::optional<Json> dissolve;
        for (auto clip = lane.begin(); clip != lane.end(); ++clip) {
            const bool dissolves = clip + 1 != lane.end() && clip[1].start < clip->end;
            const Seconds start = std::max(snapped(clip->start), reached);
            const Seconds end = snapped(dissolves ? (clip[1].start + clip->end) / 2 : clip->end);
            std::optional<Json> incoming = std::exchange(dissolve, std::nullopt);
            if (end <= start) {
                continue;
            }
            if (start > reached) {
                children.push_back(gap(start - reached));
            } else if (incoming) {
                children.push_back(std::move(*incoming));
            }
            children.push_back(clip_item(*clip, start, end));
            reached = end;
            if (dissolves && snapped(clip[1].start) < snapped(clip->end)) {
                dissolve = transition(end - snapped(clip[1].start), snapped(clip->end) - end);
            }
        }
        if (reached < snapped(length_)) {
            children.push_back(gap(snapped(length_) - reached));
        }
        Json item = schema_item("Track.1", name, nullptr);
        item["kind"] = kind;
        item["children"] = std::move(children);
        return item;
    }

    Json transition(Seconds before, Seconds after) const {
        return schema_object("Transition.1", "",
                             {{"in_offset", rational_time(before, rate_)},
                              {"out_offset", rational_time(after, rate_)},
                              {"transition_type", "SMPTE_Dissolve"}});
    }

    /// The time in its source at which a clip starts. A file's audio gets the same frame as its video.
    Seconds in_point(const LaneClip& clip, Seconds start, Seconds end) const {
        const VideoStream* video = moving_video_of(clip);
        if (video == nullptr || !snaps_) {
            return snapped(clip.leaf_time(start));
        }
        const Rational rate = video->rate;
        std::int64_t frame = (clip.leaf_time(start + 1 / rate_ / 2) * rate).ceil() - 1;
        if (clip.speed > 0) {
            // A render that skips frames starts a few in, which must not push the range over the file's end.
            const std::int64_t latest = ((video->length - (end - start) * clip.speed) * rate).floor();
            frame = std::min(frame, std::max(latest, (clip.leaf_time(start) * rate).round()));
        }
        return frame / rate;
    }

    Json clip_item(const LaneClip& clip, Seconds start, Seconds end) {
        const VideoStream* video = moving_video_of(clip);
        const bool plays = video != nullptr || clip.leaf->format.channels > 0;
        const Rational rate = video != nullptr ? video->rate : rate_;
        const Seconds from = plays ? start_timecode(clip, rate) + std::max(in_point(clip, start, end), Seconds(0)) : 0;
        Json item = schema_item("Clip.2", clip.name(),
                                time_range(rational_time(from, rate), rational_time(end - start, rate_)));
        item["enabled"] = !clip.effects.contains(mute_effect);
        if (clip.speed != 1 && plays) {
            item["effects"].push_back(time_effect(clip.speed));
        }
        item["media_references"] = {{"DEFAULT_MEDIA", clip.source() ? file_reference(clip, rate) : generator(clip)}};
        item["active_media_reference_key"] = "DEFAULT_MEDIA";
        return item;
    }

    Json file_reference(const LaneClip& clip, Rational rate) {
        const auto* recording = std::get_if<op::Recording>(&clip.leaf->operation);
        if (recording != nullptr && recording->stream != 0) {
            lost_.insert("choice of audio stream");
        }
        const bool is_still = clip.leaf->format.sizing == StreamFormat::Sizing::still;
        const Json available =
            time_range(rational_time(start_timecode(clip, rate), rate), rational_time(clip.leaf->length, rate));
        return schema_object("ExternalReference.1", clip.name(),
                             {{"available_range", is_still ? Json() : available},
                              {"available_image_bounds", nullptr},
                              {"target_url", file_url(clip.source()->path)}});
    }

    /// The schema leaves the kinds of generator open, so these hold a place and no editor need understand them.
    Json generator(const LaneClip& clip) {
        const Operation& operation = clip.leaf->operation;
        std::string_view command = "color";
        Json parameters{{"color", clip.name()}};
        if (const auto* tone = std::get_if<op::Tone>(&operation)) {
            command = "tone";
            parameters = {{"hertz", tone->hertz}};
        } else if (std::holds_alternative<op::Text>(operation)) {
            command = "text";
            parameters = {{"text", clip.name()}};
        } else if (const auto* drawn = std::get_if<op::Drawn>(&operation)) {
            command = drawn->drawing->name();
            parameters = Json::object();
        } else if (const StreamFormat& format = clip.leaf->format; format.has_size()) {
            command = "rectangle";
            parameters.update({{"width", format.size.width}, {"height", format.size.height}});
        }
        lost_.insert(command);
        return schema_object("GeneratorReference.1", std::string(command),
                             {{"available_range", nullptr},
                              {"available_image_bounds", nullptr},
                              {"generator_kind", std::string("vidlang.").append(command)},
                              {"parameters", parameters}});
    }

    Seconds length_;
    Rational rate_;
    bool snaps_;
    EffectNames& lost_;
};

}  // namespace

EditList otio_of(const Media& media, const std::string& name, const ExportOptions& options) {
    const Lanes lanes = lanes_of(media);
    EditList list{.lost = lanes.lost};
    list.lost.erase(mute_effect);
    if (options.width || options.height) {
        list.lost.insert("export size");
    }
    if (media.count(StreamKind::audio) > 1 && !options.main_tracks_only) {
        list.lost.insert("further audio tracks");
    }
    if (media.count(StreamKind::subtitles) > 0 && !options.main_tracks_only) {
        list.lost.insert("subtitle tracks");
    }
    const Json timeline = OtioWriter(media, options, list.lost).timeline(lanes, name);
    list.json = timeline.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
    return list;
}

}  // namespace vidlang
