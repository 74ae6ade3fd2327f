#pragma once

#include <optional>
#include <string>

#include "ast/hints/table/pattern.h"

// The rewrites in the table of habits that take more than putting a match's groups in another order. Each comment
// says what the groups hold.

namespace vidlang::rewriters {

using Text = std::optional<std::string>;

/// 1: the text between other quotes.
Text double_quoted(const Match& match);
/// 1: a string's text, with values in `{ }`, `${ }` or after `$`.
Text interpolated(const Match& match);
/// 1: a string's text with `{}` or `%d` in it; 2: the values, with commas.
Text formatted(const Match& match);

/// 1: a `|> ` or nothing; 2: a command; 3: its arguments, with commas.
Text call(const Match& match);
/// 1: the input; 2: a command; 3: its arguments, with commas.
Text method_call(const Match& match);
/// 1: a command; 2: its arguments, with colons, as in an FFmpeg filter.
Text filter_call(const Match& match);
/// 1: the fields, with commas.
Text record(const Match& match);
/// 1: a `|> ` or nothing; 2: a command; 3: its positional arguments; 4: options, some of which name its parameters.
Text without_labels(const Match& match);

/// 1: a command; 2: a word after it, which may be one of its options.
Text labelled_option(const Match& match);
/// 1: a comparison of `test`, such as `gt`.
Text comparison(const Match& match);
/// 1 and 2: the first and the last number of a loop.
Text range_through(const Match& match);

/// 1 to 3: red, green and blue, up to 255.
Text hex_colour(const Match& match);
/// 1: what FFmpeg's `eq` adds to the brightness; 2: nothing.
Text brightness_filter(const Match& match);
/// 0: a word, which may be a colour or one of some option's choices.
Text quoted_choice(const Match& match);
/// 1 and 2: where something goes across and down, as words.
Text place(const Match& match);
/// 1: a number; 2: `M`, `k`, or nothing for bits.
Text kilobits(const Match& match);
/// 1: a number of thousands.
Text thousands(const Match& match);
/// 1 to 3: hours, minutes and seconds, of which any may be empty.
Text clock_time(const Match& match);
/// 1: a signed change to a factor; 2: `%` or nothing.
Text changed_factor(const Match& match);
/// 1: a factor on timestamps.
Text speed_of_timestamps(const Match& match);

/// 1: the arguments of `ffmpeg`.
Text ffmpeg_command(const Match& match);
/// 1: the input, if it is an argument; 2: a `|> ` or nothing; 3: the path and any options; 4: flags of `ffmpeg`.
Text export_flags(const Match& match);

}  // namespace vidlang::rewriters
