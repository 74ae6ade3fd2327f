#include <fmt/format.h>

#include "ast/hints/table/rows.h"

namespace vidlang::habit_rows {

std::vector<Habit> syntax_habits() {
    const Codes at_syntax{Code::syntax};
    const Codes at_name{Code::undefined_name};
    const Codes at_type{Code::type_mismatch};
    const Codes at_bare_word{Code::syntax, Code::undefined_name, Code::bad_number, Code::misplaced_star};
    const Codes at_index{Code::type_mismatch, Code::argument_count, Code::syntax, Code::stray_index};

    return {
        {R"~(^(?:if|while|\} else if) [^={]*[^=!<>:]\K=(?!=))~", "==", "to compare, write ==", at_syntax},
        {R"~((?<= )(<name>) ?= ?(?=<atom>))~", "$1: ", "an option is written label: value", at_syntax},
        {R"~((?<=[ (\[])(?!\.\.? )[\w*~./-]*[\w*]\.(?i:mp[34]|m4[av]|mov|mkv|webm|avi|gif|png|jpe?g|wav|flac|ogg|srt|vtt|csv|json|txt|vl|cube|ass|ts|webp|heic|svg|opus|aac)(?![\w./]))~",
         R"("$0")", "a file name goes in double quotes", at_bare_word},
        {R"~(\b(cut|remove) (?:from )?(<number>)(?: to | ?\.\. ?)(<number>))~",
         "$1 $2 $3",
         "a range is two arguments",
         {Code::undefined_name, Code::type_mismatch}},
        {R"~((?<=\d) (s|ms|dB|%)(?![\w:]))~", "$1", "a unit follows its number with no space", at_bare_word},
        {R"~((?<=\d) (sec(?:ond)?s?|min(?:ute)?s?|px|pixels|deg(?:rees)?|fps)(?![\w:]))~", "$1", "", at_bare_word},
        {R"~(\b(\d+:\d\d:\d\d),(\d{3})\b)~", "$1.$2", "a fraction follows a point", at_syntax},
        {R"~((?<=\|> )(<name>) \((<item>), ?(<item>)\))~", "$1 $2 $3", "arguments are separated by spaces", at_syntax},
        {R"~((?:= |: )\K\((?!<name>:)(<item>,<inner>)\))~", "[$1]", "a list goes in [ ]", at_syntax},
        {R"~(, (?=<atom>|<name>:)|(?<!\d),(?=<atom>))~", " ", "arguments are separated by spaces", at_syntax},
        computed(R"~((?:= |[\[,] ?)\K\{ ?((?:[^{}"]|<string>)+?) ?\})~", to::record, "a record goes in ( )", at_syntax),
        {R"~(\b(map|filter) (\[<name>\] <round>) (<atom>))~", "$3 |> $1 $2", "the list comes first", at_type},
        {R"~((?<![\w.])(<name>)\[(\w+):(\w+)\])~",
         "(slice $1 $2 $3)",
         "'slice' gives a part of a list",
         {Code::syntax, Code::undefined_name, Code::bad_number, Code::type_mismatch, Code::stray_index}},
        {R"~((?<![\w.])(<name>)\[:(-?\w+)\])~", "(slice $1 0 $2)", "'slice' gives a part of a list", at_syntax},
        {R"~((?<![\w.])(<name>)\[(-?\w+):\])~", "(slice $1 $2)", "'slice' gives a part of a list", at_syntax},
        {R"~((?<![\w.])(<name>)\["(<name>)"\])~", "$1.$2", "a field is read with a dot", at_index},
        {R"~((?<![\w.])(<name>)\[(<item>)\])~", "($1 |> item $2)", "'item' gives one item of a list", at_index},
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
        {R"~((?<== )(<name>) \* (\d+)$)~", "$1 |> loop $2", "'loop' repeats a clip", at_type},
        {R"~(\bTrue\b)~", "true", "VidLang spells this 'true'", at_name},
        {R"~(\bFalse\b)~", "false", "VidLang spells this 'false'", at_name},
    };
}

}  // namespace vidlang::habit_rows
