#include "cli/preview/page_state.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "backends/core/schedule/fingerprint.h"
#include "backends/services/interchange/lanes.h"

namespace vidlang {
namespace {

using Json = nlohmann::json;

constexpr std::size_t most_thumbnails = 300;

std::string page_json(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const char* clip_kind(const Operation& operation) {
    if (std::holds_alternative<op::Footage>(operation)) {
        return "footage";
    }
    if (std::holds_alternative<op::Flat>(operation)) {
        return "colour";
    }
    return std::holds_alternative<op::Text>(operation) || std::holds_alternative<op::Drawn>(operation) ? "text"
                                                                                                       : "sound";
}

/// Its name depends on the frame alone, so a thumbnail outlives edits to other clips.
std::string thumbnail_name(const LaneClip& clip, std::vector<Thumbnail>& thumbnails) {
    const SourcePtr source = clip.source();
    const Seconds last = std::max(source->video->length - 1 / source->video->rate, Seconds(0));
    const Seconds time =
        source->video->still ? 0 : std::clamp(clip.leaf_time((clip.start + clip.end) / 2), Seconds(0), last);
    std::string name =
        digest(fmt::format("{} {} {}", source->path.string(), source->identity, time.fraction())) + ".jpg";
    const auto is_same = [&](const Thumbnail& other) { return other.name == name; };
    if (thumbnails.size() < most_thumbnails && std::none_of(thumbnails.begin(), thumbnails.end(), is_same)) {
        thumbnails.push_back({name, source, time});
    }
    return name;
}

/// Generated clips do not know their line, and get `fallback`.
Json lane_json(const std::string& name, const Lane& lane, Origin fallback, std::vector<Thumbnail>& thumbnails) {
    Json clips = Json::array();
    for (const LaneClip& clip : lane) {
        const Origin origin = clip.origin.line != 0 ? clip.origin : fallback;
        clips.push_back({{"name", clip.name()},
                         {"kind", clip_kind(clip.leaf->operation)},
                         {"start", clip.start.to_double()},
                         {"end", clip.end.to_double()},
                         {"from", clip.source() ? Json(clip.from.to_double()) : Json()},
                         {"speed", clip.speed.to_double()},
                         {"effects", clip.effects},
                         {"file", origin.file},
                         {"line", origin.line}});
        if (std::holds_alternative<op::Footage>(clip.leaf->operation)) {
            clips.back()["thumbnail"] = thumbnail_name(clip, thumbnails);
        }
    }
    return {{"name", name}, {"clips", std::move(clips)}};
}

}  // namespace

std::string state_json(const PageState& state) {
    Json problems = Json::array();
    for (const PageState::Problem& problem : state.problems) {
        problems.push_back({{"severity", severity_name(problem.severity)}, {"text", problem.text}});
    }
    return page_json({{"script", state.script},
                      {"working", state.is_working},
                      {"progress", state.progress},
                      {"problems", problems},
                      {"draft", state.draft},
                      {"thumbnails", state.thumbnails}});
}

DraftDetails draft_sheet(const PlannedExport& draft, const SourceSet& sources, const std::vector<std::string>& exports,
                         std::size_t chosen) {
    const RenderPlan& plan = draft.plan;
    const Span span = draft.request.span;
    const Origin of_export{static_cast<int>(span.file),
                           span.end == 0 ? 0 : static_cast<int>(sources[span.file].line_at(span.begin))};
    DraftDetails sheet;
    Json json{{"length", plan.length.to_double()},
              {"rate", plan.video() ? Json(plan.video()->format.rate.to_double()) : Json()},
              {"exports", exports},
              {"chosen", chosen},
              {"lanes", Json::array()}};
    const Lanes lanes = lanes_of(draft.request.media);
    for (std::size_t number = lanes.video.size(); number > 0; --number) {
        json["lanes"].push_back(
            lane_json(fmt::format("V{}", number), lanes.video[number - 1], of_export, sheet.thumbnails));
    }
    for (std::size_t number = 1; number <= lanes.audio.size(); ++number) {
        json["lanes"].push_back(
            lane_json(fmt::format("A{}", number), lanes.audio[number - 1], of_export, sheet.thumbnails));
    }
    for (FileId file = 0; file < sources.size(); ++file) {
        json["files"].push_back({{"name", sources[file].name()}, {"text", sources[file].text()}});
    }
    sheet.json = page_json(json);
    return sheet;
}

}  // namespace vidlang
