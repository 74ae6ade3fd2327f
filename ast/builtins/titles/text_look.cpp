#include "ast/builtins/titles/text_look.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

std::optional<double> optional_real(const Invocation& call, std::string_view name) {
    return call.has(name) ? std::optional(call.number(name).to_double()) : std::nullopt;
}

/// Without a box every cue fits, and none is laid out before the export is planned.
void check_fit(const Invocation& call, const TextSpec& cue, Seconds start, Size video) {
    if (!cue.width && !cue.height) {
        return;
    }
    try {
        call.runtime().services().typesetter().measure(cue, {video});
    } catch (const Fault& fault) {
        throw Fault(fault.kind(), fmt::format("in the cue at {}, {}", time_text(start), fault.what()), fault.hint());
    }
}

}  // namespace

std::vector<Parameter> look_options_and(std::initializer_list<Parameter> others) {
    std::vector<Parameter> options{
        {"size", Takes::number, "the font's height in pixels; by default it follows the video's size",
         Bounds::between(1, 4000)},
        {"color", Takes::colour, "the letters' colour; white by default"},
        {"font", Takes::string, R"(an installed family, with a style if wanted: "Noto Serif Italic")"},
        {"background", Takes::colour, R"(the colour of a box behind the letters, such as "#000000b0")"},
        {"outline", Takes::colour, "the colour of a line around the letters"},
        {"outline_width", Takes::number, "that line's width in pixels; 0 gives neither an outline nor a shadow",
         Bounds::between(0, 500)},
        {"align",
         Takes::string,
         "how its lines are aligned; by default towards the edge that it is placed at",
         {},
         Need::optional,
         {"left", "center", "right"}},
        {"padding", Takes::pixels, "the space around the letters; by default it follows their size",
         Bounds::at_least(0)},
        {"radius", Takes::pixels, "rounds the corners of the background", Bounds::at_least(0)},
        {"width", Takes::pixels, "the width of a box in which it wraps, and then shrinks", Bounds::at_least(1)},
        {"height", Takes::pixels, "the height of that box", Bounds::at_least(1)},
    };
    options.insert(options.end(), others);
    return options;
}

TextSpec chosen_look(const Invocation& call, TextSpec::Role role) {
    TextSpec look{.role = role,
                  .size = optional_real(call, "size"),
                  .background = call.optional_colour("background"),
                  .font = call.optional_string("font").value_or(""),
                  .outline = call.optional_colour("outline"),
                  .outline_width = optional_real(call, "outline_width"),
                  .padding = optional_real(call, "padding"),
                  .radius = optional_real(call, "radius").value_or(0),
                  .width = call.optional_integer("width"),
                  .height = call.optional_integer("height")};
    look.colour = call.optional_colour("color").value_or(look.colour);
    if (call.has("align")) {
        look.align = static_cast<Align>(call.choice("align"));
    }
    if (look.radius > 0 && !look.background) {
        call.warn(Code::no_effect, "`radius:` has no effect without a `background:`",
                  R"(add one, such as `background: "#000000b0"`)");
    }
    if (!look.font.empty() && !call.runtime().services().typesetter().has_font(look.font)) {
        call.runtime().report({Code::missing_font, call.span_of("font"),
                               fmt::format("the font \"{}\" is not installed, so another one is used", look.font),
                               "`fc-list : family` lists the fonts that are"});
    }
    return look;
}

std::optional<Media> burnt_in(const Invocation& call, const Media& clip, const std::vector<Cue>& cues, TextSpec look,
                              const std::optional<Placement>& placement) {
    const Size video = clip.size();
    const Seconds shift = call.optional_number("shift").value_or(0);
    call.runtime().spend(steps_per_cue * cues.size());
    std::vector<Media> lane;
    Seconds end;
    for (const Cue& cue : cues) {
        const Seconds from = std::max(cue.from + shift, Seconds(0));
        const Seconds to = std::min(cue.to + shift, clip.length());
        if (from >= to) {
            continue;
        }
        if (from > end) {
            lane.push_back(edit::nothing(from - end));
        }
        end = to;
        look.runs = cue.runs;
        check_fit(call, look, cue.from, video);
        // Each cue is measured when it is placed, and nothing asks the lane for a size of its own.
        lane.push_back(edit::text(look, video, to - from));
        if (!placement) {
            const Placement own{.anchor = {cue.place.horizontal, cue.place.vertical},
                                .margin = call.optional_integer("margin"),
                                .across = cue.place.across,
                                .down = cue.place.down};
            lane.back() = edit::overlay(edit::nothing(to - from), lane.back(), own, 0, call.edit_warnings());
        }
    }
    if (lane.empty()) {
        return std::nullopt;
    }
    return edit::overlay(clip, edit::concat(lane), placement.value_or(Placement{}), 0, call.edit_warnings());
}

void warn_of_unseen_cues(const Invocation& call, std::optional<Seconds> first_start) {
    const Media& clip = call.input();
    const Seconds shift = call.optional_number("shift").value_or(0);
    const Seconds first = first_start.value_or(0);
    if (!first_start || first + shift < 0) {
        call.warn(Code::no_effect,
                  fmt::format("no cue falls within {}, which lasts {}", clip.described(), time_text(clip.length())),
                  "`shift:` is added to every time, so a negative one shows the cues earlier");
        return;
    }
    // An editor's timeline starts at a whole hour, mostly 01:00:00.
    const Seconds hours = Seconds((first / 3600).floor() * 3600);
    const bool starts_at_hour = hours > 0 && first - hours < clip.length();
    call.warn(Code::no_effect,
              fmt::format("the first cue starts at {}, but {} lasts {}", time_text(first + shift), clip.described(),
                          time_text(clip.length())),
              starts_at_hour
                  ? fmt::format("if the times come from a timeline that starts at {:02}:00:00, add `shift: {}`",
                                hours.floor() / 3600, number_text(-hours))
                  : fmt::format("cues are timed on what `{}` is given, so put it before `cut`; or `shift: {}` "
                                "moves the first cue to the start",
                                call.name(), number_text(-first)));
}

}  // namespace vidlang
