#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/timeline/edit.h"

namespace vidlang::edit {
namespace {

using Side = TrackPtr Media::*;

/// The kind and name of a join, still without tracks.
Media joined_shell(const std::vector<Media>& pieces) {
    if (pieces.empty()) {
        throw Fault(FaultKind::out_of_range, "there is nothing to join: the list is empty");
    }
    Media shell{.kind = pieces[0].kind};
    for (const Media& piece : pieces) {
        shell.kind = piece.kind == shell.kind ? shell.kind : MediaKind::clip;
        shell.source = shell.source ? shell.source : piece.source;
    }
    return shell;
}

/// Joins each side that any piece has, with nothing in place of the pieces that lack it.
template <class Join>
Media joined_in_time(const std::vector<Media>& pieces, Join join) {
    const auto any_is = [&](MediaKind kind) {
        return std::any_of(pieces.begin(), pieces.end(), [&](const Media& m) { return m.kind == kind; });
    };
    if (any_is(MediaKind::video) && any_is(MediaKind::audio)) {
        throw Fault(FaultKind::missing_side, "a Video cannot be joined end to end with an Audio",
                    "use `trackline` to play them together");
    }
    Media result = joined_shell(pieces);
    for (const Side side : {&Media::picture, &Media::sound}) {
        if (std::none_of(pieces.begin(), pieces.end(), [&](const Media& m) { return m.*side != nullptr; })) {
            continue;
        }
        std::vector<TrackPtr> tracks;
        tracks.reserve(pieces.size());
        for (const Media& piece : pieces) {
            tracks.push_back(piece.*side ? piece.*side : make_leaf(op::Blank{}, piece.length()));
        }
        result.*side = join(tracks, side);
    }
    return result;
}

TrackPtr dissolved_pictures(const std::vector<TrackPtr>& tracks, Seconds overlap, TransitionStyle style) {
    std::vector<TrackPtr> parts;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        const bool last = i + 1 == tracks.size();
        const Seconds from = i == 0 ? 0 : overlap;
        const Seconds to = tracks[i]->length - (last ? 0 : overlap);
        parts.push_back(window(tracks[i], from, to - from));
        if (!last) {
            parts.push_back(make_track(op::Transition{style},
                                       {window(tracks[i], to, overlap), window(tracks[i + 1], 0, overlap)}, overlap));
        }
    }
    return sequence(parts);
}

/// Each sound stays one unbroken layer, so that a stretched one has no seam where its fade begins.
TrackPtr crossfaded_sounds(const std::vector<TrackPtr>& tracks, Seconds overlap) {
    op::Layers layers;
    std::vector<TrackPtr> faded;
    Seconds start;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        faded.push_back(
            make_effect(op::Fade{i == 0 ? 0 : overlap, i + 1 == tracks.size() ? 0 : overlap, true}, tracks[i]));
        layers.starts.push_back(start);
        start += tracks[i]->length - overlap;
    }
    return make_track(std::move(layers), std::move(faded), start + overlap);
}

void check_overlaps(const std::vector<Media>& pieces, Seconds overlap) {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const bool inner = i > 0 && i + 1 < pieces.size();
        const Seconds needed = overlap * (inner ? 2 : 1);
        if (pieces[i].length() < needed) {
            throw Fault(
                FaultKind::out_of_range,
                fmt::format("piece {} of {}{} lasts {}, too short for {} of {}", i + 1, pieces.size(),
                            pieces[i].source ? ", " + pieces[i].described() + "," : "", time_text(pieces[i].length()),
                            inner ? "two overlaps" : "an overlap", time_text(overlap)),
                "shorten the crossfade, or lengthen that piece");
        }
    }
}

std::vector<TrackPtr> sides_of(const std::vector<Media>& pieces, Side side) {
    std::vector<TrackPtr> tracks;
    for (const Media& piece : pieces) {
        if (piece.*side) {
            tracks.push_back(piece.*side);
        }
    }
    return tracks;
}

