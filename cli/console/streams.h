#pragma once

#include <string>
#include <string_view>

namespace vidlang {

/// Points a closed standard stream at /dev/null, so that no file that is opened later takes its place.
void reserve_standard_streams();

/// Buffered. A reader that has gone away stops the program as SIGPIPE would, by throwing `Interrupted`; any other
/// failure is a `cannot_write` Fault.
void write_output(std::string_view text);
void flush_output();

/// Writes to standard error. A failure is ignored, because it is no reason to lose a render.
void write_message(std::string_view text);
/// "vidlang: error: …" and its hint, for an error that has no place in a script.
void write_error(std::string_view message, std::string_view hint = {});

/// Whether standard error is a terminal that can redraw a line.
bool messages_reach_terminal();
bool messages_take_colour();
/// `text` in an ANSI style such as "1;31", if messages take colour.
std::string painted(std::string_view text, std::string_view style);

}  // namespace vidlang
