#include "backends/services/muxing/matroska_header.h"

#include <algorithm>
#include <array>
#include <map>

#include "backends/core/metadata/cue_markup.h"
#include "backends/services/muxing/byte_order.h"
#include "backends/services/muxing/ebml_bytes.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang {
namespace {

using ebml::element;
using Id = ebml::ElementId;

constexpr std::int64_t nanoseconds_in_second = 1'000'000'000;

bool is_webm(const RenderPlan& plan) {
    return plan.encoding.container == Container::webm;
}

std::string label_elements(const TrackLabel& label) {
    return element(Id::language, label.language.empty() ? "und" : label.language) +
           ebml::number(Id::flag_default, label.is_default ? 1 : 0) +
           (label.is_forced ? ebml::number(Id::flag_forced, 1) : "") +
           (label.title.empty() ? "" : element(Id::name, label.title));
}

/// With a stereo flag, the displayed size is that of one eye.
std::string with_stereo_flag(const std::string& video, Projection::Eyes eyes, Size size) {
    using enum Projection::Eyes;
    if (eyes == one) {
        return video;
    }
    // In the order of `Projection::Eyes`.
    constexpr std::array stereo_modes{0, 3, 2, 1, 11};
    const bool is_stacked = eyes == top_bottom || eyes == bottom_top;
    return ebml::without(video, {Id::stereo_mode, Id::display_width, Id::display_height}) +
           ebml::number(Id::stereo_mode, stereo_modes.at(static_cast<std::size_t>(eyes))) +
           ebml::number(Id::display_width, is_stacked ? size.width : size.width / 2) +
           ebml::number(Id::display_height, is_stacked ? size.height / 2 : size.height);
}

std::string projection_elements(const Projection& projection) {
    if (projection.surface == Projection::Surface::flat) {
        return "";
    }
    const bool is_cube = projection.surface == Projection::Surface::cubemap;
    std::string bounds;
    for (const std::uint32_t bound : projection.bounds) {
        bounds += big_endian<4>(bound);
    }
    const auto angle = [&](Id id, std::size_t axis) { return ebml::real(id, projection.pose.at(axis) / 65'536.0); };
    return element(Id::projection, ebml::number(Id::projection_type, is_cube ? 2 : 1) +
                                       element(Id::projection_private,
                                               zero_bytes(4) + (is_cube ? big_endian<8>(projection.padding) : bounds)) +
                                       angle(Id::projection_pose_yaw, 0) + angle(Id::projection_pose_pitch, 1) +
                                       angle(Id::projection_pose_roll, 2));
}

std::string completed_tracks(const RenderPlan& plan, const std::string& tracks) {
    constexpr std::uint64_t video_type = 1;
    constexpr std::uint64_t audio_type = 2;
    std::size_t audio = 0;
    std::size_t subtitles = 0;
    std::string entries;
    for (const auto& [id, old] : ebml::children_in(tracks)) {
        if (id != Id::track_entry) {
            continue;
        }
        std::string entry = ebml::without(old, {Id::name, Id::language, Id::flag_default, Id::flag_forced, Id::video});
        const std::uint64_t type = big_endian_value(ebml::content_in(old, Id::track_type));
        if (type == video_type) {
            entry += label_elements({.is_default = true}) +
                     element(Id::video, with_stereo_flag(ebml::content_in(old, Id::video), plan.side.projection.eyes,
                                                         plan.video()->format.size) +
                                            projection_elements(plan.side.projection));
        } else if (type == audio_type) {
            entry += label_elements(plan.side.audio_label(audio++));
        } else {
            entry = ebml::without(entry, {Id::codec_id}) +
                    element(Id::codec_id, is_webm(plan) ? "D_WEBVTT/SUBTITLES" : "S_TEXT/UTF8") +
                    label_elements(plan.side.subtitles.at(subtitles++).label);
        }
        entries += element(Id::track_entry, entry);
    }
    require_of_muxer(subtitles == plan.side.subtitles.size(), "every subtitle track");
    return entries;
}

std::string completed_info(const RenderPlan& plan, const std::string& old) {
    constexpr std::int64_t from_1970_to_2001 = 978'307'200;
    constexpr std::int64_t latest_date = INT64_MAX / nanoseconds_in_second;
    std::string info = ebml::without(old, {Id::writing_app, Id::date_utc, Id::title, Id::segment_uid}) +
                       element(Id::writing_app, "VidLang");
    if (const auto title = plan.side.tags.find("title"); title != plan.side.tags.end()) {
        info += element(Id::title, title->second);
    }
    if (const std::optional<std::int64_t> date = plan.side.recording_date(); date && *date < latest_date) {
        info += ebml::number(Id::date_utc, (*date - from_1970_to_2001) * nanoseconds_in_second);
    }
    return info;
}

std::string chapter_elements(const std::vector<TimedText>& chapters) {
    std::string atoms;
    std::int64_t count = 0;
    for (const TimedText& chapter : chapters) {
        atoms += element(Id::chapter_atom,
                         ebml::number(Id::chapter_uid, ++count) +
                             ebml::number(Id::chapter_time_start, (chapter.from * nanoseconds_in_second).round()) +
                             ebml::number(Id::chapter_time_end, (chapter.to * nanoseconds_in_second).round()) +
                             element(Id::chapter_display,
                                     element(Id::chap_string, chapter.plain()) + element(Id::chap_language, "und")));
    }
    return atoms.empty() ? "" : element(Id::edition_entry, atoms);
}

std::string tag_elements(const SideStreams& side) {
    Tags tags = side.tags;
    tags[timecode_tag] = side.timecode;
    std::string simple_tags;
    for (const auto& [key, value] : tags) {
        std::string name = key == "track" ? "part_number" : key;
        std::transform(name.begin(), name.end(), name.begin(), [](char letter) {
            return letter >= 'a' && letter <= 'z' ? static_cast<char>(letter - 'a' + 'A') : letter;
        });
        if (!value.empty() && key != "title" && key != recording_date_tag) {
            simple_tags += element(Id::simple_tag, element(Id::tag_name, name) + element(Id::tag_string, value));
        }
    }
    return simple_tags.empty() ? "" : element(Id::tag, element(Id::targets, "") + simple_tags);
}

std::string attachment_elements(const Deferred<CoverArt>& cover) {
    return !cover ? ""
                  : element(Id::attached_file, element(Id::file_name, cover.get().file_name()) +
                                                   element(Id::file_media_type, cover.get().media_type()) +
                                                   element(Id::file_data, cover.get().bytes) +
                                                   ebml::number(Id::file_uid, 1));
}

std::vector<ebml::Child> added_sections(const SideStreams& side) {
    std::vector<ebml::Child> sections{{Id::chapters, chapter_elements(side.chapters)},
                                      {Id::attachments, attachment_elements(side.cover)},
                                      {Id::tags, tag_elements(side)}};
    std::erase_if(sections, [](const ebml::Child& section) { return section.content.empty(); });
    return sections;
}

std::map<Id, std::int64_t> seek_positions(const std::string& seek_head) {
    std::map<Id, std::int64_t> positions;
    for (const auto& [id, seek] : ebml::children_in(seek_head)) {
        if (id == Id::seek) {
            positions[static_cast<Id>(big_endian_value(ebml::content_in(seek, Id::seek_id)))] =
                static_cast<std::int64_t>(big_endian_value(ebml::content_in(seek, Id::seek_position)));
        }
    }
    return positions;
}

/// The sections after an index of them and of the cues, in exactly `room` bytes.
std::string indexed(const std::vector<ebml::Child>& sections, std::optional<std::int64_t> cues, std::int64_t room) {
    constexpr std::int64_t index_room = 200;
    const auto entry = [](Id id, std::int64_t position) {
        return element(Id::seek, element(Id::seek_id, big_endian<4>(id)) + ebml::number(Id::seek_position, position));
    };
    std::string entries = cues ? entry(Id::cues, *cues) : "";
    std::string bytes;
    for (const auto& [id, content] : sections) {
        entries += entry(id, index_room + std::ssize(bytes));
        bytes += element(id, content);
    }
    const std::string index = element(Id::seek_head, entries);
    return index + ebml::padding(index_room - std::ssize(index)) + bytes +
           ebml::padding(room - index_room - std::ssize(bytes));
}

}  // namespace

std::string matroska_placeholder(const RenderPlan& plan) {
    std::size_t size = 512 + completed_info(plan, "").size() + projection_elements(plan.side.projection).size();
    for (const ebml::Child& section : added_sections(plan.side)) {
        size += section.content.size();
    }
    for (const TrackLabel& label : plan.side.audio_labels) {
        size += label_elements(label).size();
    }
    for (const SubtitlePlan& subtitles : plan.side.subtitles) {
        size += label_elements(subtitles.label).size() + 16;
    }
    std::string name(size, 'x');
    return name;
}

void complete_matroska_header(const RenderPlan& plan, const std::filesystem::path& path) {
    FinishedFile file(plan, path);
    const auto needed = [](const std::optional<ebml::Element>& found) {
        require_of_muxer(found.has_value(), "a whole Matroska file");
        return *found;
    };
    const ebml::Element segment = needed(ebml::find_element(file.stream(), {}, Id::segment));
    if (const std::size_t type = file.read(0, segment.header).find("matroska");
        is_webm(plan) && type != std::string::npos) {
        file.write(static_cast<std::int64_t>(type), "webm" + zero_bytes(4));
    }
    const std::int64_t begin = segment.begin;
    const std::int64_t end = needed(ebml::find_element(file.stream(), segment, Id::cluster)).header;
    const std::string old = file.read(begin, end - begin);
    const std::map<Id, std::int64_t> positions = seek_positions(ebml::content_in(old, Id::seek_head));
    if (const auto tags = positions.find(Id::tags); tags != positions.end() && begin + tags->second >= end) {
        const ebml::Element own_tags = needed(ebml::element_at(file.stream(), segment, begin + tags->second));
        file.write(own_tags.header, ebml::padding(own_tags.end - own_tags.header));
    }
    std::vector<ebml::Child> sections = added_sections(plan.side);
    sections.insert(sections.begin(), {{Id::info, completed_info(plan, ebml::content_in(old, Id::info))},
                                       {Id::tracks, completed_tracks(plan, ebml::content_in(old, Id::tracks))}});
    const auto cues = positions.find(Id::cues);
    file.write(begin,
               indexed(sections, cues == positions.end() ? std::nullopt : std::optional(cues->second), end - begin));
}

std::string matroska_cue(const RenderPlan& plan, const TimedText& cue) {
    // In WebM, a line for the cue's name and one for its settings come first.
    return is_webm(plan) ? "\n\n" + marked_up(cue, CueMarkup::webvtt) : marked_up(cue, CueMarkup::subrip);
}

}  // namespace vidlang
