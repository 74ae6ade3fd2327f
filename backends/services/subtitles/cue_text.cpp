#include "backends/services/subtitles/cue_text.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <utility>

#include "backends/services/subtitles/character_references.h"
#include "backends/services/subtitles/cue_tags.h"
#include "backends/services/subtitles/cue_times.h"

namespace vidlang {
namespace {

bool is_ascii_letter(char letter) {
    return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z');
}

class CueStyler {
public:
    CueStyler(Seconds from, Seconds to, std::string_view cue, SubtitleFormat format)
        : rest_(cue), tags_(cue), format_(format), from_(from), to_(to), next_syllable_(from) {}

    Cue read() && {
        const bool is_srt = format_ == SubtitleFormat::srt;
        const bool has_html = format_ != SubtitleFormat::substation;
        while (!rest_.empty()) {
            if ((has_html && take_enclosed('<', '>', &CueStyler::tag)) ||
                (format_ != SubtitleFormat::webvtt && take_substation_code())) {
                continue;
            }
            if (const auto characters = has_html ? take_character_reference(rest_, is_srt) : std::nullopt) {
                add(*characters);
            } else {
                add(take(is_srt ? length_of_path_or_byte() : 1));
            }
        }
        return {from_, to_, std::move(runs_), std::move(marks_), place_};
    }

private:
    std::string_view take(std::size_t count) { return std::exchange(rest_, rest_.substr(count)).substr(0, count); }

    /// The backslashes of `C:\Notes\home` start no codes.
    std::size_t length_of_path_or_byte() const {
        const bool starts_word = runs_.empty() || !space_.empty() || !is_ascii_letter(runs_.back().text.back());
        const bool is_path = starts_word && is_ascii_letter(rest_[0]) && rest_.substr(1).starts_with(":\\");
        return is_path ? std::min(rest_.find_first_of(" \t\n<&"), rest_.size()) : 1;
    }

    bool take_enclosed(char open, char close, bool (CueStyler::*apply)(std::string_view)) {
        const std::size_t end = rest_[0] == open ? rest_.substr(0, longest_tag).find(close) : std::string_view::npos;
        if (end == std::string_view::npos || !(this->*apply)(rest_.substr(1, end - 1))) {
            return false;
        }
        rest_.remove_prefix(end + 1);
        return true;
    }

    bool take_substation_code() {
        if (rest_.starts_with("\\N") || rest_.starts_with("\\h") ||
            (format_ == SubtitleFormat::substation && rest_.starts_with("\\n"))) {
            add(take(2) == "\\N" ? "\n" : " ");
            return true;
        }
        return take_enclosed('{', '}', &CueStyler::braces);
    }

    bool tag(std::string_view inside) {
        const std::optional<CueTag> found = tags_.read(inside, runs_.empty() || space_ == "\n");
        if (!found) {
            return false;
        }
        const auto& [name, opens, colour] = *found;
        if (name.empty()) {
            mark(parse_cue_time(inside));
        } else if (name == "i" || name == "em") {
            italic_ = opens;
        } else if (name == "b" || name == "strong") {
            bold_ = opens;
        } else if (name == "rt" || name == "ruby") {
            set_in_ruby_text(name == "rt" && opens);
        } else if (name == "br") {
            add("\n");
        } else if (name == "font" || name == "c") {
            nest_colour(opens, colour);
        }
        return true;
    }

    void nest_colour(bool opens, std::optional<Rgba> colour) {
        if (opens) {
            outer_colours_.push_back(std::exchange(colour_, colour ? colour : colour_));
        } else if (!outer_colours_.empty()) {
            colour_ = outer_colours_.back();
            outer_colours_.pop_back();
        }
    }

    /// Ruby is set in line, as browsers without it do.
    void set_in_ruby_text(bool inside) {
        if (std::exchange(in_ruby_text_, inside) != inside) {
            add(inside ? "(" : ")");
        }
    }

    /// SubStation's `{\an8}` and `{\i1}`, MicroDVD's `{y:i}` and the `{i}` of some editors are common in SRT files.
    bool braces(std::string_view inside) {
        if (inside.starts_with('\\') || format_ == SubtitleFormat::substation) {
            for (auto at = inside.find('\\'); at != std::string_view::npos; at = inside.find('\\', at + 1)) {
                override_style(inside.substr(at + 1, inside.find('\\', at + 1) - at - 1));
            }
            return true;
        }
        if (inside.starts_with("y:") || inside.starts_with("Y:")) {
            const bool is_style = inside.find_first_not_of("ibus,", 2) == std::string_view::npos;
            italic_ = italic_ || (is_style && inside.find('i') != std::string_view::npos);
            bold_ = bold_ || (is_style && inside.find('b') != std::string_view::npos);
            return is_style;
        }
        return inside.starts_with("c:$") || inside.starts_with("C:$") ||
               (inside.size() <= 2 && inside.find_first_not_of("/ibu") == std::string_view::npos && tag(inside));
    }

