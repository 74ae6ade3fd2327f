#include "ast/dump/side_stream_trees.h"

#include <fmt/format.h>

#include "backends/core/base/string_literal.h"
#include "backends/core/timeline/source.h"

namespace vidlang {
namespace {

LabelledTree chapter_tree(const TimedText& chapter) {
    return {
        .kind = "chapter",
        .text = fmt::format("{}, from {} to {}", string_literal(chapter.plain()), time_text(chapter.from),
                            time_text(chapter.to)),
        .facts = {{"title", chapter.plain()}, {"start", chapter.from.to_double()}, {"end", chapter.to.to_double()}}};
}

LabelledTree tag_tree(const std::string& key, const std::string& value) {
    return {.kind = "tag",
            .text = fmt::format("{} {}", string_literal(key), string_literal(value)),
            .facts = {{"key", key}, {"value", value}}};
}

}  // namespace

void add_label(LabelledTree& track, const TrackLabel& label) {
    const std::string words = label.described();
    track.text += words.empty() || words == "default" ? "" : ", " + words;
    track.facts.insert(track.facts.end(), {{"language", label.language}, {"title", label.title}});
}

std::vector<LabelledTree> side_stream_trees(const SideStreams& side) {
    std::vector<LabelledTree> trees;
    for (const auto& [label, cues] : side.subtitles) {
        trees.push_back({.kind = "subtitles",
                         .text = fmt::format("{} cue{}", cues.size(), cues.size() == 1 ? "" : "s"),
                         .facts = {{"cues", static_cast<std::int64_t>(cues.size())}}});
        add_label(trees.back(), label);
    }
    for (const TimedText& chapter : side.chapters) {
        trees.push_back(chapter_tree(chapter));
    }
    for (const auto& [key, value] : side.tags) {
        trees.push_back(tag_tree(key, value));
    }
    if (!side.timecode.empty()) {
        trees.push_back(tag_tree(timecode_tag, side.timecode));
    }
    if (side.cover) {
        trees.push_back({"cover", side.cover.get().media_type()});
    }
    if (side.projection != Projection{}) {
        trees.push_back({"projection", side.projection.described()});
    }
    for (const DroppedStream& dropped : side.dropped) {
        trees.push_back({.kind = "dropped",
                         .text = dropped.stream + ": " + dropped.reason,
                         .facts = {{"stream", dropped.stream}, {"reason", dropped.reason}}});
    }
    return trees;
}

}  // namespace vidlang
