#include "tests/cli/crosscheck/random_script.h"

#include <algorithm>
#include <array>
#include <optional>
#include <random>

#include <fmt/format.h>

namespace vidlang::test {
namespace {

constexpr int steps_per_second = 100;

/// A Clip, as the expression that gives it.
struct Piece {
    std::string code;
    Seconds length;
};

/// Every choice is made in a statement of its own or inside braces, because the order of a call's arguments is the
/// compiler's.
class ScriptWriter {
public:
    ScriptWriter(unsigned seed, const SampleFiles& sample_files)
        : random_(seed), side_random_(~seed), sample_files_(sample_files) {}

    std::string write() && {
        keep(source());
        keep(source());
        for (int edits = between(3, 7); edits > 0; --edits) {
            using Edit = Piece (ScriptWriter::*)(const Piece&);
            constexpr std::array<Edit, 10> kinds{&ScriptWriter::trimmed, &ScriptWriter::retimed,  &ScriptWriter::joined,
                                                 &ScriptWriter::joined,  &ScriptWriter::layered,  &ScriptWriter::graded,
                                                 &ScriptWriter::framed,  &ScriptWriter::sounding, &ScriptWriter::titled,
                                                 &ScriptWriter::repaired};
            const Edit edit = kinds.at(random_() % kinds.size());
            keep((this->*edit)(Piece(pieces_.back())));
        }
        const std::string options = filled(
            "{|||| fps: 24| width: 80| width: 64 height: 64}{||||| depth: 10| alpha: true| depth: 10 alpha: true}");
        const std::string audio = filled(
            R"({.wav"|.wav"|.{wav|flac}"{| bits: 24}{| sample_rate: {22050|44100}}{| channels: {1|2|6}}{| declick: 5ms}|)"
            R"(.{mp4|mkv}" audio_codec: "{aac|opus|mp3|ac3}"{| channels: 1}{| audio_bitrate: 160}{| declick: 0}})");
        const std::string kept = filled(R"({|||| tracks: "main"| metadata: "{all|none}"})");
        return script_ + fmt::format(
                             "{0} |> export \"out.mkv\" codec: \"ffv1\" audio_codec: \"flac\"{1}{3}\n"
                             "{0} |> sound |> export \"audio{2}\n",
                             pieces_.back().code, options, audio, kept);
    }

private:
    int between(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

    Seconds time_within(Seconds least, Seconds most) {
        return {between(static_cast<int>((least * steps_per_second).ceil()),
                        static_cast<int>((most * steps_per_second).floor())),
                steps_per_second};
    }

    /// Replaces each `{a|b|c}` with one of its choices. A `|>` is no separator.
    std::string filled(std::string text) {
        for (std::size_t close = text.find('}'); close != std::string::npos; close = text.find('}')) {
            const std::size_t open = text.rfind('{', close);
            std::vector<std::string> choices(1);
            for (std::size_t at = open + 1; at < close; ++at) {
                if (text[at] == '|' && text[at + 1] != '>') {
                    choices.emplace_back();
                } else {
                    choices.back() += text[at];
                }
            }
            text.replace(open, close - open + 1, choices[random_() % choices.size()]);
        }
        return text;
    }

    /// Names a piece, after bringing its length into the range that every edit can work on.
    void keep(Piece piece) {
        if (piece.length > 3) {
            piece = {piece.code + " |> cut 0.1 2.6", Seconds(5, 2)};
        } else if (piece.length < Seconds(1, 2)) {
            piece = {piece.code + " |> loop until: 0.7", Seconds(7, 10)};
        }
        piece.code += side_stream();
        const std::string name = fmt::format("m{}", pieces_.size());
        script_ += fmt::format("{} := {}\n", name, piece.code);
        pieces_.push_back({name, piece.length});
    }

    /// It has a generator of its own, so that a seed's edits of the video do not depend on it.
    std::string side_stream() {
        std::swap(random_, side_random_);
        std::string command = filled(
            R"({|||| |> track (tone {700|1100} {0.4|2}){| language: "de" title: "Dub"}| |> chapter "{A|B é}" at: {0|0.31}|)"
            R"( |> tag "{title|mood}" "{x|y=z}"| |> subtitles ")" +
            sample_files_.subtitles.string() + R"(" burn: false{| language: "fra"}})");
        std::swap(random_, side_random_);
        return command;
    }

    Piece source() {
        const SampleFiles::Clip& clip = sample_files_.clips[random_() % sample_files_.clips.size()];
        return {fmt::format("open \"{}\"", clip.path.string()), clip.length};
    }

    Piece partner() {
        const int kind = between(0, 7);
        if (kind == 0) {
            return {filled(R"((trackline (color "{navy|#e0a030|white}" 0.8) ({tone 330|tone 1250|silence} 0.8)))"),
                    {4, 5}};
        }
        if (kind == 1) {
            return {fmt::format("(open \"{}\" length: 0.6)", sample_files_.still.string()), {3, 5}};
        }
        const Piece fresh = source();
        return kind < 5 ? Piece{'(' + fresh.code + ')', fresh.length} : pieces_[random_() % pieces_.size()];
    }

    Piece piped(const Piece& piece, const std::string& commands, std::optional<Seconds> length = {}) {
        return {piece.code + " |> " + filled(commands), length.value_or(piece.length)};
    }

    Piece trimmed(const Piece& piece) {
        const Seconds from = time_within(0, piece.length / 3);
        const Seconds to = time_within(piece.length / 2, piece.length * Seconds(9, 10));
        const std::string range = from.decimal() + ' ' + to.decimal();
        switch (between(0, 3)) {
            case 0:
                return piped(piece, "remove " + range, piece.length - (to - from));
            case 1:
                return piped(piece, "cut -" + to.decimal(), to);
            default:
                return piped(piece, "cut " + range, to - from);
        }
    }

    Piece retimed(const Piece& piece) {
        const Seconds time = time_within({1, 20}, {1, 2});
        const Rational factor(between(10, 50), 20);
        switch (between(0, 6)) {
            case 4:
                // The loop gives it a length that is known here.
                return piped(piece,
                             R"(speed [[0.1, {0.6|1}], [0.45, {0.8|2.2}{|, "ease"|, "back"}]] |> loop until: 1.5)",
                             Seconds(3, 2));
            case 0:
                return piped(piece, "reverse");
            case 1:
                return piped(piece, "loop 2", piece.length * 2);
            case 2:
                return piped(piece, "{delay|hold} " + time.decimal(), piece.length + time);
            case 3:
                return piped(piece, "fade {0|0.1|0.25} {0.07|0.2}");
            default:
                return piped(piece, "speed " + factor.decimal(), piece.length / factor);
        }
    }

    Piece joined(const Piece& piece) {
        std::array pair{piece, partner()};
        std::swap(pair[0], pair.at(random_() % 2));
        const Piece list{fmt::format("[{}, {}]", pair[0].code, pair[1].code), pair[0].length + pair[1].length};
        const Seconds overlap = time_within({1, 20}, {2, 5});
        switch (between(0, 3)) {
            case 0:
                return piped(list, "concat");
            case 1:
                return {fmt::format("trackline {} {}", pair[0].code, pair[1].code),
                        std::max(pair[0].length, pair[1].length)};
            default:
                return piped(
                    list,
                    "crossfade " + overlap.decimal() +
                        R"({|| style: "{black|white|iris|zoom}"| style: "{wipe|slide|push}"{| direction: "{left|right|up|down}"}})",
                    list.length - overlap);
        }
    }

    Piece layered(const Piece& piece) {
        const Piece other = partner();
        const std::string place =
            R"({| place: "{top-right|bottom-left}" margin: {0|5}| x: {-7|12} y: 3| x: [[0, -9], [1, 40]] y: 6|)"
            R"( x: [[0, -9], [0.6, 14, "{ease|back|hold}"]] y: [[0, 1], [1, 4]] clock: "top"}{| at: 0.23})";
        switch (between(0, 4)) {
            case 0:
                return piped(piece, R"(stack "{h|v}" )" + other.code + " |> resize 96 64",
                             std::max(piece.length, other.length));
            case 1:
                return piped(piece,
                             R"(overlay (text "Ag" size: {14|22}{| background: "#204060"}{| |> fade 0.2}))" + place);
            case 2:
                return piped(piece, fmt::format("subtitles \"{}\" size: 12", sample_files_.subtitles.string()));
            default:
                return piped(
                    piece,
                    "overlay (" + other.code +
                        " |> resize {30|41} 25{| |> opacity 0.6| |> opacity [[0, 0], [0.5, 1]]| |> fade 0.2|"
                        " |> scale {1.5|[[0, 0], [0.4, 1.2, \"back\"]]}| |> rotate {20|[[0, 0], [1, 200]]}| |> mask " +
                        piece.code + "})" + place);
        }
    }

    Piece titled(const Piece& piece) {
        const Piece other = partner();
        const std::string look =
            R"( size: {11|16}{| outline: "red" outline_width: 1.5| background: "#204060c0" radius: 4})";
        const std::string place = R"({| place: "bottom-left"| x: 3 y: 7| x: [[0, -20], [0.5, 5, "ease-out"]]})";
        switch (between(0, 5)) {
            case 0:
                return piped(
                    piece,
                    R"(captions [(start: 0.1, end: 0.3, text: "So"), (start: 0.3, end: 0.9, text: "{go|we go}")])"
                    R"({| words: 1| highlight: "lime"}{| place: "top"})" +
                        look);
            case 1:
                return piped(piece, "subtitles \"" + sample_files_.styled_subtitles.string() +
                                        R"("{| shift: 0.13| color: "gold" outline: "navy"})");
            case 2:
                return piped(piece, "overlay (waveform " + other.code +
                                        R"( {40|33} 21{| style: "scroll"}{| color: "#ff8000c0" bars: 5}))" + place);
            case 3:
                return piped(piece, R"(overlay (text "Ag to fit" width: 41 height: 30{| align: "left" padding: 1})" +
                                        look + ')' + place);
            case 4:
                return piped(piece, "overlay ({row|column} (" + other.code +
                                        R"( |> resize 17 12) (rectangle "{gold|#00ff0080}" 9 5))"
                                        R"({| gap: 3}{| padding: 2 background: "navy"}{| radius: 5}))" +
                                        place);
            default:
                return piped(piece, "corners {3|11|100}");
        }
    }

    Piece repaired(const Piece& piece) {
        const std::string lut = fmt::format("lut \"{}\"", sample_files_.lut.string());
        return piped(piece, "{" + lut +
                                "{| strength: {0.6|[[0, 0], [0.5, 1]]}}|stabilize{| smoothing: 0.2 zoom: 1.3}|"
                                R"(chromakey "{#20b040|#305a30|blue}"{| tolerance: 0.2 softness: 0.7}|)"
                                R"(native {ffmpeg: "hflip" gst: "videoflip method=horizontal-flip"|)"
                                R"(ffmpeg: "hflip,vflip" gst: "videoflip method=rotate-180"}|)"
                                "denoise{| 0.5}|compress{| threshold: -30dB ratio: 6}|limit{| -18dB release: 0.2}}");
    }

    Piece graded(const Piece& piece) {
        return piped(piece,
                     R"({{brightness|contrast|saturation|gamma} {0.5|0.85|1.3|2.2|[[0, 0.5], [0.8, 1.3, "ease-out"]]}|)"
                     "hue {-70|25|180|[[0, 0], [0.3, 60]]}|opacity 0.7}");
    }

    Piece framed(const Piece& piece) {
        const std::string room = fmt::format("(({0} |> width) - {{4|7}}) (({0} |> height) - {{5|6}})", piece.code);
        return piped(piece,
                     R"({flip "{h|v}"|rotate {90|180|270|-12}|resize {60|75} {48|70} mode: "{fit|fill|stretch}"|)"
                     "crop {0|3|4|[[0, 0], [1, 4]]} {0|2|5} " +
                         room +
                         R"(|blur {0.8|2|5|[[0, 0], [1, 3, "ease-in"]]}|resize height: 56|)"
                         "zoom {0.7|1.4|[[0, 1], [1, 1.5]]}{| x: 0.2 y: [[0, 0], [1, 1]]}}");
    }

    Piece sounding(const Piece& piece) {
        const Piece other = partner();
        switch (between(0, 7)) {
            case 0:
                return piped(piece, "mix (" + other.code + " |> sound |> duck (tone 500 0.2 |> delay 0.3))");
            case 1:
                // The audio that is mixed in keeps a muted piece from being dropped whole.
                return piped(piece,
                             "mix (open \"" + sample_files_.clips.front().path.string() +
                                 "\") |> hold 0.6 |> loop 2 |> dropsilence longer: 0.3 |> loop until: 2",
                             Seconds(2));
            case 2:
                return piped(piece, "normalize {-23|-23 limit: false|-12}");
            case 3:
            case 4:
                return piped(piece, "pitch {0.6|0.9|1.25|2}");
            default:
                return piped(piece,
                             "{volume {0.3|-6dB|1.5|[[0, 0], [0.4, 1], [0.9, 0.2]]}|mute |> mix " + other.code + "}");
        }
    }

    std::mt19937 random_;
    std::mt19937 side_random_;
    const SampleFiles& sample_files_;
    std::vector<Piece> pieces_;
    std::string script_;
};

}  // namespace

std::string random_script(unsigned seed, const SampleFiles& sample_files) {
    return ScriptWriter(seed, sample_files).write();
}

}  // namespace vidlang::test