Seconds longest(const std::vector<TrackPtr>& tracks) {
    Seconds length;
    for (const TrackPtr& track : tracks) {
        length = std::max(length, track->length);
    }
    return length;
}

/// The tracks together from time 0, or null if there are none.
TrackPtr together(std::vector<TrackPtr> tracks, Seconds length) {
    if (tracks.size() <= 1) {
        return tracks.empty() ? nullptr : lasting(tracks[0], length);
    }
    op::Layers layers{std::vector<Seconds>(tracks.size())};
    return make_track(std::move(layers), std::move(tracks), length);
}

}  // namespace

Media concat(const std::vector<Media>& pieces) {
    return joined_in_time(pieces, [](const std::vector<TrackPtr>& tracks, Side) { return sequence(tracks); });
}

Media crossfade(const std::vector<Media>& pieces, Seconds overlap, TransitionStyle style) {
    if (pieces.size() <= 1 || overlap == 0) {
        return concat(pieces);
    }
    check_overlaps(pieces, overlap);
    return joined_in_time(pieces, [&](const std::vector<TrackPtr>& tracks, Side side) {
        return side == &Media::picture ? dissolved_pictures(tracks, overlap, style)
                                       : crossfaded_sounds(tracks, overlap);
    });
}

Media trackline(const std::vector<Media>& lanes, const Warn& warn) {
    Media result = joined_shell(lanes);
    const std::vector<TrackPtr> pictures = sides_of(lanes, &Media::picture);
    const std::vector<TrackPtr> sounds = sides_of(lanes, &Media::sound);
    const Seconds seen = longest(pictures);
    const Seconds heard = longest(sounds);
    if (!pictures.empty() && !sounds.empty() && (seen - heard).abs() > Seconds(1, 2)) {
        warn(Doubt::uneven_lanes,
             fmt::format("the picture lasts {} and the sound {}", time_text(seen), time_text(heard)),
             fmt::format("the last {} will be {}; `cut` the longer one if that is not meant",
                         time_text((seen - heard).abs()), seen < heard ? "black" : "silent"));
    }
    result.picture = together(pictures, std::max(seen, heard));
    result.sound = together(sounds, std::max(seen, heard));
    return result;
}

Media mix(const Media& media, const std::vector<Media>& others) {
    std::vector<TrackPtr> sounds = sides_of(others, &Media::sound);
    if (sounds.empty()) {
        return media;
    }
    if (media.sound) {
        sounds.insert(sounds.begin(), media.sound);
    }
    return {media.kind == MediaKind::audio ? MediaKind::audio : MediaKind::clip, media.picture,
            together(std::move(sounds), media.length()), media.source};
}

Media stack(const std::vector<Media>& pieces, Axis axis) {
    Media result = joined_shell(pieces);
    // Work as if side by side, and swap the axes on the way in and out.
    const Orientation swap{.transpose = axis == Axis::vertical};
    const auto first_sized =
        std::find_if(pieces.begin(), pieces.end(), [](const Media& m) { return m.needed_picture()->look.has_size(); });
    const Size guide = swap.applied_to((first_sized == pieces.end() ? pieces[0] : *first_sized).size());
    op::Board board;
    int across = 0;
    for (const Media& piece : pieces) {
        const bool shapeless = piece.needed_picture()->look.sizing == Look::Sizing::flat;
        const Size shape = shapeless ? guide : swap.applied_to(piece.size());
        const Size cell{rescaled(shape.width, guide.height, shape.height), guide.height};
        board.cells.push_back({swap.transpose ? 0 : across, swap.transpose ? across : 0, swap.applied_to(cell)});
        across += cell.width;
        board.size = swap.applied_to({across, guide.height});
        limits::check_size(board.size);
    }
    std::vector<TrackPtr> pictures = sides_of(pieces, &Media::picture);
    const Seconds length = longest(pictures);
    result.picture = make_track(std::move(board), std::move(pictures), length);
    result.sound = together(sides_of(pieces, &Media::sound), length);
    return result;
}

}  // namespace vidlang::edit
