#include "ast/dump/plan_tree.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "ast/dump/side_stream_trees.h"
#include "backends/api/refused_tracks.h"
#include "backends/core/base/fault.h"
#include "backends/core/base/overloaded.h"
#include "backends/core/base/string_literal.h"

namespace vidlang {
namespace {

using Facts = std::vector<LabelledTree::Fact>;

template <class Unit>
Facts range_facts(Range<Unit> range) {
    return {{"begin", range.begin}, {"end", range.end}};
}

std::string_view kind_of(const Primitive& primitive) {
    using Name = std::string_view;
    return std::visit(Overloaded{
                          [](const primitive::Footage&) { return Name("footage"); },
                          [](const primitive::Graphic&) { return Name("artwork"); },
                          [](const primitive::Animation&) { return Name("animation"); },
                          [](const primitive::Solid&) { return Name("solid"); },
                          [](const primitive::Convert&) { return Name("convert"); },
                          [](const primitive::Effect& effect) {
                              return effect.is_grade() ? "grade" : effect.steps.front().effect->name;
                          },
                          [](const primitive::Orient&) { return Name("turn"); },
                          [](const primitive::Crop&) { return Name("crop"); },
                          [](const primitive::Scale&) { return Name("scale"); },
                          [](const primitive::Composite&) { return Name("composite"); },
                      },
                      primitive);
}

LabelledTree graph_tree(const FrameGraph& graph) {
    LabelledTree tree{.kind = std::string(kind_of(graph.primitive)),
                      .text = describe(graph),
                      .type = fmt::format("{}x{} {}", graph.size.width, graph.size.height, name_of(graph.format))};
    if (tree.text.starts_with(tree.kind)) {
        tree.text.erase(0, tree.kind.size() + 1);
    }
    if (const auto* footage = std::get_if<primitive::Footage>(&graph.primitive)) {
        tree.facts = {
            {"file", footage->source->shown}, {"first", footage->first.fraction()}, {"step", footage->step.fraction()}};
    }
    for (const FrameGraphPtr& input : graph.inputs) {
        tree.children.push_back(graph_tree(*input));
    }
    return tree;
}

LabelledTree video_tree(const VideoPlan& plan, VideoCodec codec) {
    const VideoFormat& format = plan.format;
    const Size shown = format.shown_size();
    LabelledTree tree{.kind = "picture",
                      .text = fmt::format("{} frames of {}x{} at {} fps, {}, {}{}", plan.frames, shown.width,
                                          shown.height, format.rate.decimal(), name_of(format.frames), name_of(codec),
                                          format.orientation != Orientation{} ? ", with a rotation flag" : ""),
                      .facts = {{"frames", plan.frames},
                                {"width", shown.width},
                                {"height", shown.height},
                                {"rate", format.rate.fraction()},
                                {"codec", name_of(codec)}}};
    for (const Segment& segment : plan.segments) {
        const FrameRange frames = segment.frames;
        tree.children.push_back({.kind = "segment",
                                 .text = fmt::format("frames [{}, {}), at {}", frames.begin, frames.end,
                                                     time_text(frames.begin / format.rate)),
                                 .facts = range_facts(frames),
                                 .children = {graph_tree(*segment.graph)}});
    }
    return tree;
}

std::vector<LabelledTree> audio_clip_trees(const AudioPlan& plan) {
    std::vector<LabelledTree> trees;
    for (const AudioClip& clip : plan.clips) {
        trees.push_back({.kind = "strand",
                         .text = fmt::format("samples [{}, {}): {}", clip.samples.begin, clip.samples.end,
                                             describe(clip, plan.format)),
                         .facts = range_facts(clip.samples)});
        if (const AudioPlan* input = clip.input()) {
            trees.back().children = audio_clip_trees(*input);
        }
    }
    return trees;
}

LabelledTree audio_tree(const AudioPlan& plan, AudioCodec codec) {
    const AudioFormat format = plan.format;
    return {.kind = "sound",
            .text = fmt::format("{} samples at {} Hz, {} channel{}, {}", plan.samples, format.rate, format.channels,
                                format.channels == 1 ? "" : "s", name_of(codec)),
            .facts = {{"samples", plan.samples},
                      {"rate", format.rate},
                      {"channels", format.channels},
                      {"codec", name_of(codec)}},
            .children = audio_clip_trees(plan)};
}

LabelledTree decision_tree(const Decision& decision, const std::string& part, Facts facts) {
    facts.push_back({"reason", decision.reason});
    return {.kind = name_of(decision.action), .text = part + ": " + decision.reason, .facts = std::move(facts)};
}

LabelledTree schedule_tree(const Schedule& schedule) {
    LabelledTree tree{"schedule"};
    for (const Chunk& chunk : schedule.chunks) {
        tree.children.push_back(decision_tree(chunk.decision,
                                              fmt::format("frames [{}, {})", chunk.frames.begin, chunk.frames.end),
                                              range_facts(chunk.frames)));
    }
    for (const AudioChunk& chunk : schedule.audio) {
        const bool divided = std::any_of(schedule.audio.begin(), schedule.audio.end(), [&](const AudioChunk& other) {
            return other.stream == chunk.stream && other.samples.begin > 0;
        });
        const auto [begin, end] = chunk.samples;
        tree.children.push_back(divided
                                    ? decision_tree(chunk.decision, fmt::format("audio samples [{}, {})", begin, end),
                                                    {{"begin", begin}, {"end", end}})
                                    : decision_tree(chunk.decision, "audio", {}));
    }
    return tree;
}

LabelledTree steps_tree(const std::vector<EngineStep>& steps) {
    LabelledTree tree{"steps"};
    for (const EngineStep& step : steps) {
        tree.children.push_back({.kind = step.title, .text = step.text, .shape = LabelledTree::Shape::listing});
    }
    return tree;
}

}  // namespace

LabelledTree labelled_plan(const RenderPlan& plan) {
    LabelledTree tree{.kind = "export",
                      .text = fmt::format("{}, {}", string_literal(plan.path.native()), time_text(plan.length)),
                      .facts = {{"file", plan.path.string()}, {"seconds", plan.length.to_double()}}};
    for (const StreamPlan& stream : plan.streams) {
        tree.children.push_back(
            std::visit(Overloaded{[&](const VideoPlan& video) { return video_tree(video, plan.encoding.video); },
                                  [&](const AudioPlan& audio) { return audio_tree(audio, plan.encoding.audio); }},
                       stream));
    }
    const std::size_t first_audio = plan.video() != nullptr ? 1 : 0;
    for (std::size_t at = first_audio; at < tree.children.size(); ++at) {
        add_label(tree.children[at], plan.side.audio_label(at - first_audio));
    }
    for (LabelledTree& side : side_stream_trees(plan.side)) {
        tree.children.push_back(std::move(side));
    }
    return tree;
}

LabelledTree labelled_execution(RenderPlan plan, const std::string& name, Backend& backend,
                                const RenderSettings& settings) {
    LabelledTree tree{
        .kind = "backend", .text = fmt::format("{} ({})", name, backend.engine()), .facts = {{"name", name}}};
    try {
        const std::size_t planned_drops = plan.side.dropped.size();
        check_or_drop_tracks(plan, backend);
        plan.side.dropped.erase(plan.side.dropped.begin(),
                                plan.side.dropped.begin() + static_cast<std::ptrdiff_t>(planned_drops));
        tree.children = side_stream_trees({.dropped = plan.side.dropped});
    } catch (const Fault& refusal) {
        tree.children.push_back({"refused", refusal.what()});
        return tree;
    }
    tree.children.push_back(schedule_tree(backend.schedule(plan, settings)));
    tree.children.push_back(steps_tree(backend.explain(plan)));
    return tree;
}

}  // namespace vidlang
