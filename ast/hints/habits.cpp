#include "ast/hints/habits.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/hints/rewriters.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Codes = std::vector<Code>;

/// Another tool's word for a command that takes the same arguments.
Habit word(std::string_view words, std::string_view command) {
    return {
        .pattern = fmt::format(
            R"~((?:^|(?<=\|> |[(\[]|[=,{{(;] |if |in ))(?i:{})\b(?!:| :?= )(?:(?= <atom>| <name>:)|<end>))~", words),
        .replacement = std::string(command),
        .advice = fmt::format("VidLang calls this '{}'", command),
        .at = {Code::undefined_name},
        .words = words,
        .command = command};
}

/// The same where the arguments differ.
Habit word(std::string_view words, std::string_view command, std::string_view arguments, std::string replacement) {
    return {.pattern = fmt::format(R"~((?:^|(?<=\|> |[(\[]|[=,{{(;] |if |in ))(?i:{})\b{}<end>)~", words, arguments),
            .replacement = std::move(replacement),
            .advice = fmt::format("'{}' does this", command),
            .at = {Code::undefined_name},
            .words = words,
            .command = command};
}

/// A word whose job takes more than one command's name.
Habit job(std::string_view words, std::string_view command, std::string advice) {
    return {.pattern = fmt::format(R"~((?:^|(?<=\|> |\(|= ))(?i:{})\b(?!:| :?= ))~", words),
            .advice = std::move(advice),
            .at = {Code::undefined_name},
            .effect = Habit::Effect::advises,
            .words = words,
            .command = command};
}

Habit option(std::string_view labels, std::string_view label) {
    return {fmt::format(R"~((?<= )(?:{}):)~", labels),
            fmt::format("{}:", label),
            fmt::format("VidLang calls this '{}:'", label),
            {Code::unknown_option}};
}

Habit choice(std::string_view before, std::string_view values, std::string_view value, std::string advice = {}) {
    return {fmt::format(R"~(\b(?:{}) \K"(?i:{})")~", before, values),
            fmt::format("\"{}\"", value),
            std::move(advice),
            {Code::out_of_range}};
}

Habit advice_for(std::string pattern, Codes at, std::string advice) {
    return {.pattern = std::move(pattern),
            .advice = std::move(advice),
            .at = std::move(at),
            .effect = Habit::Effect::advises};
}

Habit computed(std::string pattern, Rewriter rewrite, std::string advice, Codes at = {},
               std::string_view problem = {}) {
    return {std::move(pattern), {}, std::move(advice), std::move(at), problem, rewrite};
}

Habit tidying(std::string pattern, std::string replacement) {
    return {.pattern = std::move(pattern), .replacement = std::move(replacement), .effect = Habit::Effect::tidies};
}

