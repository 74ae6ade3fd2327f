#include <fmt/format.h>

#include "ast/hints/table/rows.h"

namespace vidlang::habit_rows {
namespace {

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

}  // namespace

std::vector<Habit> command_words() {
    const Codes at_name{Code::undefined_name};

    return {
        word("VideoFileClip|AudioFileClip|ImageClip|load|input|read_video|import_video", "open"),
        word("write_videofile|write_audiofile|write_gif|to_gif|save|save_frame|output|render|encode|convert", "export"),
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
        word("afftdn|anlmdn|noisereduce|noise_reduction", "denoise"),
        word("without_audio|remove_audio|video_only", "picture"),
        word("extract_audio|get_audio|audio_only", "sound"),
        word("colorx|MultiplyColor|brighten|exposure", "brightness"),
        word("blackwhite|BlackAndWhite|grayscale|greyscale|desaturate", "saturation", "", "saturation 0"),
        word("saturate", "saturation"),
        word("gamma_corr|GammaCorrection", "gamma"),
        word("gblur|boxblur|gaussian_blur", "blur"),
        word("unsharp", "sharpen"),
        word("lut3d|lut1d|cube|grade", "lut"),
        word("colorkey|chroma_key|keyer|green_screen|greenscreen|mask_color|MaskColor", "chromakey"),
        word("deshake|vidstab|vidstabtransform|steady|stabilise", "stabilize"),
        word("zoompan|kenburns|ken_burns|magnify|zoom_in|punch_in", "zoom"),
        word("set_opacity|with_opacity|alpha", "opacity"),
        word("resized|rescale", "resize"),
        word("cropped", "crop"),
        word("rotated", "rotate", " (<atom>)", "rotate -$1"),
        word("transpose", "rotate", " 1", "rotate 90"),
        word("transpose", "rotate", " 2", "rotate -90"),
        word("hflip|mirror|mirror_x|MirrorX", "flip", "", R"(flip "h")"),
        word("vflip|mirror_y|MirrorY", "flip", "", R"(flip "v")"),
        word("TextClip|drawtext|title", "text"),
        word("caption|karaoke|autocaption", "captions"),
        word("rounded|round_corners|rounded_corners|border_radius", "corners"),
        word("rect|box|ColorClip", "rectangle"),
        word("alphamerge|set_mask|with_mask|matte", "mask"),
        word("scdet|scenedetect|detect_scenes|shots", "scenes"),
        word("silencedetect|detect_silence|pauses", "silences"),
        word("metadata|set_tag", "tag"),
        word("marker|add_chapter", "chapter"),
        word("read_csv|read_json|readlines|load_json", "read"),
        word("hbox|side_by_side", "row"),
        word("vbox", "column"),
        word("subtitle|subs|SubtitlesClip|srt", "subtitles"),
        word("colour|solid", "color"),
        word("sine|beep", "tone"),
        word("showwaves|audiogram|visualizer", "waveform"),
        word("len|length", "count"),
        word("abs", "max", " (<atom>)", "max $1 (-$1)"),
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
        job("vf|af|filter_complex|lavfi|vignette|curves|equalizer|highpass|lowpass", "native",
            "'native' runs FFmpeg's own filters, as in: clip |> native ffmpeg: \"vignette\""),
        job("CompositeVideoClip|clips_array", "overlay",
            "pictures are combined one by one, as in: clip |> overlay top |> stack \"h\" other"),
        advice_for(R"~(<start>(?:break|continue)<end>)~", at_name,
                   "a loop runs to its end; put the rest of its block in an if, or filter the list first"),
        advice_for(R"~(\b(?:None|null|nil|undefined)\b)~", at_name,
                   "there is no empty value; leave the argument out, or use [] or \"\""),
        computed(R"~(\b(<name>) (?:(?!\|>).)*?(?<= )\K(<name>)(?= <atom>))~", to::labelled_option,
                 "an option is written label: value", at_name),
        computed(R"~((?<= )<name>(?:-<name>)?(?![:(]))~", to::quoted_choice, "text goes in double quotes", at_name),
        {R"~(\btext \K\p{Lu}\w*+(?: \p{L}++(?!:))*(?=<options><end>))~", R"("$0")", "text goes in double quotes",
         at_name},
    };
}

}  // namespace vidlang::habit_rows
