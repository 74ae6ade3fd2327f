#include <algorithm>
#include <filesystem>
#include <iterator>

#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/invocation.h"
#include "ast/builtins/range_commands.h"
#include "ast/builtins/text_files.h"
#include "ast/data/json_values.h"
#include "ast/data/ranges.h"
#include "ast/data/table.h"
#include "ast/data/transcript.h"
#include "ast/source/path_faults.h"
#include "ast/source/script_limits.h"
#include "backends/core/base/utf8.h"
#include "backends/core/tracks/edit_tracks.h"
#include "backends/core/tracks/edited_texts.h"
#include "backends/services/subtitles/substation.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_timed_text = 8;
constexpr std::size_t written_bytes_per_step = 16;

enum class DataFormat { table, json, json_lines, lines };

std::optional<DataFormat> data_format_of(std::string_view path) {
    const std::string extension = ascii_lower(std::filesystem::path(path).extension().native());
    if (extension == ".csv" || extension == ".tsv" || extension == ".tab") {
        return DataFormat::table;
    }
    if (extension == ".jsonl" || extension == ".ndjson") {
        return DataFormat::json_lines;
    }
    if (extension == ".json") {
        return DataFormat::json;
    }
    return extension == ".txt" ? std::optional(DataFormat::lines) : std::nullopt;
}

/// Excel saves its "Unicode Text" table as .txt, so the options of a table make one of any file.
bool is_table_option(const Argument& argument) {
    return argument.label == "separator" || argument.label == "header";
}

Type read_type(std::span<const Argument> arguments) {
    const auto* path = arguments[0].value.if_is<StringValue>();
    // JSON may hold anything, as may a file whose name is not known yet.
    const DataFormat format = data_format_of(path != nullptr ? path->view() : "").value_or(DataFormat::json);
    if (format == DataFormat::table || std::any_of(arguments.begin(), arguments.end(), is_table_option)) {
        return Type::list_of(TypeKind::record);
    }
    return format == DataFormat::lines ? Type::list_of(TypeKind::string) : Type{};
}

TableOptions table_options(const Invocation& call) {
    TableOptions options{.header = call.optional_integer("header")};
    if (const std::optional<std::string> separator = call.optional_string("separator")) {
        if (separator->size() != 1 || *separator == "\"" || *separator == "\n") {
            call.fail(Code::out_of_range, "separator", "'separator:' of 'read' must be one plain character",
                      R"(write ",", ";" or "\t")");
        }
        options.separator = separator->front();
    }
    return options;
}

Value json_in(const Invocation& call, std::string text, bool is_json_lines) {
    JsonValues json = read_json(std::move(text), call.string("path"), is_json_lines);
    call.runtime().spend(json.count);
    return std::move(json.value);
}

Value run_read(Invocation& call) {
    const std::string path = call.string("path");
    check_path(path);
    const TableOptions options = table_options(call);
    const auto format = options.separator || options.header ? DataFormat::table : data_format_of(path);
    if (!format) {
        call.fail(Code::bad_data, "path",
                  fmt::format("`read` takes .csv, .tsv, .json, .jsonl and .txt, but is given \"{}\"", path),
                  "save a workbook as CSV; `cues` reads subtitles, and `open` reads media");
    }
    std::string text = read_text_file(call, {"data", max_data_bytes, Code::bad_data, format == DataFormat::lines});
    return call.blaming("path", [&]() -> Value {
        if (format == DataFormat::json || format == DataFormat::json_lines) {
            return json_in(call, std::move(text), format == DataFormat::json_lines);
        }
        ListValue list = format == DataFormat::table ? read_table(text, path, options) : read_lines(text, path);
        call.runtime().spend(list.size());
        return list;
    });
}

Value run_write(Invocation& call) {
    const std::string path = call.string("path");
    check_path(path);
    refuse_foreign_path(call, path);
    std::string text;
    for (const Value& line : leaves_of(call.value("lines"))) {
        const std::string words = value_text(line);
        call.runtime().spend(1 + words.size() / written_bytes_per_step);
        text.append(words) += '\n';
        if (text.size() > max_data_bytes) {
            call.fail(Code::limit, "lines", fmt::format("this text is over the limit of {} MB", max_data_bytes >> 20U));
        }
    }
    call.runtime().add_text_file(path, std::move(text), call.span());
    return NoValue{};
}

Value run_field(Invocation& call) {
    const auto& record = call.value("record").as<RecordValue>();
    const std::string name = call.text("name");
    if (call.has("default") && !record.find(name)) {
        return call.value("default");
    }
    return call.runtime().read_field(record, name, call.span_of("name"));
}

std::vector<TextRange> timed_texts(const std::vector<Cue>& cues, bool as_words) {
    std::vector<TextRange> all;
    for (const Cue& cue : cues) {
        std::string text = plain_text(cue);
        if (as_words) {
            std::vector<TextRange> words = timed_words(loose_words(text, cue.marks), cue.from, cue.to);
            std::move(words.begin(), words.end(), std::back_inserter(all));
        } else {
            all.push_back({cue.from, cue.to, std::move(text)});
        }
    }
    return all;
}

