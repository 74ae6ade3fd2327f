#include "cli/options/script_options.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "ast/source/path_faults.h"
#include "backends/core/base/descriptor.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

/// One more than the limit, so that the front end can tell that it is exceeded.
constexpr std::size_t bytes_to_read = max_script_bytes + 1;

std::vector<VariableSetting> variable_settings(const Arguments& arguments) {
    std::vector<VariableSetting> settings;
    for (const std::string& setting : arguments.all("set")) {
        const std::size_t equals = setting.find('=');
        if (equals == 0 || equals == std::string::npos) {
            throw UsageError(fmt::format("--set takes NAME=VALUE, not '{}'", setting));
        }
        const std::string name = setting.substr(0, equals);
        std::erase_if(settings, [&](const VariableSetting& earlier) { return earlier.name == name; });
        settings.push_back({name, setting.substr(equals + 1)});
    }
    return settings;
}

/// Not through /dev/stdin, which cannot be opened when it is a socket or another user's pipe.
std::string read_standard_input() {
    std::string bytes;
    std::array<char, 1U << 16U> buffer{};
    for (ssize_t count = 1; count != 0 && bytes.size() < bytes_to_read;) {
        count = read(STDIN_FILENO, buffer.data(), buffer.size());
        if (count < 0) {
            throw Fault(FaultKind::bad_media, fmt::format("cannot read standard input: {}", error_text()));
        }
        bytes.append(buffer.data(), static_cast<std::size_t>(count));
    }
    return bytes;
}

void enter_folder(const Arguments& arguments) {
    for (const std::string& folder : arguments.all("directory")) {
        if (chdir(folder.c_str()) != 0) {
            throw UsageError(fmt::format("cannot enter the folder \"{}\": {}", folder, error_text()));
        }
    }
}

/// `elsewhere` is the same name, seen from where the program was started.
void read_script_file(ScriptRequest& request, const fs::path& elsewhere) {
    std::error_code error;
    request.path = !fs::exists(request.name, error) && fs::exists(elsewhere, error) ? elsewhere.native() : request.name;
    LocalDisk disk;
    if (!fs::exists(request.path, error) && !error) {
        throw missing_file_fault(disk, request.path, {});
    }
    request.bytes = disk.read(request.path, bytes_to_read);
}

}  // namespace

Options script_options() {
    return {
        {"eval", 'e', "CODE", "Take CODE as the script; each further -e adds a line"},
        {"stdin-name", 0, "FILE", "Treat a script from - or -e as FILE in messages and imports"},
        {"set", 0, "NAME=VALUE", "Replace the value of a top-level NAME := literal; may be repeated"},
        {"directory", 'C', "DIR", "Work in DIR"},
    };
}

ScriptRequest read_script_request(const Arguments& arguments) {
    const bool is_inline = arguments.has("eval");
    arguments.expect_at_most(is_inline ? 0 : 1);
    const std::string operand = arguments.operands().empty() ? "" : arguments.operands().front();
    if (!is_inline && operand.empty()) {
        throw UsageError("a script is needed: a file, - for standard input, or -e CODE");
    }
    ScriptRequest request{.settings = variable_settings(arguments), .draft = arguments.has("draft")};
    std::error_code error;
    const fs::path from_start = fs::absolute(operand, error);
    enter_folder(arguments);
    if (is_inline) {
        request.name = arguments.text("stdin-name", "<command line>");
        request.bytes = fmt::format("{}", fmt::join(arguments.all("eval"), "\n"));
    } else if (operand == "-") {
        request.name = arguments.text("stdin-name", "<stdin>");
        request.bytes = read_standard_input();
    } else {
        request.name = operand;
        read_script_file(request, from_start);
    }
    return request;
}

int failure_status(const Diagnostics& diagnostics) {
    const auto blames_setting = [](const Diagnostic& diagnostic) { return diagnostic.code == Code::bad_setting; };
    return std::any_of(diagnostics.all().begin(), diagnostics.all().end(), blames_setting) ? exit_usage : exit_fault;
}

}  // namespace vidlang