    void override_style(std::string_view code) {
        if (code == "i0" || code == "i1") {
            italic_ = code == "i1";
        } else if (code == "b0" || code == "b1") {
            bold_ = code == "b1";
        } else if (code.starts_with('r')) {
            italic_ = bold_ = false;
            colour_.reset();
        } else if (code.size() == 3 && code.starts_with("an") && code[2] >= '1' && code[2] <= '9') {
            // The digits lie as on a numeric keypad.
            const int key = code[2] - '1';
            place_ = {static_cast<Align>(key % 3), static_cast<Align>(2 - key / 3)};
        } else if (code == "c" || code.starts_with("c&H") || code.starts_with("1c&H")) {
            set_substation_colour(code == "c" ? "" : code.substr(code.find('H') + 1));
        } else if (code.size() == 2 && code[0] == 'p') {
            in_drawing_ = code != "p0";
        } else if (code.starts_with('k') || code.starts_with('K')) {
            start_syllable(code.substr(std::min(code.find_first_not_of("kKfo"), code.size())));
        }
    }

    /// Blue comes first. Without digits the colour is the usual one again.
    void set_substation_colour(std::string_view digits) {
        std::uint32_t bits = 0;
        const auto byte = [&](unsigned shift) { return static_cast<std::uint8_t>(bits >> shift); };
        const bool is_read = std::from_chars(digits.data(), digits.data() + digits.size(), bits, 16).ec == std::errc();
        colour_ = is_read ? std::optional(Rgba{byte(0), byte(8), byte(16)}) : std::nullopt;
    }

    void start_syllable(std::string_view length) {
        std::int32_t hundredths = 0;
        if (std::from_chars(length.data(), length.data() + length.size(), hundredths).ec == std::errc()) {
            mark(std::exchange(next_syllable_, next_syllable_ + Seconds(hundredths, 100)));
        }
    }

    /// A time outside the cue, or before an earlier one, is ignored.
    void mark(std::optional<Seconds> time) {
        if (time && *time >= (marks_.empty() ? from_ : marks_.back().time) && *time <= to_) {
            marks_.push_back({size_, *time});
        }
    }

    /// Space is held back until something visible follows, so that no line is empty or starts or ends with it.
    void add(std::string_view text) {
        if (in_drawing_) {
            return;
        }
        if (text == "\n" || text == " " || text == "\t") {
            space_ = text == "\n" || space_ == "\n" ? "\n" : " ";
            return;
        }
        if (!runs_.empty()) {
            runs_.back().text += space_;
            size_ += space_.size();
        }
        space_ = {};
        if (runs_.empty() || runs_.back().bold != bold_ || runs_.back().italic != italic_ ||
            runs_.back().colour != colour_) {
            runs_.push_back({.bold = bold_, .italic = italic_, .colour = colour_});
        }
        runs_.back().text += text;
        size_ += text.size();
    }

    std::string_view rest_;
    CueTags tags_;
    SubtitleFormat format_;
    Seconds from_;
    Seconds to_;
    Seconds next_syllable_;
    std::vector<TextSpec::Run> runs_;
    /// Of the text in all runs.
    std::size_t size_ = 0;
    std::vector<TimeMark> marks_;
    std::string_view space_;
    bool bold_ = false;
    bool italic_ = false;
    std::optional<Rgba> colour_;
    std::vector<std::optional<Rgba>> outer_colours_;
    CuePlace place_;
    bool in_ruby_text_ = false;
    /// After SubStation's `\p1`, the text is the outline of a shape.
    bool in_drawing_ = false;
};

}  // namespace

std::vector<TextSpec::Run> styled_runs(std::string_view cue, SubtitleFormat format) {
    return styled_cue(0, 0, cue, format).runs;
}

Cue styled_cue(Seconds from, Seconds to, std::string_view text, SubtitleFormat format) {
    return CueStyler(from, to, text, format).read();
}

}  // namespace vidlang
