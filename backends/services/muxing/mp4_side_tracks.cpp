#include "backends/services/muxing/mp4_side_tracks.h"

#include <algorithm>
#include <array>
#include <limits>
#include <numeric>
#include <utility>

#include "backends/core/base/utf8.h"
#include "backends/core/metadata/timecode.h"
#include "backends/services/muxing/byte_order.h"

namespace vidlang {
namespace {

using TrackKind = Mp4SideTrack::Kind;

constexpr int subtitle_group = 2;
constexpr std::int64_t most_in_31_bits = std::numeric_limits<std::int32_t>::max();

std::string unit_matrix() {
    const std::string one = big_endian<4>(1 << 16);
    return one + zero_bytes(12) + one + zero_bytes(12) + big_endian<4>(1 << 30);
}

/// White letters in font 1, for the characters from `first` until `end`.
std::string style_record(std::size_t first, std::size_t end, int face) {
    constexpr int font_size = 16;
    return big_endian<2>(first) + big_endian<2>(end) + big_endian<2>(1) + big_endian<1>(face) +
           big_endian<1>(font_size) + big_endian<4>(-1);
}

std::string sample_description(std::string_view type, const std::string& content) {
    return box(type, zero_bytes(6) + big_endian<2>(1) + content);
}

/// 3GPP timed text, centred at the bottom.
std::string text_description(std::string_view type, bool is_forced) {
    const std::string font = "Arial";
    return sample_description(
        type, big_endian<4>(is_forced ? 0xC000'0000 : 0) + big_endian<1>(1) + big_endian<1>(-1) + zero_bytes(12) +
                  style_record(0, 0, 0) +
                  box("ftab", big_endian<2>(1) + big_endian<2>(1) + big_endian<1>(font.size()) + font));
}

std::string text_sample(const std::vector<TimedText::Run>& runs) {
    // Its length is stated in 16 bits.
    constexpr std::size_t most_bytes = 0xFFFF;
    std::string text;
    std::string styles;
    int style_count = 0;
    std::size_t characters = 0;
    for (const TimedText::Run& run : runs) {
        std::size_t fitting = std::min(run.text.size(), most_bytes - text.size());
        while (fitting > 0 && fitting < run.text.size() && is_continuation_byte(run.text[fitting])) {
            --fitting;
        }
        const std::string part = run.text.substr(0, fitting);
        const std::size_t first = std::exchange(characters, characters + count_characters(part));
        text += part;
        if ((run.bold || run.italic) && !part.empty()) {
            styles += style_record(first, characters, (run.bold ? 1 : 0) + (run.italic ? 2 : 0));
            ++style_count;
        }
    }
    return big_endian<2>(text.size()) + text + (styles.empty() ? "" : box("styl", big_endian<2>(style_count) + styles));
}

void add_sample(Mp4SideTrack& track, const std::string& bytes, Seconds length) {
    if (const std::int64_t ticks = (length * track.timescale).round(); ticks > 0 || track.sizes.empty()) {
        track.samples += bytes;
        track.sizes.push_back(static_cast<std::int64_t>(bytes.size()));
        track.durations.push_back(std::clamp<std::int64_t>(ticks, 1, most_in_31_bits));
    }
}

Mp4SideTrack subtitle_track(const SubtitlePlan& subtitles, Seconds length) {
    Mp4SideTrack track{TrackKind::subtitles, subtitles.label, text_description("tx3g", subtitles.label.is_forced)};
    Seconds end;
    for (const TimedText& cue : without_overlaps(subtitles.cues)) {
        if (cue.from > end) {
            add_sample(track, text_sample({}), cue.from - end);
        }
        add_sample(track, text_sample(cue.runs), cue.to - cue.from);
        end = cue.to;
    }
    add_sample(track, text_sample({}), Seconds((length * 1000).floor(), 1000) - end);
    return track;
}

/// Each chapter lasts until the next, because such a track has no gaps.
Mp4SideTrack chapter_track(const std::vector<TimedText>& chapters) {
    constexpr int utf8 = 0x100;
    Mp4SideTrack track{
        .kind = TrackKind::chapters, .description = text_description("text", false), .start = chapters.front().from};
    for (std::size_t at = 0; at < chapters.size(); ++at) {
        add_sample(track, text_sample(chapters[at].runs) + box("encd", big_endian<4>(utf8)),
                   (at + 1 < chapters.size() ? chapters[at + 1].from : chapters[at].to) - chapters[at].from);
    }
    return track;
}

Mp4SideTrack timecode_track(const std::string& timecode, const VideoPlan& video) {
    constexpr int drop_frame = 1;
    constexpr int ends_at_midnight = 2;
    const Rational exact = video.format.rate;
    const Rational rate = exact.numerator() <= 1'000'000 ? exact : Rational((exact * 1000).round(), 1000);
    const int flags = ends_at_midnight + (timecode.find(';') != std::string::npos ? drop_frame : 0);
    Mp4SideTrack track{
        .kind = TrackKind::timecode,
        .label = {.is_default = true},
        .description = sample_description("tmcd", big_endian<8>(flags) + big_endian<4>(rate.numerator()) +
                                                      big_endian<4>(rate.denominator()) + big_endian<1>(exact.round()) +
                                                      zero_bytes(3)),
        .timescale = rate.numerator()};
    add_sample(track, big_endian<4>(timecode_frames(timecode, exact).value_or(0)), video.frames / rate);
    return track;
}

std::string media_header_of(TrackKind kind) {
    if (kind == TrackKind::subtitles) {
        return full_box("nmhd", "");
    }
    constexpr int dither_copy = 0x40;
    const std::string grey = big_endian<2>(0x8000);
    const std::string general = full_box("gmin", big_endian<2>(dither_copy) + grey + grey + grey + zero_bytes(4));
    // The timecode's look: size 12, black on white, in no named font.
    const std::string look = zero_bytes(4) + big_endian<2>(12) + zero_bytes(8) + big_endian<6>(-1) + zero_bytes(1);
    return box("gmhd", general + (kind == TrackKind::chapters ? box("text", unit_matrix())
                                                              : box("tmcd", full_box("tcmi", look))));
}

std::string sample_table(const Mp4SideTrack& track, std::int64_t offset) {
    const std::string one = big_endian<4>(1);
    const std::string count = big_endian<4>(track.sizes.size());
    std::string durations;
    std::string sizes;
    for (std::size_t at = 0; at < track.sizes.size(); ++at) {
        durations += one + big_endian<4>(track.durations[at]);
        sizes += big_endian<4>(track.sizes[at]);
    }
    return box("stbl", full_box("stsd", one + track.description) + full_box("stts", count + durations) +
                           full_box("stsc", one + one + count + one) + full_box("stsz", zero_bytes(4) + count + sizes) +
                           full_box("stco", one + big_endian<4>(offset)));
}

}  // namespace

BoxTree Mp4SideTrack::header(std::uint64_t id, std::int64_t offset, std::int64_t movie_timescale) const {
    const std::int64_t ticks = std::accumulate(durations.begin(), durations.end(), std::int64_t{0});
    const std::int64_t delay = (start * movie_timescale).round();
    const std::int64_t length = (Seconds(ticks, timescale) * movie_timescale).round();
    const bool is_long = delay + length > most_in_31_bits;
    const std::string version = big_endian<1>(is_long ? 1 : 0) + zero_bytes(3);
    const auto time = [is_long](std::int64_t value) { return is_long ? big_endian<8>(value) : big_endian<4>(value); };
    const auto edit = [&](std::int64_t duration, int from) {
        return time(duration) + time(from) + big_endian<4>(1 << 16);
    };
    const std::string edits = big_endian<4>(delay > 0 ? 2 : 1) + (delay > 0 ? edit(delay, -1) : "") + edit(length, 0);
    const std::string in_this_file = box("dinf", full_box("dref", big_endian<4>(1) + box("url ", big_endian<4>(1))));
    constexpr std::array handlers{"sbtl", "text", "tmcd"};
    BoxTree track = BoxTree::parse(
        "trak",
        box("tkhd", version + time(0) + time(0) + big_endian<4>(id) + zero_bytes(4) + time(delay + length) +
                        zero_bytes(16) + unit_matrix() + zero_bytes(8)) +
            box("edts", box("elst", version + edits)) +
            box("mdia",
                full_box("mdhd", zero_bytes(8) + big_endian<4>(timescale) + big_endian<4>(ticks) + zero_bytes(4)) +
                    full_box("hdlr", zero_bytes(4) + handlers.at(static_cast<std::size_t>(kind)) + zero_bytes(13)) +
                    box("minf", media_header_of(kind) + in_this_file + sample_table(*this, offset))));
    label_mp4_track(track, label, kind == Kind::subtitles ? subtitle_group : 0);
    return track;
}

std::vector<Mp4SideTrack> mp4_side_tracks(const RenderPlan& plan) {
    std::vector<Mp4SideTrack> tracks;
    tracks.reserve(plan.side.subtitles.size() + 2);
    for (const SubtitlePlan& subtitles : plan.side.subtitles) {
        tracks.push_back(subtitle_track(subtitles, plan.length));
    }
    if (!plan.side.chapters.empty()) {
        tracks.push_back(chapter_track(plan.side.chapters));
    }
    if (!plan.side.timecode.empty()) {
        tracks.push_back(timecode_track(plan.side.timecode, *plan.video()));
    }
    return tracks;
}

void label_mp4_track(BoxTree& track, const TrackLabel& label, int group) {
    constexpr int in_movie = 2;
    std::string& own_header = track["tkhd"].content;
    own_header.replace(1, 3, big_endian<3>(in_movie + (label.is_default ? 1 : 0)));
    // After the group come the volume, the matrix and the size.
    own_header.replace(own_header.size() - 50, 2, big_endian<2>(group));
    int letters = 0;
    for (const char letter : label.language.empty() ? "und" : label.language) {
        letters = letters * 32 + (letter - 'a' + 1);
    }
    std::string& media_header = track["mdia"]["mdhd"].content;
    media_header.replace(media_header.size() - 4, 2, big_endian<2>(letters));
    std::string user_data = label.title.empty() ? "" : box("name", label.title);
    if (label.is_forced) {
        user_data += full_box("kind", "urn:mpeg:dash:role:2011" + zero_bytes(1) + "forced-subtitle" + zero_bytes(1));
    }
    track.content += user_data.empty() ? "" : box("udta", user_data);
    if (!label.title.empty()) {
        // Many players show the handler's name instead.
        std::string& handler = track["mdia"]["hdlr"].content;
        handler = zero_bytes(4) + handler.substr(4, 8) + zero_bytes(12) + label.title + zero_bytes(1);
    }
}

}  // namespace vidlang
