#include "cli/console/streams.h"

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <fcntl.h>
#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"
#include "backends/api/backend.h"
#include "backends/core/base/descriptor.h"
#include "cli/posix/signals.h"

namespace vidlang {
namespace {

[[noreturn]] void fail_output() {
    if (errno == EPIPE) {
        request_stop(SIGPIPE);
        throw Interrupted();
    }
    throw Fault(FaultKind::cannot_write, fmt::format("cannot write to standard output: {}", error_text()));
}

std::string_view variable_text(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

}  // namespace

void reserve_standard_streams() {
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (fcntl(stream, F_GETFD) < 0) {
            open("/dev/null", O_RDWR);  // Takes the lowest free number.
        }
    }
}

void write_output(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
        fail_output();
    }
}

void flush_output() {
    if (std::fflush(stdout) != 0) {
        fail_output();
    }
}

void write_message(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void write_error(std::string_view message, std::string_view hint) {
    write_message(fmt::format("{} {} {}\n", painted("vidlang:", "1"), painted("error:", "1;31"), printable(message)));
    if (!hint.empty()) {
        write_message(fmt::format("  {} {}\n", painted("hint:", "1;32"), printable(hint)));
    }
}

bool messages_reach_terminal() {
    return isatty(STDERR_FILENO) != 0 && variable_text("TERM") != "dumb";
}

bool messages_take_colour() {
    return messages_reach_terminal() && variable_text("NO_COLOR").empty();
}

std::string painted(std::string_view text, std::string_view style) {
    return messages_take_colour() ? fmt::format("\x1B[{}m{}\x1B[0m", style, text) : std::string(text);
}

}  // namespace vidlang
