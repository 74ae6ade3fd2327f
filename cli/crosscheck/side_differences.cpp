#include "cli/crosscheck/side_differences.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Differences = std::vector<std::string>;

/// Matroska counts in milliseconds, from a first frame that is stamped in them too.
const Seconds text_tolerance(1, 1000);

/// The letters with their styles. Formats differ in the blanks and the joiners that they need.
std::string styled_letters(const TimedText& text) {
    std::string letters;
    for (const TimedText::Run& run : text.runs) {
        for (std::string_view rest = run.text; !rest.empty();) {
            const char32_t letter = take_character(rest).value_or(U'?');
            if (letter > U' ' && letter != U'\u2060') {
                append_utf8(letters, letter);
                letters.append(run.bold ? "*" : "").append(run.italic ? "/" : "");
            }
        }
    }
    return letters;
}

void compare_texts(const std::vector<TimedText>& found, const std::vector<TimedText>& planned, bool ends_count,
                   const std::string& what, Differences& differences) {
    const auto alike = [&](const TimedText& a, const TimedText& b) {
        return (a.from - b.from).abs() <= text_tolerance && (!ends_count || (a.to - b.to).abs() <= text_tolerance) &&
               styled_letters(a) == styled_letters(b);
    };
    const auto [extra, lacking] = std::mismatch(found.begin(), found.end(), planned.begin(), planned.end(), alike);
    if (extra != found.end() || lacking != planned.end()) {
        differences.push_back(fmt::format("has other {} than were planned at {}", what,
                                          time_text(lacking != planned.end() ? lacking->from : extra->from)));
    }
}

void compare_label(const TrackLabel& found, const TrackLabel& planned, const std::string& track,
                   Differences& differences) {
    if (found != planned) {
        differences.push_back(
            fmt::format("labels {} as ({}), not ({})", track, found.described(), planned.described()));
    }
}

void compare_audio_labels(const SourceMetadata& file, const RenderPlan& plan, Differences& differences) {
    const Container container = plan.encoding.container;
    for (std::size_t at = 0; at < file.audio_labels.size(); ++at) {
        const std::string track = fmt::format("audio track {}", at);
        if (is_transport_stream(container)) {
            compare_label({file.audio_labels[at].language}, {plan.side.audio_label(at).language}, track, differences);
        } else if (is_mp4_family(container) || is_matroska(container)) {
            compare_label(file.audio_labels[at], plan.side.audio_label(at), track, differences);
        }
    }
}

void compare_subtitles(const SourceMetadata& file, const RenderPlan& plan, Differences& differences) {
    const std::vector<SubtitlePlan>& planned = plan.side.subtitles;
    if (file.subtitles.size() != planned.size()) {
        differences.push_back(fmt::format("has {} subtitle tracks, not {}", file.subtitles.size(), planned.size()));
        return;
    }
    for (std::size_t at = 0; at < planned.size(); ++at) {
        const std::string track = fmt::format("subtitle track {}", at);
        compare_label(file.subtitles[at].label, planned[at].label, track, differences);
        std::vector<TimedText> cues;
        for (const TimedText* cue : file.subtitles[at].cues.get().during(-1, plan.length + 1)) {
            cues.push_back(*cue);
        }
        compare_texts(cues,
                      is_mp4_family(plan.encoding.container) ? without_overlaps(planned[at].cues) : planned[at].cues,
                      true, "cues in " + track, differences);
    }
}

/// Formats differ in the letter case of keys, and in whether lyrics have a language.
Tags with_plain_keys(const Tags& tags) {
    Tags plain;
    for (const auto& [key, value] : tags) {
        plain[key.starts_with("lyrics-") ? "lyrics" : ascii_lower(key)] = value;
    }
    return plain;
}

void compare_tags(const Tags& found, const Tags& planned, Differences& differences) {
    for (const auto& [key, value] : planned) {
        if (!describes_encoding(key) && (!found.contains(key) || found.at(key) != value)) {
            differences.push_back(fmt::format("lacks the tag {} \"{}\"", key, value));
        }
    }
    for (const auto& [key, value] : found) {
        if (!planned.contains(key)) {
            differences.push_back(fmt::format("has a tag {} \"{}\" that was not planned", key, value));
        }
    }
}

}  // namespace

Differences side_differences(const Source& file, const RenderPlan& plan) {
    const SourceMetadata& metadata = file.metadata;
    const SideStreams& side = plan.side;
    Differences differences;
    compare_audio_labels(metadata, plan, differences);
    compare_subtitles(metadata, plan, differences);
    compare_texts(metadata.chapters, side.chapters, is_matroska(plan.encoding.container), "chapters", differences);
    compare_tags(with_plain_keys(metadata.tags), with_plain_keys(side.tags), differences);
    if (file.timecode != side.timecode) {
        differences.push_back(fmt::format(R"(has the timecode "{}", not "{}")", file.timecode, side.timecode));
    }
    const auto bytes_in = [](const Deferred<CoverArt>& cover) { return cover ? cover.get().bytes : ""; };
    if (bytes_in(metadata.cover) != bytes_in(side.cover)) {
        differences.emplace_back("has other cover art than was planned");
    }
    if (metadata.projection != side.projection) {
        differences.emplace_back("has another 360° or stereo flag than was planned");
    }
    return differences;
}

}  // namespace vidlang
