#include "backends/services/muxing/mp4_header.h"

#include <algorithm>

#include "backends/core/containers/mp4_boxes.h"
#include "backends/services/muxing/byte_order.h"
#include "backends/services/muxing/finished_file.h"
#include "backends/services/muxing/mp4_side_tracks.h"
#include "backends/services/muxing/mp4_tags.h"

namespace vidlang {
namespace {

constexpr int audio_group = 1;

bool has_long_times(const BoxTree& header) {
    return header.content.at(0) == 1;
}

/// The field after the two dates: a track's number, or the movie's timescale.
std::uint64_t field_after_dates(const BoxTree& header) {
    return big_endian_value(header.content.substr(has_long_times(header) ? 20 : 12, 4));
}

void set_dates(BoxTree& header, std::optional<std::int64_t> date) {
    constexpr std::int64_t from_1904_to_1970 = 2'082'844'800;
    const std::int64_t seconds = date ? *date + from_1904_to_1970 : 0;
    const std::string field =
        has_long_times(header) ? big_endian<8>(seconds) : big_endian<4>(seconds <= UINT32_MAX ? seconds : 0);
    header.content.replace(4, 2 * field.size(), field + field);
}

void add_to_descriptions(BoxTree& track, const std::string& boxes) {
    std::string& table = track["mdia"]["minf"]["stbl"]["stsd"].content;
    const BoxTree old = BoxTree::parse("stbl", std::string_view(table).substr(8));
    table.resize(8);
    for (const BoxTree& description : old.children) {
        // QuickTime may end the boxes inside with four bytes of nothing.
        constexpr std::size_t visual_fields = 78;
        std::string content = description.content;
        const std::size_t ending =
            BoxTree::parse("stbl", std::string_view(content).substr(visual_fields)).content.size();
        table += box(description.type, content.insert(content.size() - ending, boxes));
    }
}

/// The boxes by which the muxer's own tracks point to the added ones.
struct TrackReferences {
    std::string chapters;
    std::string timecode;
};

/// Gives the highest number among the tracks.
std::uint64_t last_track_number(BoxTree& movie) {
    std::uint64_t last = 0;
    for (BoxTree& track : movie.children) {
        last = std::max(last, track.type == "trak" ? field_after_dates(track["tkhd"]) : 0);
    }
    return last;
}

void complete_muxed_tracks(BoxTree& movie, const SideStreams& side, const TrackReferences& references) {
    std::size_t audio_tracks = 0;
    for (BoxTree& track : movie.children) {
        if (track.type != "trak") {
            continue;
        }
        track.remove("udta");
        set_dates(track["tkhd"], side.recording_date());
        set_dates(track["mdia"]["mdhd"], side.recording_date());
        const bool is_audio = track["mdia"]["hdlr"].content.substr(8, 4) == "soun";
        if (is_audio) {
            label_mp4_track(track, side.audio_label(audio_tracks++), audio_group);
        } else if (side.projection != Projection{}) {
            add_to_descriptions(track, mp4_projection_boxes(side.projection));
        }
        if (const std::string targets = references.chapters + (is_audio ? "" : references.timecode); !targets.empty()) {
            track.children.insert(track.children.begin() + 1, {"tref", {}, targets});
        }
    }
}

}  // namespace

std::string mp4_placeholder(const RenderPlan& plan) {
    constexpr std::size_t bytes_per_track = 128;
    std::size_t size = mp4_tag_boxes(plan.side).size() + mp4_projection_boxes(plan.side.projection).size() +
                       bytes_per_track * plan.streams.size();
    for (const TrackLabel& label : plan.side.audio_labels) {
        size += 2 * label.title.size();
    }
    for (const Mp4SideTrack& track : mp4_side_tracks(plan)) {
        size += track.header(0, 0, 1).bytes().size() + track.samples.size() + bytes_per_track;
    }
    std::string comment(size, 'x');
    return comment;
}

void complete_mp4_header(const RenderPlan& plan, const std::filesystem::path& path) {
    FinishedFile file(plan, path);
    const Mp4Box place = find_box(file.stream(), {}, {"moov"}).value_or(Mp4Box{0, 0});
    BoxTree movie = BoxTree::parse("moov", file.read(place.begin, place.end - place.begin));
    movie.remove("udta");
    movie.remove("meta");
    set_dates(movie["mvhd"], plan.side.recording_date());
    const auto timescale = static_cast<std::int64_t>(field_after_dates(movie["mvhd"]));
    std::uint64_t number = last_track_number(movie);
    TrackReferences references;
    std::string samples;
    // The samples fill the room from its end, so that their places do not depend on the header's size.
    for (const Mp4SideTrack& track : mp4_side_tracks(plan)) {
        samples.insert(0, track.samples);
        movie.content +=
            track.header(++number, place.end - static_cast<std::int64_t>(samples.size()), timescale).bytes();
        if (track.kind == Mp4SideTrack::Kind::chapters) {
            references.chapters = box("chap", big_endian<4>(number));
        } else if (track.kind == Mp4SideTrack::Kind::timecode) {
            references.timecode = box("tmcd", big_endian<4>(number));
        }
    }
    std::string& movie_header = movie["mvhd"].content;
    movie_header.replace(movie_header.size() - 4, 4, big_endian<4>(number + 1));
    complete_muxed_tracks(movie, plan.side, references);
    movie.content += mp4_tag_boxes(plan.side);

    const std::string header = movie.bytes();
    const std::string data = samples.empty() ? "" : box("mdat", samples);
    const std::int64_t spare = place.end - place.begin - static_cast<std::int64_t>(header.size() + data.size());
    require_of_muxer(spare >= 0, "a comment in the MP4 header");
    file.write(place.begin - 8, header + box("free", zero_bytes(static_cast<std::size_t>(spare))) + data);
}

}  // namespace vidlang
