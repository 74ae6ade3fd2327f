#include "ast/builtins/track_commands.h"

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "backends/core/tracks/edit_tracks.h"
#include "backends/core/tracks/edited_texts.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_chapter = 4;
constexpr std::size_t longest_tag_bytes = 60'000;

/// A string that is to be stored in a file's header.
std::string header_text(const Invocation& call, std::string_view name) {
    std::string text = call.string(name);
    if (text.find('\0') != std::string::npos) {
        call.fail(Code::out_of_range, name, "this text holds the character U+0000, which no file's header can");
    }
    if (text.size() > longest_tag_bytes) {
        call.fail(Code::limit, name, fmt::format("this text is over the limit of {} bytes", longest_tag_bytes));
    }
    call.runtime().spend(text.size() / 50);
    return text;
}

Value run_track(Invocation& call) {
    const Media& other = call.media("other");
    TrackLabel own = other.label(StreamKind::audio);
    own.is_default = own.is_forced = false;
    return edit::add_track(call.input(), other, chosen_label(call, own));
}

Value run_chapter(Invocation& call) {
    Media result = edit::add_chapter(call.input(), header_text(call, "title"), call.optional_number("at").value_or(0));
    call.runtime().spend(steps_per_chapter * edited_chapters(result).size());
    return result;
}

Value run_tag(Invocation& call) {
    call.runtime().spend(call.input().tags.size());
    return edit::set_tag(call.input(), call.string("key"), header_text(call, "value"));
}

}  // namespace

Parameter language_option() {
    return {"language", Takes::string, R"(the track's language, as a code such as "deu" or "de")"};
}

Parameter title_option() {
    return {"title", Takes::string, "the track's name in a player's menu"};
}

TrackLabel chosen_label(const Invocation& call, TrackLabel label) {
    if (const std::optional<std::string> language = call.optional_string("language")) {
        const std::optional<std::string> code = language_code(*language);
        if (!code) {
            call.fail(Code::out_of_range, "language", fmt::format("\"{}\" is not the code of a language", *language),
                      R"(write two or three letters of ISO 639, such as "en" or "eng")");
        }
        label.language = *code;
    }
    label.title = call.has("title") ? header_text(call, "title") : label.title;
    return label;
}

std::vector<Command> track_commands() {
    return {
        {
            .name = "track",
            .summary = "Adds the audio of another clip as a further track.",
            .details = "It starts at 0, and is trimmed or padded to the clip's length. It keeps its own language and "
                       "title unless they are given.",
            .parameters = {any_media(), {"other", Takes::audio, "the audio to add"}},
            .options = {language_option(), title_option()},
            .gives = Gives::audio_added,
            .example = R"(open "talk.mp4" |> track (open "music.mp3") language: "spa" title: "Dub")",
            .run = run_track,
        },
        {
            .name = "chapter",
            .summary = "Starts a chapter, which lasts until the next.",
            .details = "It replaces one that starts at the same time. Later edits move it with the video.",
            .parameters = {any_media(), {"title", Takes::string, "the chapter's name"}},
            .options = {{"at", Takes::number, "when it starts; 0 by default, and a negative time counts from the end"}},
            .example = R"(open "talk.mp4" |> chapter "Welcome" |> chapter "Questions" at: 8)",
            .run = run_chapter,
        },
        {
            .name = "tag",
            .summary = "Sets a tag of the exported file.",
            .details = "The other tags are those of the first source. An empty value removes one.",
            .parameters = {any_media(),
                           {"key", Takes::string, R"(such as "title", "artist", "album", "date" or "comment")"},
                           {"value", Takes::string, "its text"}},
            .example = R"(open "talk.mp4" |> tag "title" "Opening talk")",
            .run = run_tag,
        },
    };
}

}  // namespace vidlang
