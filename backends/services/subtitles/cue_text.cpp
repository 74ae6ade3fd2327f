#include "backends/services/subtitles/cue_text.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using namespace std::string_view_literals;

/// Bounds the search for a closing bracket, so that a cue full of "<" takes linear time.
constexpr std::size_t longest_tag = 200;

constexpr std::array ignored_tags{"u"sv, "s"sv, "font"sv, "span"sv, "c"sv, "v"sv, "lang"sv, "ruby"sv, "p"sv, "div"sv};

constexpr auto named_entities = std::to_array<std::pair<std::string_view, char32_t>>({
    {"amp", U'&'},
    {"lt", U'<'},
    {"gt", U'>'},
    {"quot", U'"'},
    {"apos", U'\''},
    {"nbsp", 0xA0},
    {"lrm", 0x200E},
    {"rlm", 0x200F},
    {"ndash", U'–'},
    {"mdash", U'—'},
    {"lsquo", U'‘'},
    {"rsquo", U'’'},
    {"ldquo", U'“'},
    {"rdquo", U'”'},
    {"laquo", U'«'},
    {"hellip", U'…'},
    {"raquo", U'»'},
    {"copy", U'©'},
});

std::optional<char32_t> entity_character(std::string_view name) {
    if (name.starts_with('#')) {
        const bool hexadecimal = name.starts_with("#x") || name.starts_with("#X");
        name.remove_prefix(hexadecimal ? 2 : 1);
        std::uint32_t code = 0;
        const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), code, hexadecimal ? 16 : 10);
        const bool valid = error == std::errc() && end == name.data() + name.size() && code > 0 && is_character(code);
        return valid ? std::optional<char32_t>(code) : std::nullopt;
    }
    const auto* found = std::find_if(named_entities.begin(), named_entities.end(),
                                     [&](const auto& entity) { return entity.first == name; });
    return found == named_entities.end() ? std::nullopt : std::optional(found->second);
}

class CueStyler {
public:
    std::vector<TextSpec::Run> read(std::string_view cue) && {
        while (!cue.empty()) {
            if (take_enclosed(cue, '<', '>', &CueStyler::tag) || take_enclosed(cue, '{', '}', &CueStyler::braces) ||
                take_enclosed(cue, '&', ';', &CueStyler::entity)) {
                continue;
            }
            const bool line_break = cue.starts_with("\\N");
            add(line_break ? "\n" : cue.substr(0, 1));
            cue.remove_prefix(line_break ? 2 : 1);
        }
        return std::move(runs_);
    }

private:
    bool take_enclosed(std::string_view& cue, char open, char close, bool (CueStyler::*apply)(std::string_view)) {
        const std::size_t end = cue[0] == open ? cue.substr(0, longest_tag).find(close) : std::string_view::npos;
        if (end == std::string_view::npos || !(this->*apply)(cue.substr(1, end - 1))) {
            return false;
        }
        cue.remove_prefix(end + 1);
        return true;
    }

    bool tag(std::string_view inside) {
        const bool opens = !inside.starts_with('/');
        inside.remove_prefix(opens ? 0 : 1);
        const std::string name = ascii_lower(inside.substr(0, inside.find_first_of(" \t./")));
        if (name == "i" || name == "em") {
            italic_ = opens;
        } else if (name == "b" || name == "strong") {
            bold_ = opens;
        } else if (name == "rt") {
            // Ruby is set in line, as browsers without it do.
            add(opens ? "(" : ")");
        } else if (name == "br") {
            add("\n");
        } else {
            const bool karaoke_time = inside.find(':') != std::string_view::npos &&
                                      inside.find_first_not_of("0123456789:.") == std::string_view::npos;
            return karaoke_time || std::find(ignored_tags.begin(), ignored_tags.end(), name) != ignored_tags.end();
        }
        return true;
    }

    /// SubStation's `{\an8}` and `{\i1}`, and the `{i}` of some editors, are common in SRT files.
    bool braces(std::string_view inside) {
        if (!inside.starts_with('\\')) {
            return inside.size() <= 2 && inside.find_first_not_of("/ibu") == std::string_view::npos && tag(inside);
        }
        const auto has = [&](std::string_view code) { return inside.find(code) != std::string_view::npos; };
        italic_ = has("\\i1") || (italic_ && !has("\\i0"));
        bold_ = has("\\b1") || (bold_ && !has("\\b0"));
        return true;
    }

    bool entity(std::string_view name) {
        const std::optional<char32_t> character = entity_character(name);
        if (character) {
            std::string text;
            append_utf8(text, *character);
            add(text);
        }
        return character.has_value();
    }

    /// Space is held back until something visible follows, so that no line is empty or starts or ends with it.
    void add(std::string_view text) {
        if (text == "\n" || text == " " || text == "\t") {
            space_ = text == "\n" || space_ == "\n" ? "\n" : " ";
            return;
        }
        if (!runs_.empty()) {
            runs_.back().text += space_;
        }
        space_ = {};
        if (runs_.empty() || runs_.back().bold != bold_ || runs_.back().italic != italic_) {
            runs_.push_back({.bold = bold_, .italic = italic_});
        }
        runs_.back().text += text;
    }

    std::vector<TextSpec::Run> runs_;
    std::string_view space_;
    bool bold_ = false;
    bool italic_ = false;
};

}  // namespace

std::vector<TextSpec::Run> styled_runs(std::string_view cue) {
    return CueStyler().read(cue);
}

}  // namespace vidlang