std::vector<TextRange> cues_of_file(const Invocation& call, bool as_words) {
    const std::string path = call.string("path");
    if (data_format_of(path) == DataFormat::json) {
        std::string text = read_text_file(call, {"transcripts", max_data_bytes, Code::bad_subtitles});
        return call.blaming("path",
                            [&] { return read_transcript(json_in(call, std::move(text), false), path, as_words); });
    }
    std::string text = read_text_file(call, subtitle_file);
    const auto parse = is_substation(text) ? parse_substation : parse_cues;
    return timed_texts(cues_in(call, std::move(text), parse), as_words);
}

std::vector<TextRange> cues_of_clip(const Invocation& call, bool as_words) {
    std::vector<Cue> cues;
    for (const TimedText& text : edit::cues_of_track(call.media("path"), call.optional_integer("track").value_or(0))) {
        cues.push_back({text.from, text.to, {{text.plain()}}});
    }
    return timed_texts(cues, as_words);
}

Value run_cues(Invocation& call) {
    const bool is_file = call.value("path").if_is<StringValue>() != nullptr;
    if (const char* unfit = is_file ? "track" : "encoding"; call.has(unfit)) {
        call.fail(Code::conflicting_options, unfit,
                  fmt::format("'{}:' of 'cues' is for {}", unfit, is_file ? "a clip" : "a file"));
    }
    std::vector<TextRange> cues = (is_file ? cues_of_file : cues_of_clip)(call, call.is_set("words"));
    call.runtime().spend(steps_per_timed_text * cues.size());
    return range_records(std::move(cues), "text", is_file ? call.string("path") : "");
}

Value run_chapters(Invocation& call) {
    std::vector<TextRange> chapters;
    for (const TimedText& chapter : edited_chapters(call.input())) {
        chapters.push_back({chapter.from, chapter.to, chapter.plain()});
    }
    call.runtime().spend(steps_per_timed_text * chapters.size());
    return range_records(std::move(chapters), "title");
}

}  // namespace

std::vector<Command> data_commands() {
    return {
        {
            .name = "read",
            .summary = "Reads a table, a JSON file or lines of text, by the file's extension.",
            .details =
                "CSV and TSV give a list of records of Strings, JSON gives its values, and `.txt` a list of lines.",
            .parameters = {{"path", Takes::string, "the file"}},
            .options = {{"separator", Takes::string,
                         "what separates the cells of a table; found from the file by default"},
                        {"header", Takes::whole, "the row that names the columns, or 0 for none; found by default",
                         Bounds::between(0, static_cast<std::int64_t>(max_list_items))},
                        encoding_option()},
            .gives = Gives::computed,
            .result = read_type,
            .example = R"(for row in read "cuts.csv" { print row.title (number row.start) })",
            .run = run_read,
        },
        {
            .name = "write",
            .summary = "Saves a text file in UTF-8, after the exports.",
            .details = "It replaces a file only once the new one is whole, and never one that the script reads.",
            .parameters = {{"path", Takes::string, "where to write it"}, {"lines", Takes::texts, "its lines"}},
            .gives = Gives::nothing,
            .example = R"(write "out/names.txt" (open "takes" |> name))",
            .run = run_write,
        },
        {
            .name = "field",
            .summary = "Gives a record's field by any name, as `.name` does for a plain one.",
            .parameters = {{"record", Takes::record, "the record"}, {"name", Takes::string, "the field's name"}},
            .options = {{"default", Takes::printable, "what to give if there is no such field, in place of an error"}},
            .gives = Gives::field,
            .example = R"(for row in read "cuts.csv" { print (field row "First name" default: "nobody") })",
            .run = run_field,
        },
        {
            .name = "cues",
            .summary = "Gives the cues of subtitles or a transcript, as ranges with `text`.",
            .details = "It reads SRT, WebVTT, ASS, and the JSON of Whisper, WhisperX and whisper.cpp. Given a clip, it "
                       "gives the cues of its subtitle track, at their times after its edits.",
            .parameters = {{"path", Takes::path_or_clip, "the file, or a clip"}},
            .options = {{"track", Takes::whole, "which of a clip's subtitle tracks; 0 by default",
                         Bounds::between(0, 1000)},
                        {"words", Takes::boolean, "true gives single words, with their own times if there are any"},
                        encoding_option()},
            .gives = Gives::computed,
            .result = [](std::span<const Argument> /*arguments*/) { return ranges_type("text"); },
            .example = R"(for cue in cues "talk.srt" { print (clock cue.start) cue.text })",
            .run = run_cues,
        },
        {
            .name = "chapters",
            .summary = "Gives the chapters as ranges with `title`, at their times after any edits.",
            .parameters = {any_media()},
            .gives = Gives::computed,
            .result =
                [](std::span<const Argument> arguments) {
                    return ranges_for_each_piece(arguments[0].type, ranges_type("title"));
                },
            .example = R"(for part in open "talk.mp4" |> chapters { print (clock part.start) part.title })",
            .run = run_chapters,
        },
    };
}

}  // namespace vidlang
