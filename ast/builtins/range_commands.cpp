#include "ast/builtins/range_commands.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/data/ranges.h"
#include "backends/core/planner/planner.h"
#include "backends/services/analysis/scenes.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_range = 4;
constexpr std::size_t steps_per_range_piece = 20;
constexpr std::size_t steps_per_scene_search = 1000;

/// What the ranges of an argument cover of the input. Where some are wholly outside it, that is said.
std::vector<TimeSpan> covered_by(const Invocation& call, std::string_view name) {
    const Media& clip = call.input();
    const auto* list = call.value(name).if_is<ListValue>();
    call.runtime().spend(steps_per_range * (list != nullptr ? list->size() : 1));
    const std::vector<TimeSpan> asked = call.blaming(name, [&] { return ranges_in(call.value(name)); });
    const auto is_outside = [&](TimeSpan range) {
        return range.from < range.to && (range.from >= clip.length() || range.to <= 0);
    };
    std::vector<TimeSpan> ranges = covered(asked, clip.length());
    const auto outside = std::find_if(asked.begin(), asked.end(), is_outside);
    if (outside != asked.end() && (!ranges.empty() || call.name() != "keep")) {
        call.warn(Code::past_the_end,
                  fmt::format("the range from {} to {} is outside {}, which lasts {}", time_text(outside->from),
                              time_text(outside->to), clip.described(), time_text(clip.length())),
                  fmt::format("{} of the {} ranges changed nothing; they count from the start of what `{}` is given",
                              std::count_if(outside, asked.end(), is_outside), asked.size(), call.name()));
    }
    return ranges;
}

Media piece_of(const Invocation& call, TimeSpan range) {
    call.runtime().spend(steps_per_range_piece);
    return edit::cut(call.input(), range.from, range.to, call.edit_warnings(), call.origin());
}

Media only(const Invocation& call, const std::vector<TimeSpan>& ranges) {
    const Media& clip = call.input();
    if (ranges.empty()) {
        call.fail(Code::out_of_range, {},
                  fmt::format("`{}` leaves nothing of {}, which lasts {}", call.name(), clip.described(),
                              time_text(clip.length())),
                  call.name() == "keep" ? "no range falls within it; test a list that may be empty with count"
                                        : "the ranges cover all of it");
    }
    std::vector<Media> pieces;
    pieces.reserve(ranges.size());
    for (const TimeSpan range : ranges) {
        pieces.push_back(piece_of(call, range));
    }
    return edit::concat(pieces);
}

Value run_scenes(Invocation& call) {
    const Media& clip = call.input();
    clip.needed_video();
    call.runtime().spend(steps_per_scene_search);
    MediaServices& services = call.runtime().services();
    const VideoPlan plan = plan_frames(clip, [&]() -> Typesetter& { return services.typesetter(); });
    SceneRule rule;
    rule.threshold = call.has("threshold") ? call.number("threshold").to_double() : rule.threshold;
    rule.shortest = call.optional_number("shortest").value_or(rule.shortest);
    std::vector<TimeSpan> shots{{0, clip.length()}};
    for (const Seconds cut : scene_cuts(services.frame_changes(plan), plan.format.rate, rule)) {
        shots.back().to = cut;
        shots.push_back({cut, clip.length()});
    }
    call.runtime().spend(steps_per_range * shots.size());
    return range_records(shots);
}

}  // namespace

Value remove_ranges(const Invocation& call, std::string_view name) {
    const std::vector<TimeSpan> gone = covered_by(call, name);
    return gone.empty() ? call.input() : only(call, uncovered(gone, call.input().length()));
}

Value speed_during_ranges(const Invocation& call, Rational factor, std::string_view name) {
    const std::vector<TimeSpan> ranges = covered_by(call, name);
    if (ranges.empty()) {
        return call.input();
    }
    std::vector<Media> pieces;
    Seconds reached;
    for (const TimeSpan range : ranges) {
        if (range.from > reached) {
            pieces.push_back(piece_of(call, {reached, range.from}));
        }
        pieces.push_back(edit::speed(piece_of(call, range), factor));
        reached = range.to;
    }
    if (reached < call.input().length()) {
        pieces.push_back(piece_of(call, {reached, call.input().length()}));
    }
    return edit::concat(pieces);
}

Type ranges_for_each_piece(const Type& input, const Type& ranges) {
    if (input.is(TypeKind::list)) {
        return Type::list_of(ranges_for_each_piece(input.item(), ranges));
    }
    return input.is(TypeKind::opened) || input.is(TypeKind::unknown) ? Type::list_of({}) : ranges;
}

std::vector<Command> range_commands() {
    return {
        {
            .name = "keep",
            .summary = "Keeps only some ranges of time, in the clip's own order.",
            .details = "A range is a record with `start` and `end`, or a pair. They may overlap and come in any order.",
            .parameters = {any_media(), {"ranges", Takes::ranges, "what to keep"}},
            .example = R"(open "talk.mp4" |> keep [[1, 3], (start: 6, end: 8)])",
            .run = [](Invocation& call) -> Value { return only(call, covered_by(call, "ranges")); },
        },
        {
            .name = "scenes",
            .summary = "Gives the shots, as ranges that together cover the clip.",
            .details = "It finds cuts, and not dissolves. A flash of up to two frames starts no shot.",
            .parameters = {any_video()},
            .options = {{"threshold",
                         Takes::number,
                         "how much more the picture must change than in the frames around; 10% by default",
                         {0, 1, true}},
                        {"shortest", Takes::number, "the seconds that a shot lasts at least; 0.25 by default",
                         Bounds::at_least(0)}},
            .gives = Gives::computed,
            .result =
                [](std::span<const Argument> arguments) {
                    return ranges_for_each_piece(arguments[0].type, ranges_type());
                },
            .example = R"(for shot in open "talk.mp4" |> scenes { print (clock shot.start) })",
            .run = run_scenes,
        },
    };
}

}  // namespace vidlang
