#include "backends/services/subtitles/cue_tags.h"

#include <algorithm>
#include <array>

#include "backends/core/base/utf8.h"
#include "backends/core/drawing/css_colours.h"

namespace vidlang {
namespace {

constexpr auto known_tags = std::to_array<std::string_view>(
    {"i", "b", "u", "s", "em", "strong", "br", "font", "span", "p", "div", "c", "v", "lang", "ruby", "rt"});

/// `< /name.classes annotation>`, taken apart.
struct TagParts {
    CueTag tag;
    bool is_spaced = false;
    bool has_classes = false;
    std::string_view annotation;
};

bool skip_tag_spaces(std::string_view& text) {
    const std::size_t count = std::min(text.find_first_not_of(" \t"), text.size());
    text.remove_prefix(count);
    return count > 0;
}

/// The last of WebVTT's own colours among ".loud.yellow".
std::optional<Rgba> colour_of_classes(std::string_view classes) {
    constexpr auto names =
        std::to_array<std::string_view>({"white", "lime", "cyan", "red", "yellow", "magenta", "blue", "black"});
    for (auto dot = classes.rfind('.'); dot != std::string_view::npos; dot = classes.rfind('.')) {
        if (std::find(names.begin(), names.end(), classes.substr(dot + 1)) != names.end()) {
            return parse_colour(classes.substr(dot + 1));
        }
        classes = classes.substr(0, dot);
    }
    return std::nullopt;
}

/// The quotes and the `#` are often left out.
std::optional<Rgba> colour_of_font(std::string_view attributes) {
    const std::string text = ' ' + ascii_lower(attributes);
    const std::size_t name = text.find(" color");
    const std::size_t start = name == std::string::npos ? name : text.find_first_not_of(" =\"'#", name + 6);
    if (start == std::string::npos) {
        return std::nullopt;
    }
    const std::string value = text.substr(start, text.find_first_of(" \"'", start) - start);
    const std::optional<Rgba> named = parse_colour(value);
    return named ? named : parse_colour('#' + value);
}

std::optional<TagParts> parts_of_tag(std::string_view inside) {
    TagParts parts;
    parts.is_spaced = skip_tag_spaces(inside);
    parts.tag.opens = !inside.starts_with('/');
    inside.remove_prefix(parts.tag.opens ? 0 : 1);
    skip_tag_spaces(inside);
    const std::string name = ascii_lower(inside.substr(0, inside.find_first_of(" \t./")));
    if (name.empty() || name[0] < 'a' ||
        name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789") != std::string::npos ||
        inside.find('<') != std::string_view::npos) {
        return std::nullopt;
    }
    parts.tag.name = name;
    inside.remove_prefix(name.size());
    parts.has_classes = inside.starts_with('.');
    const std::string_view classes = inside.substr(0, parts.has_classes ? inside.find_first_of(" \t") : 0);
    inside.remove_prefix(classes.size());
    skip_tag_spaces(inside);
    parts.annotation = inside == "/" ? "" : inside;
    parts.tag.colour = name == "font" ? colour_of_font(parts.annotation) : colour_of_classes(classes);
    return parts;
}

/// As in `color="red"`, but not in `and c=1`.
bool starts_with_attribute(std::string_view annotation) {
    const std::size_t name = std::min(annotation.find_first_of(" \t="), annotation.size());
    annotation.remove_prefix(name);
    skip_tag_spaces(annotation);
    return name > 0 && annotation.starts_with('=');
}

bool is_karaoke_time(std::string_view inside) {
    const std::size_t fraction = inside.find_first_of(".,");
    return fraction != std::string_view::npos && inside.find(':') < fraction &&
           inside.find_first_not_of("0123456789:.,") == std::string_view::npos;
}

}  // namespace

CueTags::CueTags(std::string_view cue) {
    for (auto at = cue.find('<'); at != std::string_view::npos; at = cue.find('<', at + 1)) {
        const std::string_view ahead = cue.substr(at + 1, longest_tag);
        const std::size_t end = ahead.find('>');
        const auto parts = end == std::string_view::npos ? std::nullopt : parts_of_tag(ahead.substr(0, end));
        if (parts && !parts->tag.opens) {
            closed_.insert(parts->tag.name);
        }
    }
}

std::optional<CueTag> CueTags::read(std::string_view inside, bool starts_line) const {
    if (is_karaoke_time(inside) || (inside.starts_with("!--") && inside.ends_with("--"))) {
        return CueTag{};
    }
    const std::optional<TagParts> parts = parts_of_tag(inside);
    if (!parts) {
        return std::nullopt;
    }
    const std::string& name = parts->tag.name;
    const bool is_closed = closed_.contains(name);
    const bool is_known = std::find(known_tags.begin(), known_tags.end(), name) != known_tags.end();
    bool is_tag = is_closed || (is_known && !parts->is_spaced);
    if (!parts->annotation.empty()) {
        // A voice and a language are the only tags with plain words in them, and a voice need not be closed.
        const bool takes_words = parts->tag.opens && (name == "v" || name == "lang");
        const bool is_name = is_closed || starts_line || parts->has_classes || parts->annotation[0] < 'a' ||
                             parts->annotation.find(' ') == std::string_view::npos;
        is_tag = is_tag && (takes_words ? is_name : name == "font" || starts_with_attribute(parts->annotation));
    }
    return is_tag ? std::optional(parts->tag) : std::nullopt;
}

}  // namespace vidlang
