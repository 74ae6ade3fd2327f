#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "backends/core/drawing/waveform.h"
#include "backends/core/effects/catalogue.h"
#include "backends/core/planner/planner.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_waveform = 1000;

Value run_line_up(Invocation& call) {
    const edit::LineUp rule{.axis = call.name() == "row" ? edit::Axis::horizontal : edit::Axis::vertical,
                            .align = call.has("align") ? static_cast<Align>(call.choice("align")) : Align::middle,
                            .gap = call.optional_integer("gap").value_or(0),
                            .padding = call.optional_integer("padding").value_or(0),
                            .background = call.optional_colour("background").value_or(Rgba{.alpha = 0})};
    return edit::apply(edit::line_up(call.pieces("piece"), rule), effects::corners,
                       {Curve(call.optional_integer("radius").value_or(0))});
}

Command line_up_command(std::string_view name, std::string_view summary, std::vector<std::string> alignments,
                        std::string_view example) {
    return {
        .name = name,
        .summary = summary,
        .details =
            "It lasts as long as the longest, and sounds are summed. Stills and text with no `length:` stay to "
            "the end.",
        .parameters = {{"piece", Takes::video_pieces, "what to lay out, in order", {}, Need::one_or_more}},
        .options = {{"gap", Takes::pixels, "the space between the pieces; 0 by default", Bounds::at_least(0)},
                    {"align",
                     Takes::string,
                     "where smaller pieces lie; \"center\" by default",
                     {},
                     Need::optional,
                     std::move(alignments)},
                    {"padding", Takes::pixels, "the space around them all; 0 by default", Bounds::at_least(0)},
                    {"background", Takes::colour, "the colour behind them; transparent by default"},
                    {"radius", Takes::pixels, "rounds the corners of the whole", Bounds::at_least(0)}},
        .gives = Gives::joined,
        .example = example,
        .run = run_line_up,
    };
}

Value run_waveform(Invocation& call) {
    const Media& audio = call.input();
    if (!audio.audio()) {
        call.warn(Code::no_effect, fmt::format("{} has no audio, so its waveform never moves", audio.described()),
                  "give `waveform` the recording that is heard");
    }
    const Size size{call.integer("w"), call.integer("h")};
    WaveformLook look{.style = static_cast<WaveformLook::Style>(call.choice("style"))};
    look.colour = call.optional_colour("color").value_or(look.colour);
    // An odd number has a bar in the middle.
    const int usual_bars = std::clamp(size.width / 12, 1, look.style == WaveformLook::Style::pulse ? 20 : 40) * 2 + 1;
    look.bars = std::min(call.optional_integer("bars").value_or(usual_bars), size.width);
    AudioAnalysis heard = call.runtime().services().analyse(plan_audio(audio));
    call.runtime().spend(steps_per_waveform + heard.levels.size() / 12);
    return edit::drawn(waveform_drawing(std::move(heard.levels), AudioAnalysis::windows_per_second, look), size,
                       audio.length());
}

}  // namespace

std::vector<Command> layout_commands() {
    return {
        line_up_command("row", "Sets pieces side by side, at their own sizes.", {"top", "center", "bottom"},
                        R"(row (open "logo.png" |> resize 80) (text "Live" size: 48) gap: 16)"),
        line_up_command(
            "column", "Sets pieces one above the other, at their own sizes.", {"left", "center", "right"},
            R"(column (text "Part one" size: 56) (text "The plan" size: 36) align: "left" padding: 24 background: "navy")"),
        {
            .name = "waveform",
            .summary = "Makes a moving picture of the audio, on a transparent ground.",
            .details = "It lasts as long as the audio, and is itself silent. The bars reach the full height at full "
                       "scale, so `normalize` a quiet recording first.",
            .parameters = {{"audio", Takes::audio, "the audio to show"},
                           {"w", Takes::pixels, "its width", Bounds::at_least(1)},
                           {"h", Takes::pixels, "its height", Bounds::at_least(1)}},
            .options = {{"color", Takes::colour, "the bars' colour; white by default"},
                        {"style",
                         Takes::string,
                         R"("pulse", the default, ripples out from the middle; "scroll" passes four seconds across)",
                         {},
                         Need::optional,
                         {"pulse", "scroll"}},
                        {"bars", Takes::whole, "how many bars there are; by default it follows the width",
                         Bounds::between(1, 2000)}},
            .gives = Gives::video,
            .example = "voice := open \"voice.wav\"\ntrackline (waveform voice 800 200) voice",
            .run = run_waveform,
        },
    };
}

}  // namespace vidlang
