#include <algorithm>

#include <fmt/format.h>

#include "ast/driver/pending_file.h"
#include "ast/format/formatter.h"
#include "ast/source/decoding.h"
#include "ast/source/diagnostic_output.h"
#include "ast/source/path_faults.h"
#include "cli/console/console.h"
#include "cli/console/streams.h"
#include "cli/options/script_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

/// Nothing, after reporting why, if the script cannot be formatted without loss.
std::optional<std::string> formatted_script(const std::string& name, const std::string& bytes) {
    SourceSet sources;
    Diagnostics diagnostics;
    const SourceFile& file = decode_script(name, bytes, sources, diagnostics);
    const ParsedScript parsed = parse(file, diagnostics);
    if (diagnostics.has_errors()) {
        write_message(render_text(diagnostics.all(), sources, messages_take_colour()));
        return std::nullopt;
    }
    if (decode_text(bytes).encoding == TextEncoding::windows_1252) {
        write_error(fmt::format("\"{}\" is not Unicode, so its code page would have to be guessed", name),
                    "save it as UTF-8, then format it");
        return std::nullopt;
    }
    return formatted(parsed.tokens, file);
}

/// Lists a script that `--check` finds fault with.
bool passes_format_check(const std::string& name, bool is_formatted) {
    write_output(is_formatted ? "" : printable(name) + '\n');
    return is_formatted;
}

bool format_standard_input(const Arguments& arguments) {
    const ScriptRequest request = read_script_request(arguments);
    const std::optional<std::string> text = formatted_script(request.name, request.bytes);
    if (text && arguments.has("check")) {
        return passes_format_check(request.name, *text == request.bytes);
    }
    // An editor replaces its buffer with this, so a broken script comes back as it was.
    write_output(arguments.has("check") ? "" : text.value_or(request.bytes));
    return text.has_value();
}

bool format_file(const std::filesystem::path& path, bool only_check) {
    LocalDisk disk;
    if (disk.look_up(path).kind == FileFacts::Kind::missing) {
        throw missing_file_fault(disk, path, {});
    }
    const std::string bytes = disk.read(path, max_script_bytes + 1);
    const std::optional<std::string> text = formatted_script(path, bytes);
    if (text && only_check) {
        return passes_format_check(path, *text == bytes);
    }
    if (text && *text != bytes) {
        PendingFile file(path);
        file.append(*text);
        file.commit();
    }
    return text.has_value();
}

/// The operand itself, or the scripts below it if it is a folder.
std::vector<std::filesystem::path> scripts_at(const std::filesystem::path& operand) {
    namespace fs = std::filesystem;
    if (std::error_code error; !fs::is_directory(operand, error)) {
        return {operand};
    }
    std::vector<fs::path> scripts;
    for (fs::recursive_directory_iterator entry(operand, fs::directory_options::skip_permission_denied), end;
         entry != end; ++entry) {
        if (entry->path().filename().native().starts_with('.')) {
            entry.disable_recursion_pending();
        } else if (entry->path().extension() == ".vl" && entry->is_regular_file()) {
            scripts.push_back(entry->path());
        }
    }
    std::sort(scripts.begin(), scripts.end());
    return scripts;
}

int format_scripts(const Arguments& arguments) {
    const std::vector<std::string>& operands = arguments.operands();
    if (operands.empty()) {
        throw UsageError("a script is needed: files, folders, or - for standard input");
    }
    if (operands.front() == "-") {
        return format_standard_input(arguments) ? exit_done : exit_fault;
    }
    bool all_fine = true;
    for (const std::string& operand : operands) {
        for (const std::filesystem::path& path : scripts_at(operand)) {
            try {
                all_fine &= format_file(path, arguments.has("check"));
            } catch (const Fault& fault) {
                write_error(fault.what(), fault.hint());
                all_fine = false;
            }
        }
    }
    return all_fine ? exit_done : exit_fault;
}

}  // namespace

Subcommand fmt_command() {
    return {
        .name = "fmt",
        .operands = "SCRIPT...",
        .summary = "Rewrite scripts, or the scripts in folders, in the one style",
        .options = {{.name = "check", .help = "Change nothing; list what would change, and fail if anything would"},
                    {"stdin-name", 0, "FILE", "Call the script from - FILE in messages"}},
        .run = format_scripts,
    };
}

}  // namespace vidlang
