#include <fmt/format.h>

#include "ast/hints/table/rows.h"

namespace vidlang::habit_rows {
namespace {

Habit tidying(std::string pattern, std::string replacement) {
    return {.pattern = std::move(pattern), .replacement = std::move(replacement), .effect = Habit::Effect::tidies};
}

}  // namespace

std::vector<Habit> line_habits() {
    const Codes anywhere;
    const Codes at_syntax{Code::syntax};
    const Codes at_bare_word{Code::syntax, Code::undefined_name, Code::bad_number, Code::misplaced_star};
    constexpr std::string_view piped = "a command follows |>, not a dot, and its arguments are separated by spaces";
    constexpr std::string_view called = "a command is not called with brackets and commas";
    constexpr std::string_view indented = "a block goes in { }, whatever its indent";
    constexpr std::string_view looped = "a loop reads: for el in list { … }";
    constexpr std::string_view function = "a function is written as its [parameters] and a body";
    constexpr std::string_view filled = "a value goes into a string as \\(value)";
    const std::string receiver =
        R"~((?<![\w.)\]"])((?:<name>|<string>|<round>|<square>)(?:\.<name>(?!\()|<square>)*+))~";
    const std::string header = R"~((?:for|if|while|def|elif|else)\b(?:[^:"(\[{]|<string>|<round>|<square>)*+)~";

    return {
        // The other rows know only plain spaces.
        {R"~([\t\x{A0}]+)~", " "},

        // Comments, strings and whole lines come first, since they hide what is inside them from the rest.
        {R"~(^(?:from [\w.]+ import .*|import (?!.*\.vl\b)[\w.]+(?: as \w+)?(?:, [\w.]+)*|import .* from .*)$)~", "",
         "every command is built in", anywhere, "'import' takes only another script"},
        {R"~(^(?:set -[a-z]+(?: pipefail)?|"use strict";?)$)~", "", "a script stops at its first error by itself"},
        advice_for(R"~(^if __name__ ?==.*)~", {},
                   "a script runs from its top; remove this line, and keep the lines below it"),
        advice_for(R"~(^(?:def|function) <name> ?\(\).*)~", {},
                   "a function needs a parameter; lines that take none can stand at the top level"),
        advice_for(R"~(^(?:cp|mv|rm|mkdir|cd|ls) [^:=|]+$)~", {},
                   "a script runs no shell commands; 'open' lists a folder, and 'export' makes any that is missing"),
        advice_for(R"~(^(?:try|except|finally)\b.*[:{]$)~", {},
                   "errors cannot be caught; all are found before anything is rendered"),
        advice_for(R"~(^<name>\.(?:preview|show|ipython_display)\(.*|^(?:\$ )?ffplay .*)~", {},
                   "to watch the edit, run: vidlang preview SCRIPT"),
        advice_for(R"~(^(?:\$ )?ffprobe .*)~", {}, "to see what a file holds, run: vidlang info FILE"),
        {R"~( ?\\ (?=\S))~", " ", "", anywhere, "a statement goes on across lines inside ( ), and before or after |>"},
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
        advice_for(R"~(^(?:\$ )?ffmpeg .*)~", {},
                   "a script opens, edits and exports, as in: open \"in.mp4\" |> mix (open \"music.mp3\") |> export "
                   "\"out.mp4\" crf: 18",
                   "a script cannot run ffmpeg"),
        computed(R"~((?|^export (?:(<atom>) )?()|()(\|> )export )(<string><options>) (--?[a-z].*))~", to::export_flags,
                 "options follow as label: value", anywhere, "a command takes no flags"),

        // Blocks, loops and functions.
        {R"~(^with (.+) as (<name>):$)~", "$2 := $1", "", anywhere, "a clip needs no closing, so there is no 'with'"},
        {R"~(^def <name>\([^)]*?\w\K(?: ?= ?<atom>|: ?<name>)(?=[,)=]| =))~", "",
         "a parameter has no default and no stated type"},
        {R"~(^(if|elif|while) \[\[? (.*?) \]\]?(?=;? (?:then|do)$))~", "$1 $2", "a condition has no [ ]"},
        computed(R"~(^(?:if|elif|while) .*? \K-(eq|ne|lt|le|gt|ge)(?= <atom>| \$))~", to::comparison, ""),
        {R"~(^((?:if|elif|elseif|elsif) .*?);? then$|^(else)$)~", "$1$2 {", "", anywhere, "a block goes in { }",
         nullptr, Habit::Effect::opens_block},
        {fmt::format("^({}):$", header), "$1 {", "", anywhere, indented, nullptr, Habit::Effect::opens_block},
        {R"~(^((?:for|while) .*?);? do$)~", "$1 {", "", anywhere, "a block goes in { }", nullptr,
         Habit::Effect::opens_block},
        {fmt::format("^({}): ([^{{]+)$", header), "$1 { $2 }", "", at_syntax, indented},
        {R"~(^(for .*?); do (.*); done$)~", "$1 { $2 }", "", anywhere, looped},
        {R"~(^for <name> in \K[\w/]*\*[\w.]+(?= \{))~", R"(open "$0")", "'open' takes a pattern"},
        computed(R"~(^for <name> in \K(?|\{(\d+)\.\.(\d+)\}|(\d+) ?\.\. ?(\d+)|\$\(seq (\d+) (\d+)\))(?= \{))~",
                 to::range_through, "'range' leaves out its end"),
        {R"~(\b(?:elif|elseif|elsif)\b)~", "else if"},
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
        {R"~(\[((?:(?! for )(?:[^"()\[\],]|<string>|<round>|<square>))++) for (<name>) in (<atom>) if (<item>)\])~",
         "($3 |> filter [$2] ( $4 ) |> map [$2] ( $1 ))", "", anywhere,
         "a list is made from another by 'map' and 'filter'"},
        {R"~(<start>return (?=\S))~", "", "a function gives the value of its last statement", at_bare_word},
        {R"~(<start>return (?=<name> ?(?:\|>|[-+*/.(])|<number>|<string>))~", "",
         "a function gives the value of its last statement"},

        // Variables and operators.
        {R"~(<start>(?:let|const|var|local) (<name>) ?:?= ?)~", "$1 := ", "", anywhere,
         "a variable is declared with := alone"},
        {R"~(^export (<name>)=(?=\S))~", "$1 := ", "", anywhere, "a variable is declared with := alone"},
        {R"~(^(<name>): (?:int|float|str|bool|list|number|string) = )~", "$1 := ", "", anywhere,
         "a variable takes its type from its value"},
        {R"~(^(<name>(?:, ?<name>)+) (:?=) (<item>,<inner>)$)~", "$1 $2 [$3]",
         "several names are unpacked from a list"},
        {R"~(^(<name>) (:?=) (.+?) if (.+?) else (.+)$)~", "$1 $2 $5; if $4 { $1 = $3 }", "", anywhere,
         "'if' is a statement, and gives no value here"},
        {R"~(^(<name>) (:?=) ([^?]+?) \? (<value>) : (<value>)$)~", "$1 $2 $5; if $3 { $1 = $4 }", "", anywhere,
         "a choice is written with 'if'"},
        {R"~(<start>(<name>) ?([-+/*])= ?(<atom>)<end>)~", "$1 = * $2 $3",
         "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>) ?([-+/*])= (<value>)<end>)~", "$1 = * $2 ($3)",
         "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>)([-+])\2<end>)~", "$1 = * $2 1", "in x = * + 1, the * is the variable being assigned"},
        {R"~(<start>(<name>)\.(?:append|push)\((<item>)\))~", "$1 = * .. [$2]", "", anywhere,
         "a list never changes, but its variable can be given a longer one"},
        {R"~(^(<name>)\.sort\((<inner>)\)$)~", "$1 = * |> sort($2)", "", anywhere,
         "a list never changes, but its variable can be given a sorted one"},
        {R"~(\$\((<round>)\))~", "$1", "arithmetic needs no $(( ))"},
        {R"~(\$(?|\{(<name>)\}|(<name>)))~", "$1", "a variable has no $"},
        {R"~( ?&& ?)~", " and ", "logic is written with and, or and not"},
        {R"~( ?\|\| ?)~", " or ", "logic is written with and, or and not"},
        {R"~(!(?=[\p{L}(]))~", "not ", "logic is written with and, or and not"},
        {R"~(\b(?:if|while|and|or) <atom> \Kis not\b|<>)~", "!=", "values are compared with == and !="},
        {R"~(\b(?:if|while|and|or) <atom> \Kis\b)~", "==", "values are compared with == and !="},
        {R"~(\b(?:if|while|and|or) \K(?!not\b)(<atom>) (not )?in (<atom>))~", "$2(contains $3 $1)", "", anywhere,
         "'in' belongs to 'for'"},
        {R"~((?<![\w.])(<name>|<number>) ?(?:\*\*|\^) ?2(?![\w.]))~", "($1 * $1)", "", anywhere, "there are no powers"},
        {R"~(([=!]=)=)~", "$1", ""},
        {R"~((?<![^ ])(?:\||->|>>|%>%)(?= <name>)|(?<=[\w"])\|(?=\p{L}))~", "|>", "the pipe is written |>"},
        {R"~((?<![\w.])(<atom>) % (<atom>))~", "(mod $1 $2)", "'mod' gives a remainder"},
        {R"~([–—−](?=\d| ))~", "-", "this is a typographic dash"},

        // Calls. MoviePy's effects and the names of modules go before the brackets do.
        {R"~(\b(?:moviepy\.editor|moviepy|mpy?|[va]fx(?:\.all)?|[Mm]ath|np|pd|os|glob|console)\.(?=<name>[(,)]))~", ""},
        {R"~(\.(?:fx|audio_fx)\((<name>)(?:, ?)?)~", ".$1("},
        {R"~(\.with_effects\(\[(<name><round>)(?:, ?)?(<inner>)\]\))~", ".$1.with_effects([$2])"},
        {R"~(\.with_effects\(\[\]\))~", ""},
        computed(R"~(\b(?:\w*color)=\K[(\[](\d+), ?(\d+), ?(\d+)[)\]])~", to::hex_colour, "a colour is a string"),
        {R"~(\.subclip(?:ped)?\((?:<item>, ?)?\K\((\d+), ?(\d\d)\)(?=[,)]))~", "$1:$2",
         "minutes are written as on a clock"},
        {R"~(\.subclip(?:ped)?\((?:<item>, ?)?\K\((\d+), ?(\d)\)(?=[,)]))~", "$1:0$2",
         "minutes are written as on a clock"},
        {R"~(\bColorClip\((?:size=)?\((<item>), ?(<item>)\), ?(?:color=)?(<string>))~", "rectangle($3, $1, $2",
         "'rectangle' makes a box of one colour"},
        {R"~(\.save_frame\((<item>), ?(?:t=)?(<item>)\))~", ".cut($2).export($1)",
         "a still format takes the first frame"},
        {R"~(\bround\((<item>), ?(\d)\))~", "(decimals $1 $2)", "'decimals' writes a number with so many places"},
        {R"~((?<![\w.])list(?=\())~", "", "a List needs no converting"},
        {receiver + R"~(\.rotate\((<item>)\))~", "($1 |> rotate $2)",
         "'rotate' turns clockwise, where MoviePy turns the other way", anywhere, piped},
        {R"~((<string>)\.join\((<item>)\))~", "(join $2 $1)", "", anywhere, called},
        computed(R"~((\|> )?(?<![\w.\\])(?!(?:if|in|while|not|and|or|for|def|function)\()(<name>)\((<inner>)\))~",
                 to::call, "arguments are separated by spaces"),
        computed(receiver + R"~(\.(<name>)\((<inner>)\))~", to::method_call, "", anywhere, piped),
        {R"~(\bCompositeVideoClip \[(<name>), ?(<name> \|> <item>)\])~", "$1 |> overlay ($2)",
         "'overlay' lays one picture on another"},
        {R"~(\boverlay \((<name>(?: \|> (?!(?:set|with)_pos)<name>(?: <value>)*)*) \|> (?:set|with)_pos(?:ition)? (<atom>) (<atom>)\))~",
         "overlay ($1) x: $2 y: $3"},
        {R"~(\boverlay \((<name>(?: \|> (?!(?:set|with)_pos)<name>(?: <value>)*)*) \|> (?:set|with)_pos(?:ition)? (<string>)\))~",
         "overlay ($1) place: $2"},

        // The filters of FFmpeg.
        {R"~(\|> \Kscale=(?:w=)?(-?\d+)[:x](?:h=)?(-?\d+)<end>)~", "resize $1 $2", "VidLang calls this 'resize'"},
        {R"~(\|> \Kscale=iw/(\d+):(?:ih/\1|-[12])<end>)~", "scale 1 / $1"},
        {R"~(\|> \Kcrop=(\d+):(\d+):(\d+):(\d+)<end>)~", "crop $3 $4 $1 $2", "'crop' takes x and y first"},
        {R"~(\|> \Ksubtitles=([^\s:"]+))~", R"(subtitles "$1")"},
        {R"~(\|> \Ka?fade=(?:t=)?in(?::st=0)?:d=([\d.]+)<end>)~", "fade $1 0"},
        {R"~(\|> \Ka?fade=(?:t=)?out(?::st=[\d.]+)?:d=([\d.]+)<end>)~", "fade 0 $1", "a fade out ends with its clip"},
        {R"~(\|> \Keq=(\w+=[-\d.]+):(?=\w+=))~", "eq=$1 |> eq="},
        computed(R"~(\|> eq=brightness=(-?[\d.]+)()<end>)~", to::brightness_filter,
                 "'brightness' takes a factor, where 1 changes nothing"),
        {R"~(\|> \Khue=s=([\d.]+)<end>)~", "saturation $1"},
        {R"~(\|> \K(?:chromakey|colorkey)=(?:color=)?(?:0x|#)([[:xdigit:]]{6})(?::[\w.=]+)*<end>)~",
         R"(chromakey "#$1")", "'tolerance:' and 'softness:' tune the key"},
        {R"~(\|> \Kdrawtext=text=(<string>)((?::\w+=\w+)*)<end>)~", "drawtext=$1$2"},
        {R"~(\|> \Keq=(contrast|saturation|gamma)=([\d.]+)<end>)~", "$1 $2"},
        {R"~(\|> \Ksetpts=PTS/([\d.]+)<end>)~", "speed $1"},
        computed(R"~(\|> \Ksetpts=(?|([\d.]+)\*PTS|PTS\*([\d.]+))<end>)~", to::speed_of_timestamps, ""),
        computed(R"~(\|> \K(<name>)=((?:[^\s"]|<string>)+))~", to::filter_call, "arguments are separated by spaces"),

        // What the rewrites above leave over.
        tidying(R"~((?:^|[(\[,{] ?|(?<![=!<>])= |\b(?:if|in|while) )\K\((?!<name>:|<string>:)(<item>)\)<end>)~", "$1"),
        tidying(R"~((?<=[^\]] )\((<string>|<name>)\)(?= <name>:| \.\.|$))~", "$1"),
        tidying(R"~( ?;$)~", ""),
    };
}

}  // namespace vidlang::habit_rows
