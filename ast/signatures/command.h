#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "ast/values/value.h"
#include "backends/core/base/bounds.h"

namespace vidlang {

class Invocation;
struct Argument;

/// What a parameter accepts.
enum class Takes {
    number,
    whole,         ///< A number without a fraction.
    pixels,        ///< A number that is rounded, and may not exceed the limit on a frame's side.
    curve,         ///< A number, or keyframes.
    pixels_curve,  ///< Pixels, or keyframes of them.
    string,        ///< One of `choices`, if there are any.
    literal,       ///< A string that stands in the call itself, so that no data can get into it.
    colour,
    boolean,
    function,
    list,
    printable,  ///< Anything but a function.
    numbers,    ///< A number, or a list of them.
    text,       ///< A string, or a number that stands for its digits.
    texts,      ///< One of those, or a list of them.
    string_or_list,
    record,
    ranges,          ///< A range, or a list of them.
    time_or_ranges,  ///< A number, which then needs the next parameter too, or ranges.
    path_or_clip,

    // One piece of media. As the first parameter they take a list too, and the command runs on each piece.
    media,
    video,  ///< Not an Audio.
    audio,  ///< Not a Video.

    // A piece of media, or a list of them that the command consumes.
    pieces,
    sequence,  ///< To be played end to end, so not Video with Audio, in any of this parameter's arguments.
    lane,      ///< The same, within each argument.
    video_pieces,
    audio_pieces,
};

inline bool takes_keyframes(Takes takes) {
    return takes == Takes::curve || takes == Takes::pixels_curve;
}

/// The type of a command's result. For a command that runs on each piece of a list, that of each result.
enum class Gives {
    input,  ///< The type of the first argument.
    video,
    audio,
    clip,
    number,
    string,
    nothing,
    numbers,
    opened,
    joined,       ///< Video or Audio if all media arguments are that, else Clip.
    audio_added,  ///< The input's type, but a Video may become a Clip.
    item,         ///< One item of the first argument.
    filtered,     ///< Some items of the first argument, chosen by a function that gives a Bool.
    mapped,       ///< A list of what the function gives.
    sorted,       ///< The items of the first argument, ordered by what the function `by:` gives.
    field,        ///< The field of the first argument that the second names.
    boolean,
    computed,  ///< What the command's `result` says.
};

/// How many arguments fill a parameter. Only the last may repeat. Options are always optional.
enum class Need { one, optional, one_or_more, any_number };

struct Parameter {
    std::string_view name;
    Takes takes;
    /// A phrase, with the default if there is one.
    std::string_view help;
    Bounds bounds;
    Need need = Need::one;
    std::vector<std::string> choices;
};

/// The one declaration of a command. The checker, the evaluator, `help`, the docs and completion all read it.
struct Command {
    std::string_view name;
    /// One sentence.
    std::string_view summary;
    std::string_view details;
    std::vector<Parameter> parameters;
    std::vector<Parameter> options;
    Gives gives = Gives::input;
    /// For `Gives::computed`. The arguments have been checked.
    Type (*result)(std::span<const Argument> arguments) = nullptr;
    /// Without its first argument, it takes `stream`.
    bool defaults_to_stream = false;
    /// A whole script, which a test runs on the sample files in tests/support/sample_host/.
    std::string_view example;
    /// Types, bounds and choices have been checked. It reports errors by throwing a Fault, or through `fail`.
    Value (*run)(Invocation& call) = nullptr;

    /// Whether a list as its first argument means one run for each piece.
    bool runs_on_each_piece() const;
    /// Whether its first argument is usually piped in.
    bool has_input() const;
    /// The parameter that the argument at `position` fills, or null.
    const Parameter* parameter_at(std::size_t position) const;
    const Parameter* option(std::string_view label) const;
};

// The usual first parameters.
inline Parameter any_media() {
    return {"clip", Takes::media, "what to work on"};
}
inline Parameter any_video() {
    return {"clip", Takes::video, "the video to work on"};
}
inline Parameter any_audio() {
    return {"clip", Takes::audio, "the audio to work on"};
}

}  // namespace vidlang
