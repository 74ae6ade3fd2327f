#include <fmt/format.h>

#include "cli/console/streams.h"
#include "cli/options/render_options.h"
#include "cli/options/script_options.h"
#include "cli/preview/preview.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

/// It is tried first, so that an open page finds the preview again after a restart.
constexpr int usual_port = 8765;

std::unique_ptr<PageServer> listening_server(const Modules& modules, int port, bool takes_any) {
    const auto make = reinterpret_cast<decltype(&vidlang_make_page_server)>(
        modules.entry_point("preview", "vidlang_make_page_server"));
    std::unique_ptr<PageServer> server(make());
    if (!server->listen(port) && !(takes_any && server->listen(0))) {
        throw Fault(FaultKind::unsupported, fmt::format("cannot listen on port {} of 127.0.0.1", port),
                    "another program may have it; --port 0 takes any free one");
    }
    return server;
}

int preview_script(const Arguments& arguments) {
    constexpr int last_port = 65'535;
    const int port = arguments.number("port", 0, last_port, usual_port);
    if (arguments.operands().empty() || arguments.operands().front() == "-") {
        throw UsageError("`preview` needs a script file to watch, or a media file to show");
    }
    ScriptRequest request = read_script_request(arguments);
    Modules modules;
    RunSettings settings = chosen_settings(arguments, modules);
    settings.prints = false;
    const std::unique_ptr<PageServer> server = listening_server(modules, port, !arguments.has("port"));
    const std::unique_ptr<Console> terminal = text_console(false, arguments.has("quiet"));
    Preview preview(std::move(request), modules, std::move(settings), *server, *terminal);
    write_output(fmt::format("http://127.0.0.1:{}/\n", server->port()));
    flush_output();
    terminal->note("open that address in a browser; Ctrl-C ends the preview");
    preview.run();
}

}  // namespace

Subcommand preview_command() {
    Options shared = script_options() + render_options();
    std::erase_if(shared, [](const Option& option) {
        return option.name == "eval" || option.name == "stdin-name" || option.name == "draft" ||
               option.name == "progress";
    });
    return {
        .name = "preview",
        .operands = "SCRIPT|MEDIA",
        .summary = "Show a draft or a media file in the browser, and keep it up to date",
        .options = Options{{"port", 0, "N",
                            "Listen on port N of 127.0.0.1; 0 is any free one (default 8765, if it is free)"}} +
                   shared,
        .run = preview_script,
    };
}

}  // namespace vidlang
