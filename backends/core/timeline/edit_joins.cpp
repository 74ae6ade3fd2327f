#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/timeline/edit.h"

namespace vidlang::edit {
namespace {

/// The kind and name of a join, still without nodes.
Media joined_shell(const std::vector<Media>& pieces) {
    if (pieces.empty()) {
        throw Fault(FaultKind::out_of_range, "there is nothing to join: the list is empty");
    }
    Media shell{.kind = pieces[0].kind};
    for (const Media& piece : pieces) {
        shell.kind = piece.kind == shell.kind ? shell.kind : MediaKind::clip;
        shell.source = shell.source ? shell.source : piece.source;
        shell.tags.insert(piece.tags.begin(), piece.tags.end());
    }
    return shell;
}

std::vector<SourcePtr> incomplete_sources(const std::vector<Media>& pieces) {
    std::vector<SourcePtr> sources;
    std::set<const Source*> seen;
    for (const Media& piece : pieces) {
        std::copy_if(piece.incomplete.begin(), piece.incomplete.end(), std::back_inserter(sources),
                     [&](const SourcePtr& source) { return seen.insert(source.get()).second; });
    }
    return sources;
}

/// That of the first piece with such a stream. Only its language may come from a later one.
TrackLabel joined_label(const std::vector<Media>& pieces, StreamKind kind, std::size_t position = 0) {
    TrackLabel label;
    bool is_first = true;
    for (const Media& piece : pieces) {
        if (piece.stream(kind, position)) {
            label = std::exchange(is_first, false) ? piece.label(kind, position) : label;
            label.language = label.language.empty() ? piece.label(kind, position).language : label.language;
        }
    }
    return label;
}

/// Gives a join of pieces that play together all but the main streams of its first piece.
void keep_other_streams(Media& result, const Media& input) {
    const Seconds length = result.length();
    bool has_passed_main_audio = false;
    for (const auto& [kind, node, label] : input.streams) {
        if (kind > StreamKind::audio || (kind == StreamKind::audio && std::exchange(has_passed_main_audio, true))) {
            result.add(kind, lasting(node, length), label);
        }
    }
    result.incomplete = input.incomplete;
}

/// The streams of one kind and position, from the pieces that have one.
std::vector<NodePtr> streams_at(const std::vector<Media>& pieces, StreamKind kind, std::size_t position = 0) {
    std::vector<NodePtr> nodes;
    for (const Media& piece : pieces) {
        if (NodePtr node = piece.stream(kind, position)) {
            nodes.push_back(std::move(node));
        }
    }
    return nodes;
}

/// Joins streams by their kind and position, with nothing in place of the pieces that lack one.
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
    result.incomplete = incomplete_sources(pieces);
    for (const StreamKind kind : stream_kinds) {
        for (std::size_t position = 0; !streams_at(pieces, kind, position).empty(); ++position) {
            std::vector<NodePtr> nodes;
            nodes.reserve(pieces.size());
            for (const Media& piece : pieces) {
                const NodePtr own = piece.stream(kind, position);
                nodes.push_back(own ? own : make_leaf(op::Blank{}, piece.length()));
            }
            result.add(kind, join(nodes, kind), joined_label(pieces, kind, position));
        }
    }
    return result;
}

NodePtr dissolved_video(const std::vector<NodePtr>& nodes, Seconds overlap, op::Transition transition) {
    std::vector<NodePtr> parts;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const bool last = i + 1 == nodes.size();
        const Seconds from = i == 0 ? 0 : overlap;
        const Seconds to = nodes[i]->length - (last ? 0 : overlap);
        parts.push_back(window(nodes[i], from, to - from));
        if (!last) {
            parts.push_back(
                make_node(transition, {window(nodes[i], to, overlap), window(nodes[i + 1], 0, overlap)}, overlap));
        }
    }
    return sequence(parts);
}

/// Each sound stays one unbroken layer, so that a stretched one has no seam where its fade begins.
NodePtr crossfaded_audio(const std::vector<NodePtr>& nodes, Seconds overlap) {
    op::Layers layers;
    std::vector<NodePtr> faded;
    Seconds start;
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        faded.push_back(
            make_effect(op::Fade{i == 0 ? 0 : overlap, i + 1 == nodes.size() ? 0 : overlap, true}, nodes[i]));
        layers.starts.push_back(start);
        start += nodes[i]->length - overlap;
    }
    return make_node(std::move(layers), std::move(faded), start + overlap);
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

Seconds longest(const std::vector<NodePtr>& nodes) {
    Seconds length;
    for (const NodePtr& node : nodes) {
        length = std::max(length, node->length);
    }
    return length;
}

/// The nodes together from time 0, or null if there are none.
NodePtr together(std::vector<NodePtr> nodes, Seconds length) {
    if (nodes.size() <= 1) {
        return nodes.empty() ? nullptr : lasting(nodes[0], length);
    }
    op::Layers layers{std::vector<Seconds>(nodes.size())};
    return make_node(std::move(layers), std::move(nodes), length);
}

/// Fills a join's shell with pictures that are shown side by side, and the sum of their sounds.
Media laid_out(Media result, const std::vector<Media>& pieces, op::Layout layout, std::vector<NodePtr> video_nodes) {
    const Seconds length = longest(video_nodes);
    result.add(StreamKind::video, make_node(std::move(layout), std::move(video_nodes), length));
    result.add(StreamKind::audio, together(streams_at(pieces, StreamKind::audio), length),
               joined_label(pieces, StreamKind::audio));
    keep_other_streams(result, pieces[0]);
    return result;
}

}  // namespace

