#include "backends/core/containers/mp4_track.h"

#include <algorithm>
#include <array>

namespace vidlang {
namespace {

std::int64_t signed_value(std::istream& file, FileField field) {
    const std::uint64_t value = field.read(file);
    return field.bytes == 4 ? static_cast<std::int32_t>(value) : static_cast<std::int64_t>(value);
}

/// 0 if the `mvhd` or `mdhd` box is missing.
std::int64_t timescale_in(std::istream& file, std::optional<Mp4Box> header) {
    return header ? static_cast<std::int64_t>(timescale_field(file, *header).read(file)) : 0;
}

}  // namespace

Mp4Track::Mp4Track(std::istream& file, int id) : file_(&file) {
    constexpr std::size_t most_tracks = 1000;
    for (const Mp4Box track :
         find_boxes(file, find_box(file, {}, {"moov"}).value_or(Mp4Box{0, 0}), "trak", most_tracks)) {
        // A track's id lies where the other headers have their timescale.
        if (timescale_in(file, find_box(file, track, {"tkhd"})) == id) {
            track_ = track;
            return;
        }
    }
}

std::optional<TrackEdits> Mp4Track::several_edits() const {
    std::istream& file = *file_;
    const std::optional<Mp4Box> box = find_box(file, track_, {"edts", "elst"});
    const std::int64_t movie_scale = timescale_in(file, find_box(file, {}, {"moov", "mvhd"}));
    const std::int64_t media_scale = timescale_in(file, find_box(file, track_, {"mdia", "mdhd"}));
    if (!box || movie_scale == 0 || media_scale == 0) {
        return std::nullopt;
    }
    const int bytes = time_bytes(file, *box);
    const int entry = 2 * bytes + 4;
    const std::int64_t end = std::min(box->end, box->begin + 8 + signed_value(file, {box->begin + 4}) * entry);
    TrackEdits list{.position = box->begin};
    Seconds time;
    for (std::int64_t at = box->begin + 8; at + entry <= end && file; at += entry) {
        const Seconds length(std::max<std::int64_t>(signed_value(file, {at, bytes}), 0), movie_scale);
        // An edit with a negative stamp shows nothing.
        if (const std::int64_t stamp = signed_value(file, {at + bytes, bytes}); stamp >= 0 && length > 0) {
            const std::int64_t speed = std::max<std::int64_t>(signed_value(file, {at + bytes + bytes}), 0);
            list.edits.push_back({time, length, {stamp, media_scale}, {speed, 1 << 16}});
        }
        time += length;
    }
    return list.edits.size() > 1 ? std::optional(std::move(list)) : std::nullopt;
}

std::optional<Mp4Box> Mp4Track::descriptions() const {
    return find_box(*file_, track_, {"mdia", "minf", "stbl", "stsd"});
}

int Mp4Track::sample_descriptions() const {
    const std::optional<Mp4Box> box = descriptions();
    return box ? static_cast<int>(signed_value(*file_, {box->begin + 4})) : 0;
}

std::optional<Rect> Mp4Track::clean_aperture(Size frame) const {
    const std::optional<Mp4Box> all = descriptions();
    if (!all) {
        return std::nullopt;
    }
    // Boxes follow the fixed fields of the first description.
    constexpr int fixed_fields = 86;
    const std::int64_t first = all->begin + 8;
    const std::optional<Mp4Box> box =
        find_box(*file_, {first + fixed_fields, first + signed_value(*file_, {first})}, {"clap"});
    std::array<Rational, 4> fractions;
    if (!box || box->end - box->begin < 8 * std::ssize(fractions)) {
        return std::nullopt;
    }
    std::int64_t at = box->begin;
    for (Rational& fraction : fractions) {
        const std::int64_t denominator = signed_value(*file_, {at + 4});
        if (denominator <= 0) {
            return std::nullopt;
        }
        fraction = {signed_value(*file_, {at}), denominator};
        at += 8;
    }
    // The offsets are those of its centre from the frame's.
    const auto [width, height, right, down] = fractions;
    return Rect{static_cast<int>((right + (frame.width - width) / 2).round()),
                static_cast<int>((down + (frame.height - height) / 2).round()),
                {static_cast<int>(width.round()), static_cast<int>(height.round())}};
}

}  // namespace vidlang