std::vector<Habit> make_habits() {
    namespace to = rewriters;
    const Codes anywhere;
    const Codes at_syntax{Code::syntax};
    const Codes at_name{Code::undefined_name};
    const Codes at_type{Code::type_mismatch};
    const Codes at_unit{Code::bad_number};
    const Codes at_value{Code::out_of_range};
    const Codes at_option{Code::unknown_option};
    const Codes at_call{Code::argument_count, Code::unknown_option, Code::type_mismatch};
    const Codes at_field{Code::type_mismatch, Code::unknown_field};
    const Codes at_bare_word{Code::syntax, Code::undefined_name, Code::bad_number, Code::misplaced_star};

    constexpr std::string_view called = "a command is not called with brackets and commas";
    constexpr std::string_view indented = "a block goes in { }, whatever its indent";
    constexpr std::string_view looped = "a loop reads: for el in list { … }";
    constexpr std::string_view function = "a function is written as its [parameters] and a body";
    constexpr std::string_view filled = "a value goes into a string as \\(value)";
    const std::string kilobits = "a bit rate counts in kbit/s";
    const std::string bare = "pixels, degrees, rates and factors have no unit";
    const std::string receiver =
        R"~((?<![\w.)\]"])((?:<name>|<string>|<round>|<square>)(?:\.<name>(?!\()|<square>)*+))~";
    const std::string header = R"~((?:for|if|while|def|elif|else)\b(?:[^:"(\[{]|<string>|<round>|<square>)*+)~";

    return {
        // Comments, strings and whole lines come first, since they hide what is inside them from the rest.
        {R"~(^(?:from [\w.]+ import .*|import (?!.*\.vl\b)[\w.]+(?: as \w+)?(?:, [\w.]+)*|import .* from .*)$)~", "",
         "every command is built in", anywhere, "'import' takes only another script"},
        {R"~(^(?:const|let|var) \w+ = require\(.*)~", "", "every command is built in"},
        {R"~(^<name>\.close\(\);?$)~", "", "", anywhere, "a clip needs no closing"},
        {R"~((?<![\w.])(<atom>) // (<number>|<name>)<end>)~", "(floor $1 / $2)", "'floor' drops the fraction"},
        {R"~((?|(?<!\S)// ?(.*)|/\* ?(.*?) ?\*/$|^""" ?(.*?) ?"""$))~", "# $1", "comments start with #"},
        computed(R"~((?|(?<![\w\\])'((?:[^'\\]|\\.)*)'|(?<=\bf)'([^']*)'|[“”„]([^“”"]*)[“”"]|‘([^’]*)’))~",
                 to::double_quoted, "a string goes in straight double quotes"),
        computed(R"~((?|\bf"((?:[^"\\]|\\.)*)"|`([^`"]*)`))~", to::interpolated, "", anywhere, filled),
        computed(R"~("([^"]*)"(?|\.format\((<inner>)\)| % \((<inner>)\)| % (<atom>)))~", to::formatted, "", anywhere,
                 filled),
        {R"~((?:: ?|\b(?:color|rectangle|chromakey) )\K#[[:xdigit:]]{3,8}\b)~", R"("$0")", "a colour is a string",
         anywhere, "'#' starts a comment"},
        computed(R"~(^(?:\$ )?ffmpeg (.*))~", to::ffmpeg_command, "", anywhere, "a script cannot run ffmpeg"),
        computed(R"~((?|^export (?:(<atom>) )?()|()(\|> )export )(<string><options>) (--?[a-z].*))~", to::export_flags,
                 "options follow as label: value", anywhere, "a command takes no flags"),

        // Blocks, loops and functions.
        {fmt::format("^({}):$", header), "$1 {", "", anywhere, indented, nullptr, Habit::Effect::opens_block},
        {R"~(^(for .*?);? do$)~", "$1 {", "", anywhere, looped, nullptr, Habit::Effect::opens_block},
        {fmt::format("^({}): ([^{{]+)$", header), "$1 { $2 }", "", at_syntax, indented},
        {R"~(^(for .*?); do (.*); done$)~", "$1 { $2 }", "", anywhere, looped},
        {R"~(^for <name> in \K[\w/]*\*[\w.]+(?= \{))~", R"(open "$0")", "'open' takes a pattern"},
        {R"~(\b(?:elif|elseif|elsif)\b)~", "else if", "write else if"},
        {R"~(^(?:def|function|func|fn) (<name>) ?\(([\w, ]+)\)(?: -> \w+)? ?\{)~", "$1 := [$2] {",
         std::string(function)},
        {R"~((?|\blambda ([\w, ]+): ?|\(([\w, ]+)\) ?=> ?|\b(<name>) ?=> ?)(?!\{| )((?:(?!;)(?:[^"()\[\],]|<string>|<round>|<square>))++))~",
         "[$1] ( $2 )", "", anywhere, function},
        {R"~((?|\bfunction ?\(([\w, ]+)\)|\(([\w, ]+)\) ?=>|\b(<name>) ?=>) ?\{)~", "[$1] {", "", anywhere, function},
        {R"~(^for ?\((?:(?:const|let|var) )?(<name>) (?:of|in) (<inner>)\) ?\{)~", "for $1 in $2 {", "", anywhere,
         looped},
        {R"~(^for ?\((?:(?:let|var|int) )?(<name>) ?= ?(<value>); ?\1 ?< ?(<value>); ?(?:\1\+\+|\+\+\1)\) ?\{)~",
         "for $1 in range $2 $3 {", "", anywhere, looped},
        {R"~(^for \w+, ?\w+ in \Kenumerate\((<item>)\))~", "$1", "with two names, a loop gives the index too"},
        {R"~(\[((?:(?! for )(?:[^"()\[\],]|<string>|<round>|<square>))++) for (<name>) in (<atom>)\])~",
         "($3 |> map [$2] ( $1 ))", "", anywhere, "a list is made from another by 'map' and 'filter'"},
        {R"~(\[(<name>) for \1 in (<atom>) if (<item>)\])~", "($2 |> filter [$1] ( $3 ))", "", anywhere,
         "a list is made from another by 'map' and 'filter'"},
        {R"~(<start>return (?=\S))~", "", "a function gives the value of its last statement", at_bare_word},
        {R"~(<start>return (?=<name> ?(?:\|>|[-+*/.(])|<number>|<string>))~", "",
         "a function gives the value of its last statement"},

        // Variables and operators.
        {R"~(<start>(?:let|const|var|local) (<name>) ?:?= ?)~", "$1 := ", "", anywhere,
         "a variable is declared with := alone"},
        {R"~(<start>(<name>) ?([-+/*])= ?(<atom>)<end>)~", "$1 = * $2 $3",
         "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>) ?([-+/*])= (<value>)<end>)~", "$1 = * $2 ($3)",
         "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>)([-+])\2<end>)~", "$1 = * $2 1", "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>)\.(?:append|push)\((<item>)\))~", "$1 = * .. [$2]", "", anywhere,
         "a list never changes, but its variable can be given a longer one"},
        {R"~(\$(?|\{(<name>)\}|(<name>)))~", "$1", "a variable has no $"},
        {R"~( ?&& ?)~", " and ", "logic is written with and, or and not"},
        {R"~( ?\|\| ?)~", " or ", "logic is written with and, or and not"},
        {R"~(!(?=[\p{L}(]))~", "not ", "logic is written with and, or and not"},
        {R"~(([=!]=)=)~", "$1", ""},
        {R"~((?<![^ ])(?:\||->|>>)(?= <name>)|(?<=[\w"])\|(?=\p{L}))~", "|>", "the pipe is written |>"},
        {R"~((?<![\w.])(<atom>) % (<atom>))~", "(mod $1 $2)", "'mod' gives a remainder"},
        {R"~([–—−](?=\d| ))~", "-", "this is a typographic dash"},

        // Calls. MoviePy's effects and the names of modules go before the brackets do.
        {R"~(\b(?:moviepy\.editor|moviepy|mpy?|[va]fx(?:\.all)?|[Mm]ath|np|console)\.(?=<name>[(,)]))~", ""},
        {R"~(\.(?:fx|audio_fx)\((<name>)(?:, ?)?)~", ".$1("},
        {R"~(\.with_effects\(\[(<name><round>)(?:, ?)?(<inner>)\]\))~", ".$1.with_effects([$2])"},
        {R"~(\.with_effects\(\[\]\))~", ""},
        {R"~((<string>)\.join\((<item>)\))~", "(join $2 $1)", "", anywhere, called},
        computed(R"~((\|> )?(?<![\w.\\])(?!(?:if|in|while|not|and|or|for|def|function)\()(<name>)\((<inner>)\))~",
                 to::call, "arguments are separated by spaces"),
        computed(receiver + R"~(\.(<name>)\((<inner>)\))~", to::method_call, "", anywhere,
                 "a command follows |>, not a dot, and its arguments are separated by spaces"),

        // The filters of FFmpeg.
        {R"~(\|> \Kscale=(?:w=)?(-?\d+)[:x](?:h=)?(-?\d+)<end>)~", "resize $1 $2", "VidLang calls this 'resize'"},
        {R"~(\|> \Kcrop=(\d+):(\d+):(\d+):(\d+)<end>)~", "crop $3 $4 $1 $2", "'crop' takes x and y first"},
        {R"~(\|> \Ksubtitles=([^\s:"]+))~", R"(subtitles "$1")"},
        {R"~(\|> \Ka?fade=(?:t=)?in(?::st=0)?:d=([\d.]+)<end>)~", "fade $1 0"},
        {R"~(\|> \Keq=(contrast|saturation|gamma)=([\d.]+)<end>)~", "$1 $2"},
        {R"~(\|> \Ksetpts=PTS/([\d.]+)<end>)~", "speed $1"},
        computed(R"~(\|> \Ksetpts=(?|([\d.]+)\*PTS|PTS\*([\d.]+))<end>)~", to::speed_of_timestamps, ""),
        computed(R"~(\|> \K(<name>)=([^\s"]+))~", to::filter_call, "arguments are separated by spaces"),

        // What the rewrites above leave over.
        tidying(R"~((?:^|[(\[,{] ?|(?<![=!<>])= |\b(?:if|in|while) )\K\((?!<name>:|<string>:)(<item>)\)<end>)~", "$1"),
        tidying(R"~( ?;$)~", ""),

        // From here on, a habit is looked for only where an error points.
        {R"~(^(?:if|while|\} else if) [^={]*[^=!<>:]\K=(?!=))~", "==", "to compare, write ==", at_syntax},
        {R"~((?<= )(<name>) ?= ?(?=<atom>))~", "$1: ", "an option is written label: value", at_syntax},
        {R"~((?<=[ (\[])(?!\.\.? )[\w*~./-]*[\w*]\.(?i:mp[34]|m4[av]|mov|mkv|webm|avi|gif|png|jpe?g|wav|flac|ogg|srt|vtt|csv|json|txt|vl)(?![\w./]))~",
         R"("$0")", "a file name goes in double quotes", at_bare_word},
        {R"~(\bcut (<number>)(?: to | ?\.\. ?)(<number>))~",
         "cut $1 $2",
         "a range is two arguments",
         {Code::undefined_name, Code::type_mismatch}},
        {R"~((?<=\d) (s|ms|dB|%)(?![\w:]))~", "$1", "a unit follows its number with no space", at_bare_word},
        {R"~((?<=\d) (sec(?:ond)?s?|min(?:ute)?s?|px|pixels|deg(?:rees)?|fps)(?![\w:]))~", "$1", "", at_bare_word},
        {R"~((?<=\|> )(<name>) \((<item>), ?(<item>)\))~", "$1 $2 $3", "arguments are separated by spaces", at_syntax},
        {R"~((?:= |: )\K\((?!<name>:)(<item>,<inner>)\))~", "[$1]", "a list goes in [ ]", at_syntax},
        {R"~(, (?=<atom>|<name>:)|(?<!\d),(?=<atom>))~", " ", "arguments are separated by spaces", at_syntax},
        computed(R"~((?:= |[\[,] ?)\K\{ ?((?:[^{}"]|<string>)+?) ?\})~", to::record, "a record goes in ( )", at_syntax),
        {R"~((?<![\w.])(<name>)\[(\w+):(\w+)\])~", "(slice $1 $2 $3)", "'slice' gives a part of a list", at_bare_word},
        {R"~((?<![\w.])(<name>)\[:(-?\w+)\])~", "(slice $1 0 $2)", "'slice' gives a part of a list", at_syntax},
        {R"~((?<![\w.])(<name>)\[(-?\w+):\])~", "(slice $1 $2)", "'slice' gives a part of a list", at_syntax},
        {R"~((?<![\w.])(<name>)\["(<name>)"\])~",
         "$1.$2",
         "a field is read with a dot",
         {Code::type_mismatch, Code::argument_count, Code::syntax}},
        {R"~((?<![\w.])(<name>)\[(<item>)\])~",
         "($1 |> item $2)",
         "'item' gives one item of a list",
         {Code::type_mismatch, Code::argument_count, Code::syntax}},
        {R"~( ?(?<!\|)> ?(<string>)$)~",
         " |> export $1",
         "'export' writes a file",
         {Code::type_mismatch, Code::syntax}},
        {R"~((?<= )--?(<name>)[ =](?=<atom>))~", "$1: ", "options follow as label: value", at_bare_word,
         "a command takes no flags"},
        {R"~(<start>(<name>(?:, ?<name>)*) ?=(?!=) ?)~",
         "$1 := ", "= changes a variable; declare one with :=", at_name},
        {R"~(<start>(<name>) := )~", "$1 = ", "to change a variable, assign with =", {Code::redeclared}},
        {R"~((?<=[\w")] )\+(?= )|(?<=[\w")])\+(?=[\w"(])|(?<=\* |\] )\+)~", "..",
         "strings, lists and clips are joined with ..", at_type},
        {R"~(\bTrue\b)~", "true", "VidLang spells this 'true'", at_name},
        {R"~(\bFalse\b)~", "false", "VidLang spells this 'false'", at_name},

        // Facts that are properties elsewhere.
        {R"~((?<![\w.])(<name>|<round>)\.(duration|fps|width|height|name)\b)~", "($2 $1)",
         "this is a command, not a field", at_field},
        {R"~((?<![\w.])(<name>|<round>)\.w\b)~", "(width $1)", "this is a command, not a field", at_field},
        {R"~((?<![\w.])(<name>|<round>)\.h\b)~", "(height $1)", "this is a command, not a field", at_field},
        {R"~((?<![\w.])(<name>)\.size\b)~", "[width $1, height $1]", "this is a command, not a field", at_field},
        {R"~((?<![\w.])(<name>|<round>)\.length\b)~", "(count $1)", "this is a command, not a field", at_field},
        {R"~((?<![\w.])(<name>|<round>)\.audio\b)~", "(sound $1)", "this is a command, not a field", at_field},

        // Units.
        computed(R"~(bitrate: \K"?([\d.]+) ?([MmKk])(?:b|bps|b/s|bit|bit/s)?"?(?![\w/]))~", to::kilobits, kilobits,
                 {Code::bad_number, Code::type_mismatch}),
        computed(R"~(bitrate: \K(\d{5,})()\b)~", to::kilobits, kilobits, {Code::out_of_range, Code::bad_export}),
        {R"~(size: \K[\d.]+[KMGk]i?B\b)~", R"("$0")", "the size of a file is a string", at_unit},
        {R"~(\b(?:resize|scale) (\d+)p\b)~", "resize height: $1", bare, at_unit},
        {R"~(\b(?:resize|scale) "?(\d+)[x×:](\d+)\b"?)~",
         "resize $1 $2",
         "a size is two arguments",
         {Code::bad_number, Code::type_mismatch}},
        {R"~((?<= )(?:size|resolution): "?(\d+)x(\d+)\b"?)~",
         "width: $1 height: $2",
         "",
         {Code::bad_number, Code::out_of_range, Code::unknown_option}},
        {R"~(\b([\d.]+)(?i:x|px|pixels|pt|p|deg|degrees|fps|hz|lufs)\b)~", "$1", bare, at_unit},
        {R"~((?<=\d)°)~", "", bare, at_syntax},
        {R"~(\b([\d.]+)(?:db|DB|Db)\b)~", "$1dB", "", at_unit},
        {R"~(\b([\d.]+)(?:sec|second)s?\b)~", "$1s", "the units of time are s and ms", at_unit},
        computed(R"~(\b([\d.]+)(?:kHz|khz|k)\b)~", to::thousands, "", at_unit),
        computed(
            R"~(\b(?=[\d.]+[hm])(?:([\d.]+)h(?:ours?|rs?)?)?(?:([\d.]+)m(?:in(?:ute)?s?)?)?(?:([\d.]+)s)?(?<=\p{L})\b)~",
            to::clock_time, "minutes and hours are written as on a clock", at_unit),
        {R"~("(-?\d[\d:.]*)")~", "$1", "numbers and times are written without quotes", at_type},
        {R"~(\bnormalize \K(-[\d.]+)dB\b)~", "$1", "the target is a plain number of LUFS, and dB makes a gain of it",
         at_value},
        {R"~((?:\bvolume|by:|below:) \K-[\d.]+(?![\w.%]))~", "$0dB", "a plain number is a factor", at_value},
        computed(R"~(\b(?:brightness|contrast|saturation) \K(-[\d.]+)(%?))~", to::changed_factor,
                 "it is a factor, where 1 changes nothing", at_value),
        {R"~(\bopacity \K(?:100|[1-9]\d)(?![\w.%]))~", "$0%", "1 is fully opaque", at_value},

        // Commands of the same name that work otherwise.
        {R"~(\bresize -[12] (<value>))~", "resize height: $1", "a side that is left out follows from the other",
         at_value},
        {R"~(\bresize (<value>) -[12]\b)~", "resize $1", "a side that is left out follows from the other", at_value},
        {R"~(\bresize (0?\.\d+|\d\d?%)<end>)~", "scale $1", "'resize' takes pixels, and 'scale' a factor", at_value},
        {R"~(\|> \Kscale (?=\d+ -?\d+<end>|-[12] \d|width:|height:))~", "resize ",
         "'scale' takes a factor, and 'resize' pixels", at_call},
        {R"~(\bspeed -1\b)~", "reverse", "'reverse' plays backwards", at_value},
        {R"~(\bflip<end>)~", R"(flip "h")", "", at_call},
        {R"~(\brange (<value>)<end>)~", "range 0 $1", "'range' takes its start too", at_call},
        {R"~(\bcrop x1: (<atom>) y1: (<atom>) x2: (<atom>) y2: (<atom>))~", "crop $1 $2 ($3 - $1) ($4 - $2)",
         "'crop' takes x, y, a width and a height", at_call},
        {R"~(\|> \Kjoin<end>)~", "concat", "'join' is for strings", at_call},
        {R"~(\|> \Kslice(?= <number>))~", "cut", "'slice' is for lists", at_type},
        {R"~(\|> \K(?:fade (?|"in"|in) |fade in: )(<value>)<end>)~",
         "fade $1 0",
         "'fade' takes the seconds in, then out",
         {Code::syntax, Code::type_mismatch}},
        {R"~(\|> \K(?:fade (?|"out"|out) |fade out: )(<value>)<end>)~",
         "fade 0 $1",
         "'fade' takes the seconds in, then out",
         {Code::undefined_name, Code::type_mismatch, Code::argument_count}},
        {R"~(\bloop \K(?:duration|length):)~", "until:", "", at_option},
        {R"~(\|> \K(?:text|drawtext|title) (<value><options>)<end>)~",
         "overlay (text $1)",
         "'text' makes a piece of its own, which 'overlay' lays on top",
         {Code::argument_count, Code::undefined_name}},
        {R"~(overlay \(text (<value>(?: <name>: <value>)*?)( (?:place|x|y|at|margin): <value>)(<options>)\))~",
         "overlay (text $1$3)$2", "this is an option of 'overlay'", at_option},
        {R"~((?:\b(?:overlay|mix|duck|track) |^|= )\K"[^"]+\.\w{2,4}"(?=<options><end>))~", "(open $0)",
         "a file becomes media through open", at_type},
        {R"~(^(<string>) (?=\|>))~", "open $1 ", "a file becomes media through open", at_type},
        {R"~(^(<atom>) \|> crossfade (<name>) (<number>))~", "[$1, $2] |> crossfade $3", "the pieces go in one list",
         at_call},
        {R"~(\bcrossfade (<name>) (<name>) (<number>))~", "crossfade [$1, $2] $3", "the pieces go in one list",
         at_call},
        {R"~(\bexport (<string>) (<name>)<end>)~", "export $2 $1", "the media comes first", at_type},
        {R"~( \|> (?:fps|framerate|set_fps|with_fps) (<value>)((?: \|> <name>(?: <value>)*<options>)*? \|> (?:export|write_videofile|write_gif) <atom>))~",
         "$2 fps: $1",
         "the frame rate is an option of 'export'",
         {Code::argument_count, Code::undefined_name}},
        advice_for(R"~(\|> (?:fps|framerate|set_fps|with_fps) (<value>))~",
                   {Code::argument_count, Code::undefined_name},
                   "the frame rate is an option of 'export', as in: export \"out.mp4\" fps: 10"),
        computed(
            R"~((?|x: "(left|right|cent\w+|middle)"(?: y: "(top|bottom|cent\w+|middle)")?|()y: "(top|bottom|cent\w+|middle)"))~",
            to::place, "x: and y: are pixels", at_type),
        computed(R"~(place: (?|\["(\w+)", ?"(\w+)"\]|"(left|right)[-_ ](top|bottom)"))~", to::place, "",
                 {Code::type_mismatch, Code::out_of_range}),
        {R"~(place: \K"(top|bottom)[_ ]?(left|right)")~", R"("$1-$2")", "", at_value},
        computed(R"~((\|> )?\b(<name>)((?: <value>)*)((?: <name>: ?<value>)+)<end>)~", to::without_labels,
                 "this argument is written without a label", at_call),

        // Options and their values.
        option("vcodec|video_codec", "codec"),
        option("acodec", "audio_codec"),
        option("framerate|frame_rate|rate|r", "fps"),
        option("video_bitrate|bit_rate", "bitrate"),
        option("audio_fps|samplerate|ar", "sample_rate"),
        option("fontsize|font_size", "size"),
        option("fontcolor|font_color|colour|fill", "color"),
        option("bg_color|bg|boxcolor|background_color", "background"),
        option("stroke_color|stroke|bordercolor", "outline"),
        option("stroke_width|borderw", "outline_width"),
        option("position|pos|gravity", "place"),
        option("duration", "length"),
        option("start|start_time|time", "at"),
        option("transition", "style"),
        option("threshold", "below"),
        {R"~((?<=sort )key:)~", "by:", "", at_option},
        {R"~(\breverse:)~", "descending:", "", at_option},
        {R"~( (?:threads|logger|verbose|method|temp_audiofile|remove_temp): <value>)~", "",
         "VidLang needs no such option", at_option},
        choice("codec:", "copy", "source",
               "\"source\" keeps the format, and copies every frame that the edit leaves alone"),
        choice("codec:", R"(libx264|x264|h\.?264|avc1?)", "h264"),
        choice("codec:", R"(libx265|x265|h\.?265|hvc1)", "hevc"),
        choice("codec:", "libvpx(?:-vp9)?", "vp9"),
        choice("codec:", "libaom-av1|libsvtav1", "av1"),
        choice("codec:", "prores_ks", "prores"),
        choice("audio_codec:", "libmp3lame", "mp3"),
        choice("audio_codec:", "libopus", "opus"),
        choice("audio_codec:", "libvorbis", "vorbis"),
        choice("audio_codec:", "libfdk_aac", "aac"),
        choice("audio_codec:", "pcm_s16le", "pcm"),
        choice("flip|stack", "horizontal(?:ly)?|x", "h"),
        choice("flip|stack", "vertical(?:ly)?|y", "v"),
        choice("mode:", "cover|crop", "fill"),
        choice("mode:", "contain|pad|letterbox", "fit"),
        choice("style:", "fade|crossfade", "dissolve"),
        choice("style:", "fadeblack", "black"),
        choice("place:", "middle", "center"),
        {R"~( audio_codec: "copy")~", "", "audio is copied wherever it can be", at_value},
        {R"~(\bcodec: (?="\w+_(?:nvenc|qsv|vaapi|amf)"))~", "encoder: ", "'encoder:' takes an engine's own name",
         at_value},

        // Other tools' words for commands.
        word("VideoFileClip|AudioFileClip|ImageClip|load|input|read_video|import_video", "open"),
        word("write_videofile|write_audiofile|write_gif|save|save_frame|output|render|encode|convert", "export"),
        word("echo|log|puts|println|printf", "print"),
        word("trim|atrim|subclip|subclipped|excerpt", "cut"),
        word("cutout|with_section_cut_out|delete|cut_out", "remove"),
        word("speedx|MultiplySpeed|with_speed_scaled|atempo|tempo|setpts|speedup|retime|timelapse", "speed"),
        word("slow|slowdown|slowmo", "speed", " (<atom>)", "speed 1 / $1"),
        word("fadein|fade_in|audio_fadein|AudioFadeIn|crossfadein", "fade", " (<value>)", "fade $1 0"),
        word("fadeout|fade_out|audio_fadeout|AudioFadeOut|crossfadeout", "fade", " (<value>)", "fade 0 $1"),
        word("afade", "fade"),
        word("repeat|audio_loop|aloop", "loop"),
        word("set_start|with_start|adelay|offset", "delay"),
        {R"~(\b((?:open|text|ImageClip|TextClip)(?: <value>)?<options>) \|> (?:set|with)_duration (<value>))~",
         "$1 length: $2", "'length:' says how long a still or a text lasts", at_name},
        word("set_duration|with_duration|set_end|with_end", "cut", " (<value>)", "cut 0 $1"),
        word("time_mirror|TimeMirror|areverse|backwards|rewind", "reverse"),
        word("concatenate|concatenate_videoclips|concatenate_audioclips|append|merge|cat", "concat"),
        word("xfade|acrossfade|dissolve|transition", "crossfade"),
        word("CompositeVideoClip", "overlay", R"~( \[(<name>), ?(<name>)\])~", "$1 |> overlay $2"),
        word("CompositeAudioClip", "trackline", R"~( \[(<name>), ?(<name>)\])~", "trackline $1 $2"),
        word("watermark|composite|pip|logo", "overlay"),
        word("amix|add_audio", "mix"),
        word("set_audio|with_audio|replace_audio", "mix", " (<value>)", "picture |> mix $1"),
        word("hstack", "stack", " (<value>)", R"(stack "h" $1)"),
        word("vstack", "stack", " (<value>)", R"(stack "v" $1)"),
        word("volumex|MultiplyVolume|with_volume_scaled|gain|amplify", "volume"),
        word("loudnorm|normalise|audio_normalize|AudioNormalize", "normalize"),
        word("silenceremove|remove_silence|jumpcut", "dropsilence"),
        word("sidechaincompress|ducking", "duck"),
        word("acompressor|compressor", "compress"),
        word("alimiter|limiter", "limit"),
        word("afftdn|noise_reduction", "denoise"),
        word("without_audio|remove_audio|video_only", "picture"),
        word("extract_audio|get_audio|audio_only", "sound"),
        word("colorx|MultiplyColor|brighten|exposure", "brightness"),
        word("blackwhite|BlackAndWhite|grayscale|greyscale|desaturate", "saturation", "", "saturation 0"),
        word("saturate", "saturation"),
        word("gamma_corr|GammaCorrection", "gamma"),
        word("gblur|boxblur|gaussian_blur", "blur"),
        word("unsharp", "sharpen"),
        word("lut3d|grade", "lut"),
        word("colorkey|greenscreen|mask_color|MaskColor", "chromakey"),
        word("deshake|vidstab|stabilise", "stabilize"),
        word("zoompan|kenburns|ken_burns", "zoom"),
        word("set_opacity|with_opacity|alpha", "opacity"),
        word("resized|rescale", "resize"),
        word("cropped", "crop"),
        word("rotated", "rotate", " (<atom>)", "rotate -$1"),
        word("transpose", "rotate", " 1", "rotate 90"),
        word("transpose", "rotate", " 2", "rotate -90"),
        word("hflip|mirror|mirror_x|MirrorX", "flip", "", R"(flip "h")"),
        word("vflip|mirror_y|MirrorY", "flip", "", R"(flip "v")"),
        word("TextClip|drawtext|title", "text"),
        word("subtitle|subs|SubtitlesClip|srt", "subtitles"),
        word("colour|ColorClip|solid", "color"),
        word("sine|beep", "tone"),
        word("showwaves", "waveform"),
        word("len|length", "count"),
        word("sorted", "sort"),
        word("float|parseFloat", "number"),
        word("int|parseInt", "floor", " (<value>)", "floor (number $1)"),
        word("str|String|toString", "print", " (<value>)", R"~("\($1)")~"),
        word("toUpperCase|uppercase", "upper"),
        word("toLowerCase|lowercase", "lower"),
        word("includes", "contains"),
        word("toFixed", "decimals"),
        word("glob|listdir", "open"),
        job("freeze|freeze_frame|tpad", "hold",
            "'hold' keeps the last frame, as in: (clip |> cut 0 3 |> hold 2) .. (clip |> cut 3)"),
        job("thumbnail|screenshot|snapshot|get_frame", "export",
            "a still format takes the first frame, as in: clip |> cut 3 |> export \"still.png\""),
        job("set_position|with_position|set_pos", "overlay",
            "a place is an option of 'overlay', as in: clip |> overlay top place: \"top-right\""),
        job("pad|letterbox", "resize",
            "'resize' adds bars when it is given both sides, as in: clip |> resize 1920 1080"),
        job("eq|lum_contrast", "brightness",
            "each has a command of its own, as in: clip |> brightness 1.1 |> contrast 1.2"),
        job("CompositeVideoClip|clips_array", "overlay",
            "pictures are combined one by one, as in: clip |> overlay top |> stack \"h\" other"),
        advice_for(
            R"~(^(?:\$ )?ffmpeg .*)~", at_bare_word,
            "a script opens, edits and exports, as in: open \"in.mp4\" |> cut 1 3 |> export \"out.mp4\" crf: 18"),
        advice_for(R"~(<start>(?:break|continue)<end>)~", at_name,
                   "a loop runs to its end; put the rest of its block in an if, or filter the list first"),
        advice_for(R"~(\b(?:None|null|nil|undefined)\b)~", at_name,
                   "there is no empty value; leave the argument out, or use [] or \"\""),
        computed(R"~((?<= )<name>(?:-<name>)?(?![:(]))~", to::quoted_choice, "text goes in double quotes", at_name),
    };
}

}  // namespace

const std::vector<Habit>& habits() {
    static const std::vector<Habit> table = make_habits();
    return table;
}

const Habit* habit_of_word(std::string_view name) {
    const std::string sought = fmt::format("|{}|", ascii_lower(name));
    const auto found = std::ranges::find_if(habits(), [&](const Habit& habit) {
        return !habit.words.empty() && fmt::format("|{}|", ascii_lower(habit.words)).find(sought) != std::string::npos;
    });
    return found == habits().end() ? nullptr : &*found;
}

}  // namespace vidlang
