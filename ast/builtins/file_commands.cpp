#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/text_files.h"
#include "ast/source/path_faults.h"
#include "backends/core/plan/audio_codecs.h"
#include "backends/core/plan/format_options.h"
#include "backends/core/plan/output_names.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_line = 20;
constexpr std::size_t printed_bytes_per_step = 4;

Value run_open(Invocation& call) {
    const edit::OpenOptions options{call.optional_integer("audio"), call.optional_number("length")};
    return call.runtime().open(call.string("path"), options, call.span_of("path"));
}

/// Fills in `{name}` and `{i}` in one pass, so that braces in a source's own name stay as they are.
std::string export_path(std::string_view pattern, const Media& media, std::size_t index, bool is_batch) {
    std::string path;
    bool is_filled = false;
    while (!pattern.empty()) {
        const bool is_name = pattern.starts_with("{name}");
        if (is_name || pattern.starts_with("{i}")) {
            path += is_name ? media.name() : std::to_string(index);
            pattern.remove_prefix(pattern.find('}') + 1);
            is_filled = true;
        } else {
            path += pattern.front();
            pattern.remove_prefix(1);
        }
    }
    if (is_batch && !is_filled) {
        path.insert(path.size() - std::filesystem::path(path).extension().native().size(), fmt::format("_{}", index));
    }
    return path;
}

/// Where the pattern's own `{frame}` lies in `path`, as `Encoding::frame_mark`. A source's name may hold one too.
std::optional<std::size_t> frame_mark_in(const Invocation& call, const std::string& path, const Media& media,
                                         std::size_t index, bool is_batch) {
    std::string pattern = call.string("path");
    const std::size_t at = pattern.find(frame_placeholder);
    if (at == std::string::npos) {
        return std::nullopt;
    }
    if (pattern.rfind(frame_placeholder) != at || pattern.find('/', at) != std::string::npos) {
        call.fail(Code::invalid_path, "path", "`{frame}` must stand once, in the file's own name",
                  R"(write a path such as "frames/shot-{frame}.png")");
    }
    // No path holds this character.
    pattern[at] = '\0';
    return path.size() - export_path(pattern, media, index, is_batch).find('\0') - frame_placeholder.size();
}

std::optional<std::int64_t> size_limit_of(const Invocation& call) {
    const std::optional<std::string> text = call.optional_string("size");
    const std::optional<std::int64_t> bytes = text ? size_in_bytes(*text) : std::nullopt;
    if (text && !bytes) {
        call.fail(Code::out_of_range, "size", fmt::format("\"{}\" is not the size of a file", *text),
                  R"(write it with a unit, such as "25MB" or "700MiB"; `width:` and `height:` size the video)");
    }
    return bytes;
}

ExportOptions export_options(const Invocation& call) {
    return {.width = call.optional_integer("width"),
            .height = call.optional_integer("height"),
            .fps = call.optional_number("fps"),
            .crf = call.optional_number("crf"),
            .bitrate = call.optional_integer("bitrate"),
            .preset = call.optional_string("preset"),
            .codec = call.optional_string("codec"),
            .encoder = call.optional_string("encoder"),
            .audio = {.codec = call.optional_string("audio_codec"),
                      .bitrate = call.optional_integer("audio_bitrate"),
                      .sample_rate = call.optional_integer("sample_rate"),
                      .channels = call.optional_integer("channels"),
                      .bits = call.optional_integer("bits"),
                      .declick = call.optional_number("declick")},
            .depth = call.optional_integer("depth"),
            .hdr = call.has("hdr") ? std::optional(call.value("hdr").as<bool>()) : std::nullopt,
            .alpha = call.has("alpha") && call.value("alpha").as<bool>(),
            .copy = !call.has("copy") || call.value("copy").as<bool>()};
}

/// No lossy codec has a use for over two bits a pixel.
void warn_of_bits(const Invocation& call, const Media& media, const ExportOptions& options) {
    constexpr int least_suspect = 100'000;
    if (options.bitrate < least_suspect || !media.video()) {
        return;
    }
    const Size size = media.size();
    const double pixels = static_cast<double>(size.width) * size.height * media.rate().to_double();
    if (*options.bitrate * 1000.0 > 2 * pixels) {
        const std::string meant = Rational(*options.bitrate, 1000).decimal();
        const Span span = call.span_of("bitrate");
        call.runtime().report({.code = Code::wrong_unit,
                               .span = span,
                               .message = fmt::format("'bitrate:' counts in kbit/s, so this asks for {} Mbit/s", meant),
                               .hint = fmt::format("for {} bits a second, write: bitrate: {}", *options.bitrate, meant),
                               .fix = Fix{span, meant}});
    }
}

Value run_export(Invocation& call) {
    const std::string pattern = call.string("path");
    check_path(pattern);
    refuse_foreign_path(call, pattern);
    const std::vector<Media> pieces = call.pieces("clip");
    const bool is_batch = call.value("clip").if_is<ListValue>() != nullptr;
    if (pieces.empty()) {
        call.warn(Code::no_effect, "the list is empty, so no file is written");
    }
    ExportOptions options = export_options(call);
    options.size_limit = size_limit_of(call);
    options.main_tracks_only = call.optional_string("tracks") == "main";
    options.metadata = static_cast<KeptMetadata>(call.choice("metadata"));
    for (std::size_t at = 0; at < pieces.size(); ++at) {
        const std::string path = export_path(pattern, pieces[at], at, is_batch);
        options.frame_mark = frame_mark_in(call, path, pieces[at], at, is_batch);
        call.runtime().add_export(pieces[at], path, options, call.span());
        warn_of_bits(call, pieces[at], options);
    }
    return call.value("clip");
}

