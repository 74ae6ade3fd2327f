#include "backends/core/timeline/media.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {

NodePtr Media::stream(StreamKind of_kind, std::size_t position) const {
    for (const Stream& stream : streams) {
        if (stream.kind == of_kind && position-- == 0) {
            return stream.node;
        }
    }
    return nullptr;
}

std::size_t Media::count(StreamKind of_kind) const {
    return static_cast<std::size_t>(
        std::count_if(streams.begin(), streams.end(), [&](const Stream& s) { return s.kind == of_kind; }));
}

TrackLabel Media::label(StreamKind of_kind, std::size_t position) const {
    for (const Stream& stream : streams) {
        if (stream.kind == of_kind && position-- == 0) {
            return stream.label;
        }
    }
    return {};
}

void Media::add(StreamKind of_kind, NodePtr node, TrackLabel own_label) {
    if (node) {
        const auto later =
            std::find_if(streams.begin(), streams.end(), [&](const Stream& s) { return s.kind > of_kind; });
        streams.insert(later, {of_kind, std::move(node), std::move(own_label)});
    }
}

void Media::set_main(StreamKind of_kind, NodePtr node) {
    const auto main = std::find_if(streams.begin(), streams.end(), [&](const Stream& s) { return s.kind == of_kind; });
    if (main == streams.end()) {
        add(of_kind, std::move(node));
    } else {
        main->node = std::move(node);
    }
}

void Media::drop(StreamKind of_kind) {
    std::erase_if(streams, [&](const Stream& stream) { return stream.kind == of_kind; });
}

std::string Media::name() const {
    return source ? std::filesystem::path(source->shown).stem().string() : "untitled";
}

std::string Media::described() const {
    return source ? fmt::format("\"{}\"", source->shown) : "this clip";
}

NodePtr Media::needed_video() const {
    NodePtr node = video();
    if (!node) {
        throw Fault(FaultKind::missing_side, fmt::format("{} has no video", described()),
                    "take its audio alone with `_, a := clip`, or give it video with `trackline`");
    }
    return node;
}

}  // namespace vidlang
