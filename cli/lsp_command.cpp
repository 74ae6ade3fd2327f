#include <limits>

#include "cli/lsp/server.h"
#include "cli/options/render_options.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

int serve_editor(const Arguments& arguments) {
    arguments.expect_at_most(0);
    return lsp::serve(chosen_cache(arguments),
                      arguments.number("clientProcessId", 0, std::numeric_limits<int>::max(), 0));
}

}  // namespace

Subcommand lsp_command() {
    return {
        .name = "lsp",
        .summary = "Serve an editor through the Language Server Protocol",
        .options = cache_options() +
                   Options{
                       {.name = "stdio", .help = "Use standard input and output, as it always does"},
                       {"clientProcessId", 0, "PID", "Exit when the editor's process PID ends"},
                   },
        .run = serve_editor,
    };
}

}  // namespace vidlang