Media concat(const std::vector<Media>& pieces) {
    return joined_in_time(pieces, [](const std::vector<NodePtr>& nodes, StreamKind) { return sequence(nodes); });
}

Media crossfade(const std::vector<Media>& pieces, Seconds overlap, TransitionStyle style,
                std::optional<Direction> direction) {
    if (pieces.size() <= 1 || overlap == 0) {
        return concat(pieces);
    }
    check_overlaps(pieces, overlap);
    return joined_in_time(pieces, [&](const std::vector<NodePtr>& nodes, StreamKind kind) {
        return kind == StreamKind::video ? dissolved_video(nodes, overlap, {style, direction})
                                         : crossfaded_audio(nodes, overlap);
    });
}

Media trackline(const std::vector<Media>& lanes, const Warn& warn) {
    Media result = joined_shell(lanes);
    const std::vector<NodePtr> video_nodes = streams_at(lanes, StreamKind::video);
    const std::vector<NodePtr> audio_nodes = streams_at(lanes, StreamKind::audio);
    const Seconds seen = longest(video_nodes);
    const Seconds heard = longest(audio_nodes);
    if (!video_nodes.empty() && !audio_nodes.empty() && (seen - heard).abs() > Seconds(1, 2)) {
        warn(EditWarning::uneven_lanes,
             fmt::format("the video lasts {} and the audio {}", time_text(seen), time_text(heard)),
             fmt::format("the last {} will be {}; `cut` the longer one if that is not meant",
                         time_text((seen - heard).abs()), seen < heard ? "black" : "silent"));
    }
    result.add(StreamKind::video, together(video_nodes, std::max(seen, heard)));
    result.add(StreamKind::audio, together(audio_nodes, std::max(seen, heard)), joined_label(lanes, StreamKind::audio));
    keep_other_streams(result, lanes[0]);
    return result;
}

Media mix(const Media& media, const std::vector<Media>& others) {
    std::vector<NodePtr> audio_nodes = streams_at(others, StreamKind::audio);
    if (audio_nodes.empty()) {
        return media;
    }
    if (media.audio()) {
        audio_nodes.insert(audio_nodes.begin(), media.audio());
    }
    Media result = media;
    result.kind = media.kind == MediaKind::audio ? MediaKind::audio : MediaKind::clip;
    result.set_main(StreamKind::audio, together(std::move(audio_nodes), media.length()));
    return result;
}

Media stack(const std::vector<Media>& pieces, Axis axis) {
    Media result = joined_shell(pieces);
    // Work as if side by side, and swap the axes on the way in and out.
    const Orientation swap{.transpose = axis == Axis::vertical};
    const auto first_sized =
        std::find_if(pieces.begin(), pieces.end(), [](const Media& m) { return m.needed_video()->format.has_size(); });
    const Size guide = swap.applied_to((first_sized == pieces.end() ? pieces[0] : *first_sized).size());
    op::Layout layout;
    int across = 0;
    for (const Media& piece : pieces) {
        const bool shapeless = piece.needed_video()->format.sizing == StreamFormat::Sizing::flat;
        const Size shape = shapeless ? guide : swap.applied_to(piece.size());
        const Size cell{rescaled(shape.width, guide.height, shape.height), guide.height};
        layout.cells.push_back({swap.transpose ? 0 : across, swap.transpose ? across : 0, swap.applied_to(cell)});
        across += cell.width;
        layout.size = swap.applied_to({across, guide.height});
        limits::check_size(layout.size);
    }
    return laid_out(std::move(result), pieces, std::move(layout), streams_at(pieces, StreamKind::video));
}

Media line_up(const std::vector<Media>& pieces, const LineUp& rule) {
    Media result = joined_shell(pieces);
    // Work as if in a row, and swap the axes on the way in and out.
    const Orientation swap{.transpose = rule.axis == Axis::vertical};
    int thickness = 0;
    std::optional<Seconds> length;
    for (const Media& piece : pieces) {
        const NodePtr video = piece.needed_video();
        if (!video->format.has_size() && video->format.sizing != StreamFormat::Sizing::text) {
            throw Fault(FaultKind::out_of_range, "a flat colour has no size of its own to be laid out at",
                        R"(give it one, as in `rectangle "navy" 400 8`)");
        }
        thickness = std::max(thickness, swap.applied_to(piece.size()).height);
        length = video->format.elastic ? length : std::max(length.value_or(0), video->length);
    }
    op::Layout layout{.background = rule.background, .lines = swap.transpose ? rule.align : Align::middle};
    std::vector<NodePtr> video_nodes;
    int across = rule.padding;
    for (const Media& piece : pieces) {
        const Size size = swap.applied_to(piece.size());
        const int down = rule.padding + aligned(rule.align, size.height, thickness);
        layout.cells.push_back({swap.transpose ? down : across, swap.transpose ? across : down, piece.size()});
        layout.size = swap.applied_to({across + size.width + rule.padding, thickness + 2 * rule.padding});
        limits::check_size(layout.size);
        across += size.width + rule.gap;
        video_nodes.push_back(length ? stretched(piece.video(), *length) : piece.video());
    }
    return laid_out(std::move(result), pieces, std::move(layout), std::move(video_nodes));
}

}  // namespace vidlang::edit
