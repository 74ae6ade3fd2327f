#include <cstdio>

#include "cli/command_line.h"
#include "cli/console/streams.h"
#include "cli/posix/signals.h"

int main(int argc, char** argv) {
    vidlang::reserve_standard_streams();
    vidlang::watch_signals();
    const int status = vidlang::run_command_line({argv + 1, argv + argc});
    std::fflush(stdout);
    vidlang::exit_if_stopped();
    return status;
}
