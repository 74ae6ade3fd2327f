#include "backends/core/tracks/edit_tracks.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/metadata/timecode.h"
#include "backends/core/timeline/edit.h"
#include "backends/core/tracks/edited_texts.h"

namespace vidlang::edit {
namespace {

void check_room_for_track(const Media& media, StreamKind kind) {
    if (media.count(kind) >= limits::tracks) {
        throw Fault(FaultKind::limit,
                    fmt::format("{} has reached the limit of {} tracks of a kind", media.described(), limits::tracks));
    }
}

/// Ogg allows no other keys, and in other formats a control character would end one.
bool is_tag_key(const std::string& key) {
    const auto is_allowed = [](char letter) { return letter >= ' ' && letter <= '}' && letter != '='; };
    return !key.empty() && key.size() < 256 && std::all_of(key.begin(), key.end(), is_allowed);
}

std::string checked_tag_value(const Media& media, const std::string& key, const std::string& value) {
    if (key == recording_date_tag) {
        const std::optional<std::int64_t> seconds = date_seconds(value);
        if (!seconds || *seconds < 0) {
            throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" is not a date from 1970 on", value),
                        R"(write it as "2024-05-31" or "2024-05-31T18:30:00+02:00")");
        }
        return date_text(*seconds);
    }
    if (key == timecode_tag && !timecode_frames(value, media.video() ? media.rate() : 30)) {
        throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" is not a timecode", value),
                    R"(write it as "01:00:00:00", or "01:00:00;00" for drop-frame)");
    }
    return value;
}

}  // namespace

Media add_track(const Media& media, const Media& other, const TrackLabel& label) {
    if (!other.audio()) {
        throw Fault(FaultKind::missing_side, fmt::format("{} has no audio to add as a track", other.described()),
                    "`track (silence 1)` adds a silent one");
    }
    check_room_for_track(media, StreamKind::audio);
    Media result = media;
    result.kind = media.kind == MediaKind::audio ? MediaKind::audio : MediaKind::clip;
    result.add(StreamKind::audio, lasting(other.audio(), media.length()), label);
    return result;
}

Media add_subtitles(const Media& media, std::vector<TimedText> cues, const TrackLabel& label) {
    check_room_for_track(media, StreamKind::subtitles);
    Media result = media;
    result.add(StreamKind::subtitles, make_leaf(op::Texts{Deferred(TimedTexts(std::move(cues)))}, media.length()),
               label);
    return result;
}

Media add_chapter(const Media& media, const std::string& title, Seconds start) {
    const Seconds length = media.length();
    const Seconds from = start < 0 ? length + start : start;
    if (from < 0 || from >= length) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("a chapter cannot start at {}: {} lasts {}", time_text(start), media.described(),
                                time_text(length)),
                    "`at:` counts on what `chapter` is given, and a negative time counts from its end");
    }
    std::vector<TimedText> chapters = edited_chapters(media);
    std::erase_if(chapters, [&](const TimedText& chapter) { return chapter.from == from; });
    const auto next =
        std::find_if(chapters.begin(), chapters.end(), [&](const TimedText& chapter) { return chapter.from > from; });
    if (next != chapters.begin()) {
        std::prev(next)->to = std::min(std::prev(next)->to, from);
    }
    chapters.insert(next, {from, next == chapters.end() ? length : next->from, {{title}}});
    Media result = media;
    result.set_main(StreamKind::chapters, make_leaf(op::Texts{Deferred(TimedTexts(std::move(chapters)))}, length));
    return result;
}

Media set_tag(const Media& media, const std::string& key, const std::string& value) {
    if (!is_tag_key(key)) {
        throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" cannot be the key of a tag", key),
                    R"(a key is up to 255 ASCII characters without "=", such as "title", "artist" or "date")");
    }
    Media result = media;
    const std::string own = tag_key(key);
    result.tags[own] = value.empty() ? value : checked_tag_value(media, own, value);
    return result;
}

std::vector<TimedText> cues_of_track(const Media& media, std::size_t position) {
    const NodePtr track = media.stream(StreamKind::subtitles, position);
    if (!track) {
        const std::size_t count = media.count(StreamKind::subtitles);
        throw Fault(FaultKind::out_of_range, fmt::format("{} has no subtitle track {}", media.described(), position),
                    count == 0 ? "it has none that holds text; `vidlang info` lists a file's streams"
                               : fmt::format("it has {}, counted from 0", count));
    }
    return edited_cues(*track);
}

Media change_audio_tracks(const Media& media, const std::function<Media(const Media&)>& change, std::size_t most) {
    Media result = media;
    for (Stream& stream : result.streams) {
        if (stream.kind == StreamKind::audio && most > 0) {
            stream.node = change({MediaKind::audio, {stream}, media.source}).audio();
            --most;
        }
    }
    return result;
}

}  // namespace vidlang::edit