Value run_print(Invocation& call) {
    std::vector<std::string> words;
    call.runtime().spend(steps_per_line);
    for (const Argument& argument : call.all("value")) {
        words.push_back(value_text(argument.value));
        call.runtime().spend(words.back().size() / printed_bytes_per_step);
    }
    call.runtime().print(fmt::format("{}", fmt::join(words, " ")));
    return NoValue{};
}

}  // namespace

std::vector<Command> file_commands() {
    return {
        {
            .name = "open",
            .summary = "Reads a file as a Clip, or a folder or pattern as a list of them.",
            .details =
                "In a pattern, `*` stands for any characters and `?` for one; a file of exactly that name wins. Lists "
                "are in natural order (2 before 10) and leave out hidden files and those that are not media.",
            .parameters = {{"path", Takes::string, "a local path, relative to the working directory"}},
            .options = {{"audio", Takes::whole, "takes this audio track alone, counted from 0",
                         Bounds::between(0, 1000)},
                        {"length", Takes::number, "how long a still image lasts, in seconds; 5 by default",
                         Bounds::above(0)}},
            .gives = Gives::opened,
            .example = "talk := open \"talk.mp4\"\ntakes := open \"takes/*.mp4\"",
            .run = run_open,
        },
        {
            .name = "export",
            .summary = "Writes a file, and gives its input back.",
            .details = "A list writes one file for each piece. In the path, `{name}` becomes the name of the piece's "
                       "source, and `{i}` its number from 0. With neither, `_0`, `_1`… go before the extension. "
                       "`{frame}` in the name of a still image writes every frame.",
            .parameters = {{"clip", Takes::pieces, "what to write; `stream` if it is left out"},
                           {"path", Takes::string, "where to write it; the extension chooses the format"}},
            .options =
                {{"width", Takes::pixels, "the width in pixels; alone, it keeps the aspect ratio", Bounds::at_least(1)},
                 {"height", Takes::pixels, "the height in pixels; alone, it keeps the aspect ratio",
                  Bounds::at_least(1)},
                 {"fps", Takes::number, "frames a second", Bounds::between(Rational(1, 100), 1000)},
                 {"crf", Takes::number, "the quality, where lower is better; 20 by default for H.264",
                  Bounds::between(0, 63)},
                 {"bitrate", Takes::number, "kbit/s, in place of `crf:`", Bounds::between(1, 2'000'000)},
                 {"preset",
                  Takes::string,
                  "how hard the encoder works; \"medium\" by default",
                  {},
                  Need::optional,
                  preset_names()},
                 {"codec",
                  Takes::string,
                  "the video's codec; \"source\" keeps the footage's own format, so that more of it is copied",
                  {},
                  Need::optional,
                  codec_names()},
                 {"encoder", Takes::string,
                  "an engine's own encoder by name, which decides the codec; \"auto\" takes a hardware one if any "
                  "works"},
                 {"depth", Takes::whole, "8 or 10 bits a sample, through every effect", Bounds::between(8, 10)},
                 {"hdr", Takes::boolean, "true keeps HDR, in 10 bits"},
                 {"alpha", Takes::boolean, "true keeps transparency"},
                 {"audio_codec", Takes::string, "the audio's codec", {}, Need::optional, audio_codec_names()},
                 {"audio_bitrate", Takes::number, "kbit/s of each audio track", Bounds::between(1, 2'000'000)},
                 {"sample_rate", Takes::whole, "the audio's samples a second", Bounds::between(1000, 384'000)},
                 {"channels", Takes::whole, "1 for mono, 2 for stereo, 6 for 5.1 and so on", Bounds::between(1, 8)},
                 {"bits", Takes::whole, "bits a sample of pcm or flac: 16, 24, or for pcm 32", Bounds::between(1, 64)},
                 {"declick", Takes::number,
                  "the seconds of ramp on each side of a cut in the audio; 2ms by default, and 0 if it is lossless",
                  Bounds::between(0, 1)},
                 {"size", Takes::string, R"(the most that the file may take, such as "25MB"; it sets the bit rates)"},
                 {"tracks",
                  Takes::string,
                  R"("main" writes only the video and the main audio)",
                  {},
                  Need::optional,
                  {"all", "main"}},
                 {"metadata",
                  Takes::string,
                  R"("all" also keeps the place of recording, and "none" writes no tags)",
                  {},
                  Need::optional,
                  {"usual", "all", "none"}},
                 {"copy", Takes::boolean, "false encodes every frame, even those that could be copied"}},
            .defaults_to_stream = true,
            .example = R"(open "talk.mp4" |> export "out/talk.mp4" height: 480 crf: 18)",
            .run = run_export,
        },
        {
            .name = "print",
            .summary = "Writes its values to standard output as one line, separated by spaces.",
            .parameters = {{"value", Takes::printable, "what to write", {}, Need::any_number}},
            .gives = Gives::nothing,
            .example = R"(print "length:" (duration (open "talk.mp4")))",
            .run = run_print,
        },
    };
}

}  // namespace vidlang
