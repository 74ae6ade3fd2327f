#include "ast/builtins/text_files.h"

#include <optional>

#include <fmt/format.h>

#include "backends/services/subtitles/code_pages.h"
#include "backends/services/subtitles/substation.h"

namespace vidlang {
namespace {

/// Adds the file to the sources, unless an earlier call did, so that a batch reports each problem once.
const SourceFile& subtitle_source(SourceSet& sources, const std::string& path, std::string text) {
    for (FileId id = 0; id < sources.size(); ++id) {
        if (sources[id].name() == path && sources[id].text() == text) {
            return sources[id];
        }
    }
    return sources.add(path, std::move(text));
}

/// What is copied from a chat or a web page may have Markdown's fence around it. Lines keep their numbers.
std::string without_code_fence(std::string text) {
    const std::size_t first_end = text.find('\n');
    const std::size_t last = text.rfind("\n```");
    if (text.starts_with("```") && last != std::string::npos &&
        text.find_first_not_of("` \n", last) == std::string::npos) {
        text.erase(last + 1).erase(0, first_end);
    }
    return text;
}

}  // namespace

Parameter encoding_option() {
    return {"encoding", Takes::string, "the code page of a file that is not Unicode; guessed by default"};
}

std::string read_text_file(const Invocation& call, const TextFileKind& kind) {
    const std::string path = call.string("path");
    const std::optional<std::string> code_page = call.optional_string("encoding");
    if (code_page && !is_code_page(*code_page)) {
        call.fail(Code::out_of_range, "encoding", fmt::format("there is no encoding \"{}\"", *code_page),
                  R"(write a name such as "windows-1251" or "gb18030"; `iconv -l` lists them all)");
    }
    const std::string bytes = call.runtime().read_file(path, kind.most_bytes + 1);
    if (bytes.size() > kind.most_bytes) {
        call.fail(Code::limit, "path",
                  fmt::format("\"{}\" is over the limit of {} MB for {}", path, kind.most_bytes >> 20U, kind.name));
    }
    SubtitleText decoded = decode_subtitles(bytes, code_page);
    // A byte-order mark alone is an empty file too.
    const bool is_empty = bytes.empty() || bytes == "\uFEFF" || bytes == "\xFF\xFE" || bytes == "\xFE\xFF";
    if (decoded.text.empty() && !(is_empty && kind.is_plain_lines)) {
        call.fail(kind.code, "path", fmt::format("\"{}\" is {}", path, is_empty ? "empty" : "not a text file"),
                  bytes.starts_with("PK") ? "if it is a workbook or a document, save it as CSV or as plain text" : "");
    }
    if (!decoded.guess.empty()) {
        call.runtime().report({Code::guessed_encoding, call.span_of("path"),
                               fmt::format("\"{}\" is not valid Unicode, so it was read as {}", path, decoded.guess),
                               "if letters come out wrong, name the right code page with `encoding:`"});
    }
    return kind.is_plain_lines ? std::move(decoded.text) : without_code_fence(std::move(decoded.text));
}

std::vector<Cue> cues_in(const Invocation& call, std::string text, CueSheet (*parse)(std::string_view)) {
    call.runtime().spend(text.size() / 10);
    const SourceFile& file = subtitle_source(call.runtime().sources(), call.string("path"), std::move(text));
    CueSheet sheet = parse(file.text());
    if (sheet.cues.empty()) {
        const CueProblem& first = sheet.problems.front();
        throw CommandFailure({Code::bad_subtitles,
                              call.span_of("path"),
                              fmt::format("\"{}\" holds no cue that can be read", call.string("path")),
                              first.hint,
                              {{file.line(first.line), first.cause}}});
    }
    for (const CueProblem& problem : sheet.problems) {
        call.runtime().report(
            {Code::bad_cue, file.line(problem.line), problem.cause + ", so it is left out", problem.hint});
    }
    return std::move(sheet.cues);
}

SubstationScript substation_in(const Invocation& call, std::string text) {
    call.runtime().spend(text.size() / 10);
    const std::string path = call.string("path");
    const SourceFile& file = subtitle_source(call.runtime().sources(), path, std::move(text));
    SubstationSheet sheet = check_substation(file.text());
    if (sheet.fault) {
        throw CommandFailure({Code::bad_subtitles,
                              call.span_of("path"),
                              sheet.is_empty ? fmt::format("\"{}\" holds no cue that can be read", path)
                                             : fmt::format("line {} of \"{}\" cannot be read", sheet.fault->line, path),
                              sheet.fault->hint,
                              {{file.line(sheet.fault->line), sheet.fault->cause}}});
    }
    for (const CueProblem& problem : sheet.warnings) {
        call.runtime().report({Code::bad_cue, file.line(problem.line), problem.cause, problem.hint});
    }
    return std::move(sheet.script);
}

void refuse_foreign_path(const Invocation& call, const std::string& path) {
    if (path.starts_with("~/")) {
        call.fail(Code::invalid_path, "path", "~ is not expanded in a path", "write the whole path");
    }
    if (path.size() > 2 && path[1] == ':' && std::string_view("\\\n\t\r").find(path[2]) != std::string_view::npos) {
        call.fail(Code::invalid_path, "path", "this looks like a Windows path",
                  "here folders are separated by /, and there are no drive letters");
    }
}

}  // namespace vidlang
