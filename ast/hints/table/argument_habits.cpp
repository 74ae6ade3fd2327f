#include <fmt/format.h>

#include "ast/hints/table/rows.h"

namespace vidlang::habit_rows {
namespace {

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

}  // namespace

std::vector<Habit> argument_habits() {
    const Codes at_syntax{Code::syntax};
    const Codes at_name{Code::undefined_name};
    const Codes at_type{Code::type_mismatch};
    const Codes at_unit{Code::bad_number};
    const Codes at_value{Code::out_of_range};
    const Codes at_option{Code::unknown_option};
    const Codes at_call{Code::argument_count, Code::unknown_option, Code::type_mismatch};
    const Codes at_field{Code::type_mismatch, Code::unknown_field};
    const std::string kilobits = "a bit rate counts in kbit/s";
    const std::string bare = "pixels, degrees, rates and factors have no unit";

    return {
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
        {R"~(^(?:<name> :?= )?(<name>) \|> (?:cut|remove) .*?\K\b(\d+)(?:f|frames)\b)~", "$2 / (fps $1)",
         "a frame's time is its number over the rate", at_unit},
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
        {R"~(\|> \Kscale (-?\d+ -?\d+|(?:width|height): <value><options>)<end>)~", "resize $1",
         "'scale' takes a factor, and 'resize' pixels", at_call},
        {R"~(\bspeed -1\b)~", "reverse", "'reverse' plays backwards", at_value},
        {R"~(\brotate \K(?:left|ccw)\b)~", "-90", "degrees count clockwise", {Code::undefined_name}},
        {R"~(\brotate \K(?:right|cw)\b)~", "90", "degrees count clockwise", {Code::undefined_name}},
        {R"~(\bflip<end>)~", R"(flip "h")", "", at_call},
        {R"~(\brange (<value>)<end>)~", "range 0 $1", "'range' takes its start too", at_call},
        {R"~(\bcrop x1: (<atom>) y1: (<atom>) x2: (<atom>) y2: (<atom>))~", "crop $1 $2 ($3 - $1) ($4 - $2)",
         "'crop' takes x, y, a width and a height", at_call},
        advice_for(R"~(\bcrop \d+[x ]\d+<end>)~", {Code::argument_count, Code::bad_number},
                   "'crop' takes x, y, a width and a height, as in: clip |> crop 0 0 640 360"),
        {R"~(\|> \Kjoin<end>)~", "concat", "'join' is for strings", at_call},
        {R"~((?|\|> \Kslice( <number>)|\bslice( <name> <number>)))~", "cut$1", "'slice' is for lists", at_type},
        {R"~(\bcut (?:start|from): (<atom>) (?:duration|length): (<atom>))~", "cut $1 ($1 + $2)",
         "'cut' takes a start and an end", at_call},
        {R"~(\bzoom in (<number>)<end>)~", "zoom $1", "a factor above 1 zooms in", at_syntax},
        {R"~(\bcaptions (<string>))~", "captions (cues $1)", "'cues' reads the file", at_type},
        {R"~(\boverlay (<name>)(<options>) (?:opacity|alpha): (<value>))~", "overlay ($1 |> opacity $3)$2",
         "'opacity' is a command", at_option},
        {R"~(\|> (export <atom>(?: <name>: <value>)*?) audio: false)~", "|> picture |> $1",
         "'picture' leaves the audio out", at_option},
        {R"~(\bbold: true)~", R"(font: "Sans Bold")", "the style is part of the font's name", at_option},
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
        {R"~((?:\b(?:overlay|mix|duck|track|mask) |^|= )\K"[^"]+\.\w{2,4}"(?=<options><end>))~", "(open $0)",
         "a file becomes media through open", at_type},
        {R"~((?:^|= )\K(<string>)( \|> <name>))~", "open $1$2", "a file becomes media through open", at_type},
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
        option("quality|qp", "crf"),
        option("similarity", "tolerance"),
        option("blend|smoothness|feather", "softness"),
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
        {R"~(\b(?:flip|stack) \K(?:(h)orizontal|(v)ertical)(?:ly)?\b)~", R"("$1$2")", "", at_name},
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
    };
}

}  // namespace vidlang::habit_rows
