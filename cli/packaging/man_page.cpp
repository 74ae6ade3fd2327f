#include <fmt/format.h>

#include "ast/builtins/reference.h"
#include "cli/options/usage.h"
#include "cli/options/version.h"
#include "cli/packaging/manual.h"
#include "cli/subcommands.h"

namespace vidlang {
namespace {

constexpr std::string_view man_opening = R"(.SH NAME
vidlang \- edit video and audio from a script
.SH SYNOPSIS
.B vidlang
.RI [ SUBCOMMAND "] [" OPTIONS "] " SCRIPT
.br
.B vidlang \-\-version
.SH DESCRIPTION
VidLang is a small typed language for editing video and audio.
A script is checked as a whole, and then its exports are rendered with FFmpeg or GStreamer.
.PP
.I SCRIPT
is a file,
.B \-
for standard input, or
.BI \-e " CODE" \fR.
Without a subcommand it is run, so a file that starts with
.B #!/usr/bin/env vidlang
runs directly.
.SH SUBCOMMANDS
)";

constexpr std::string_view man_closing = R"(.SH EXIT STATUS
.TP
0
Done.
.TP
1
A fault in the script, its media or the render.
.TP
2
A wrong command line.
.TP
128 + n
Stopped by signal n.
.SH ENVIRONMENT
Beside the variables that stand in for options:
.TP
.B XDG_CACHE_HOME
The render cache is its subfolder
.IR vidlang ,
or else
.IR \(ti/.cache/vidlang .
.TP
.B NO_COLOR
If it is not empty, messages have no colour.
.SH EXAMPLE
.EX
vidlang \-e \(aqopen "talk.mp4" |> cut 1:30 2:00 |> fade 0.5 |> export "part.mp4"\(aq
.EE
.SH SEE ALSO
The guide and the examples in
.IR share/doc/vidlang .
)";

/// Lines of plain text, none of which roff takes for a request.
std::string roff_text(std::string_view text) {
    std::string roff = "\\&";
    for (const char byte : text) {
        switch (byte) {
            case '\\':
                roff += "\\e";
                break;
            case '-':
                roff += "\\-";
                break;
            case '`':
                roff += "\\(ga";
                break;
            case '\n':
                roff += "\n\\&";
                break;
            default:
                roff += byte;
        }
    }
    return roff;
}

std::string man_section(const Subcommand& subcommand) {
    std::string roff = fmt::format(".SS {}\n{}.\n", roff_text(usage_line(subcommand)), roff_text(subcommand.summary));
    for (const Option& option : subcommand.options) {
        roff += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", roff_text(option_synopsis(option)),
                            roff_text(option_explanation(option)));
    }
    return roff;
}

}  // namespace

std::string man_page() {
    std::string roff =
        fmt::format(".\\\" -*- coding: UTF-8 -*-\n.TH VIDLANG 1 \"\" \"VidLang {}\" \"User Commands\"\n{}",
                    program_version(), man_opening);
    for (const Subcommand& subcommand : all_subcommands()) {
        roff += man_section(subcommand);
    }
    return fmt::format(
        "{}.SH THE LANGUAGE\n.B vidlang help\n.I COMMAND\nexplains each of these.\n.PP\n.nf\n{}\n.fi\n{}", roff,
        roff_text(command_list()), man_closing);
}

}  // namespace vidlang
