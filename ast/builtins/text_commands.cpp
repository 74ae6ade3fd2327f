#include <algorithm>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "backends/services/subtitles/code_pages.h"
#include "backends/services/subtitles/cues.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_text = 200;
constexpr std::size_t steps_per_cue = 30;

/// The look that `text` and `subtitles` share, still without words.
TextSpec chosen_look(const Invocation& call, TextSpec::Role role) {
    TextSpec look{.role = role,
                  .background = call.optional_colour("background"),
                  .font = call.optional_string("font").value_or("")};
    look.colour = call.optional_colour("color").value_or(look.colour);
    if (call.has("size")) {
        look.size = call.number("size").to_double();
    }
    if (!look.font.empty() && !call.runtime().services().typesetter().has_font(look.font)) {
        call.runtime().report({Code::missing_font, call.span_of("font"),
                               fmt::format("the font \"{}\" is not installed, so another one is used", look.font),
                               "`fc-list : family` lists the fonts that are"});
    }
    return look;
}

Value run_text(Invocation& call) {
    TextSpec text_spec = chosen_look(call, TextSpec::Role::title);
    text_spec.runs = {{call.string("string")}};
    call.runtime().spend(steps_per_text + text_spec.runs[0].text.size());
    const Size box = call.runtime().services().typesetter().measure(text_spec, {default_frame});
    return edit::text(std::move(text_spec), box, call.optional_number("length"));
}

/// Adds the file to the sources, unless an earlier call did, so that a batch reports each problem once.
const SourceFile& subtitle_source(SourceSet& sources, const std::string& path, std::string text) {
    for (FileId id = 0; id < sources.size(); ++id) {
        if (sources[id].name() == path && sources[id].text() == text) {
            return sources[id];
        }
    }
    return sources.add(path, std::move(text));
}

const SourceFile& read_subtitle_file(const Invocation& call) {
    const std::string path = call.string("path");
    const std::optional<std::string> code_page = call.optional_string("encoding");
    if (code_page && !is_code_page(*code_page)) {
        call.fail(Code::out_of_range, "encoding", fmt::format("there is no encoding \"{}\"", *code_page),
                  R"(write a name such as "windows-1251" or "gb18030"; `iconv -l` lists them all)");
    }
    const std::string bytes = call.runtime().read_file(path, max_subtitle_bytes + 1);
    if (bytes.size() > max_subtitle_bytes) {
        call.fail(Code::limit, "path",
                  fmt::format("\"{}\" is over the limit of {} MB for subtitles", path, max_subtitle_bytes >> 20U));
    }
    call.runtime().spend(bytes.size() / 10);
    SubtitleText decoded = decode_subtitles(bytes, code_page);
    if (decoded.text.empty()) {
        call.fail(Code::bad_subtitles, "path",
                  fmt::format("\"{}\" is {}", path, bytes.empty() ? "empty" : "not a text file"));
    }
    if (!decoded.guess.empty()) {
        call.runtime().report({Code::guessed_encoding, call.span_of("path"),
                               fmt::format("\"{}\" is not valid Unicode, so it was read as {}", path, decoded.guess),
                               "if letters come out wrong, name the right code page with `encoding:`"});
    }
    return subtitle_source(call.runtime().sources(), path, std::move(decoded.text));
}

std::vector<Cue> read_cues(const Invocation& call) {
    CueSheet sheet = parse_cues(read_subtitle_file(call));
    for (Diagnostic& problem : sheet.problems) {
        call.runtime().report(std::move(problem));
    }
    if (sheet.cues.empty()) {
        call.fail(Code::bad_subtitles, "path", fmt::format("\"{}\" holds no cue that can be read", call.string("path")),
                  "subtitles must be SRT or WebVTT, with times such as 00:00:01,000 --> 00:00:03,500");
    }
    return one_at_a_time(std::move(sheet.cues));
}

Value run_subtitles(Invocation& call) {
    const Media& clip = call.input();
    const Size video = clip.size();
    const std::vector<Cue> cues = read_cues(call);
    TextSpec text_spec = chosen_look(call, TextSpec::Role::subtitle);
    call.runtime().spend(steps_per_cue * cues.size());
    std::vector<Media> lane;
    Seconds end;
    for (auto cue = cues.begin(); cue != cues.end() && cue->from < clip.length(); ++cue) {
        if (cue->from > end) {
            lane.push_back(edit::nothing(cue->from - end));
        }
        end = std::min(cue->to, clip.length());
        text_spec.runs = cue->runs;
        // Each cue is measured when it is placed, and nothing asks the lane for a size of its own.
        lane.push_back(edit::text(text_spec, video, end - cue->from));
    }
    if (lane.empty()) {
        call.warn(Code::no_effect,
                  fmt::format("the first cue starts at {}, but {} lasts {}", time_text(cues[0].from), clip.described(),
                              time_text(clip.length())),
                  "cues are timed on what `subtitles` is given, so put it before `cut`");
        return clip;
    }
    const Placement bottom{{Align::middle, Align::end}, call.optional_integer("margin")};
    return edit::overlay(clip, edit::concat(lane), bottom, 0, call.edit_warnings());
}

std::vector<Parameter> look_options_and(std::initializer_list<Parameter> others) {
    std::vector<Parameter> options{
        {"size", Takes::number, "the font's height in pixels; by default it follows the video's size",
         Bounds::between(1, 4000)},
        {"color", Takes::colour, "the letters' colour; white by default"},
        {"font", Takes::string, R"(an installed family, with a style if wanted: "Noto Serif Italic")"},
        {"background", Takes::colour, R"(the colour of a box behind the letters, such as "#000000b0")"},
    };
    options.insert(options.end(), others);
    return options;
}

}  // namespace

std::vector<Command> text_commands() {
    return {
        {
            .name = "text",
            .summary = "Makes text on a transparent ground, in any script.",
            .details = "It is placed, never stretched, and its string is never markup. Long lines wrap to fit the "
                       "picture. Light letters without a `background:` get a soft shadow.",
            .parameters = {{"string", Takes::string, "what it says; \\n starts a new line"}},
            .options = look_options_and(
                {{"length", Takes::number, "its length in seconds; by default 5, or to the end in an `overlay`",
                  Bounds::above(0)}}),
            .gives = Gives::video,
            .example = R"(open "talk.mp4" |> overlay (text "Chapter one" length: 3 |> fade 0.5))",
            .run = run_text,
        },
        {
            .name = "subtitles",
            .summary = "Burns in the cues of an SRT or WebVTT file.",
            .details = "Cues are timed on its input, so later cuts keep them in step. `<i>` and `<b>` are kept, and "
                       "cues that overlap are stacked.",
            .parameters = {any_video(), {"path", Takes::string, "the subtitle file"}},
            .options = look_options_and(
                {{"margin", Takes::pixels, "the distance from the bottom; a 25th of the shorter side by default"},
                 {"encoding", Takes::string, "the code page of a file that is not Unicode; guessed by default"}}),
            .example = R"(open "talk.mp4" |> subtitles "talk.srt" |> cut 2 8)",
            .run = run_subtitles,
        },
    };
}

}  // namespace vidlang
