#include "ast/driver/export_notes.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/schedule/splicing.h"

namespace vidlang {
namespace {

constexpr Seconds worth_a_note = 5;

/// How long the plan shows footage that only its format or its uneven rate keeps from being copied. Reads no file.
Seconds held_back_by_format(const RenderPlan& plan) {
    const VideoFormat& format = plan.video()->format;
    std::int64_t frames = 0;
    for (const Segment& segment : plan.video()->segments) {
        const primitive::Footage* footage = bare_footage(*segment.graph);
        if (footage == nullptr || footage->step * format.rate != 1 || footage->source->video->size != format.size) {
            continue;
        }
        const VideoStream& stream = *footage->source->video;
        // The frames of other large files are not counted, so nothing is known of their spacing.
        const bool uneven = !stream.regular && (stream.frames > 0 || footage->source->container == "mov");
        frames += uneven || !planned_obstacle(plan, *segment.graph).empty() ? segment.frames.count() : 0;
    }
    return frames / format.rate;
}

Seconds copied_length(const RenderPlan& plan, Backend& backend) {
    std::int64_t frames = 0;
    for (const Chunk& chunk : backend.schedule(plan, {}).chunks) {
        frames += chunk.decision.action == Action::copy ? chunk.frames.count() : 0;
    }
    return frames / plan.video()->format.rate;
}

/// How much more `codec: "source"` would copy; 0 where that is plainly too little to speak of.
Seconds saved_by_source_codec(const RenderPlan& plan, ExportOptions options, Backend& backend,
                              const Replanner& replan) {
    if (options.codec || !plan.encoding.copy_veto.empty() || held_back_by_format(plan) <= worth_a_note) {
        return 0;
    }
    options.codec = source_codec;
    try {
        return copied_length(replan(options), backend) - copied_length(plan, backend);
    } catch (const Fault&) {
        // The container or the back end cannot take the source's codec.
        return 0;
    }
}

}  // namespace

std::vector<std::string> export_notes(const RenderPlan& plan, const ExportOptions& options, Backend& backend,
                                      const Replanner& replan) {
    std::vector<std::string> notes;
    if (const Seconds saved = saved_by_source_codec(plan, options, backend, replan); saved > worth_a_note) {
        notes.push_back(fmt::format(R"(note: `codec: "source"` would copy {} that "{}" encodes again)",
                                    time_text(saved.round()), plan.path.string()));
    }
    const auto is_dolby_vision = [](const SourcePtr& source) { return source->video && source->video->dolby_vision; };
    if (const ColourSpace& colour = plan.video()->format.frames.colour;
        colour.is_hdr() && std::ranges::any_of(plan.sources, is_dolby_vision)) {
        notes.push_back(fmt::format(R"(note: "{}" is plain {}, without its source's Dolby Vision metadata)",
                                    plan.path.string(), colour.transfer == Transfer::pq ? "PQ" : "HLG"));
    }
    return notes;
}

}  // namespace vidlang
