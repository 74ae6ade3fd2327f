#include "ast/hints/table/pattern.h"

#include <array>
#include <stdexcept>

#include <fmt/format.h>

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

namespace vidlang {
namespace {

struct PatternPiece {
    std::string_view name;
    std::string_view expression;
};

constexpr auto pattern_pieces = std::to_array<PatternPiece>({
    {"name", R"~([\p{L}_]\w*+)~"},
    {"number", R"~([-+]?(?:\d++(?:[:.]\d++)*+|\.\d++)[\w%]*+)~"},
    {"string", R"~("(?:[^"\\]|\\<round>|\\.)*+")~"},
    {"round", R"~(\(<inner>\))~"},
    {"square", R"~(\[<inner>\])~"},
    {"inner", R"~((?:[^"()\[\]]|<string>|<round>|<square>)*+)~"},
    {"item", R"~((?:[^"()\[\],]|<string>|<round>|<square>)++)~"},
    {"atom", R"~((?>\[<name>(?:, <name>)*\] <round>|<number>|<string>|-?<round>|<square>|-?<name>(?!:))~"
             R"~()(?:\.<name>|<round>|<square>)*+)~"},
    {"value", R"~(<atom>(?:(?: (?:[-+*/<>]|\.\.|[<>=!]=|and|or) |[-+*/])<atom>)*+)~"},
    {"options", R"~((?: <name>: ?<value>)*)~"},
    {"start", R"~(^|(?<=[{;] ))~"},
    {"end", R"~((?= *(?:$|\|>|[)\],;{}])))~"},
});

/// The pieces are defined after the expression, so that its own groups are numbered from 1.
std::string with_pieces(std::string_view expression) {
    std::string text = fmt::format("(?:{})(?(DEFINE)", expression);
    for (const PatternPiece& piece : pattern_pieces) {
        text += fmt::format("(?'{}'{})", piece.name, piece.expression);
    }
    for (const PatternPiece& piece : pattern_pieces) {
        const std::string mark = fmt::format("<{}>", piece.name);
        for (std::size_t at = text.find(mark); at != std::string::npos; at = text.find(mark, at)) {
            text.replace(at, mark.size(), fmt::format("(?&{})", piece.name));
        }
    }
    return text + ')';
}

enum class Context { code, string, comment };

/// What is under way when the byte at `offset` is reached. An interpolated value is code.
Context context_at(std::string_view line, std::size_t offset) {
    std::string open;
    for (std::size_t at = 0; at < offset; ++at) {
        const char letter = line[at];
        if (open.ends_with('"')) {
            if (letter == '"') {
                open.pop_back();
            } else if (letter == '\\') {
                ++at;
                open += at < offset && line[at] == '(' ? "(" : "";
            }
        } else if (letter == '#') {
            return Context::comment;
        } else if (letter == '"' || letter == '(') {
            open += letter;
        } else if (letter == ')' && !open.empty()) {
            open.pop_back();
        }
    }
    return open.ends_with('"') ? Context::string : Context::code;
}

PCRE2_SPTR as_code_units(std::string_view text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
}

}  // namespace

struct Pattern::Compiled {
    std::unique_ptr<pcre2_code, void (*)(pcre2_code*)> code;
};

std::string Match::filled(std::string_view form) const {
    std::string text;
    for (std::size_t at = 0; at < form.size(); ++at) {
        if (form[at] == '$' && at + 1 < form.size()) {
            text += groups.at(static_cast<std::size_t>(form[++at] - '0'));
        } else {
            text += form[at];
        }
    }
    return text;
}

Pattern::Pattern(std::string_view expression) {
    const std::string text = "(*LIMIT_MATCH=50000)" + with_pieces(expression);
    int error = 0;
    PCRE2_SIZE offset = 0;
    compiled_ = std::make_shared<Compiled>(
        Compiled{{pcre2_compile(as_code_units(text), text.size(), PCRE2_UTF | PCRE2_UCP, &error, &offset, nullptr),
                  pcre2_code_free}});
    if (!compiled_->code) {
        throw std::logic_error(fmt::format("PCRE2 error {} in the pattern {}", error, expression));
    }
}

std::optional<Match> Pattern::find(std::string_view line, std::size_t from) const {
    constexpr std::size_t most_groups = 10;
    const std::unique_ptr<pcre2_match_data, void (*)(pcre2_match_data*)> data(
        pcre2_match_data_create(most_groups, nullptr), pcre2_match_data_free);
    for (; from < line.size(); ++from) {
        const int result =
            pcre2_match(compiled_->code.get(), as_code_units(line), line.size(), from, 0, data.get(), nullptr);
        if (result == PCRE2_ERROR_BADUTFOFFSET) {
            continue;
        }
        if (result < 0) {
            break;
        }
        const PCRE2_SIZE* offsets = pcre2_get_ovector_pointer(data.get());
        from = offsets[0];
        if (context_at(line, from) == Context::code) {
            Match match{from, offsets[1], std::vector<std::string>(most_groups)};
            for (std::size_t group = 0; group < static_cast<std::size_t>(result); ++group) {
                if (const PCRE2_SIZE begin = offsets[2 * group]; begin != PCRE2_UNSET) {
                    match.groups[group] = line.substr(begin, offsets[2 * group + 1] - begin);
                }
            }
            return match;
        }
    }
    return std::nullopt;
}

std::size_t comment_start(std::string_view line) {
    for (std::size_t at = line.find('#'); at != std::string_view::npos; at = line.find('#', at + 1)) {
        if (context_at(line, at) == Context::code) {
            return at;
        }
    }
    return line.size();
}

std::vector<std::string> comma_separated(std::string_view text) {
    static const Pattern item("<item>");
    std::vector<std::string> parts;
    for (auto match = item.find(text); match; match = item.find(text, match->end)) {
        if (const std::string_view part = without_outer_spaces((*match)[0]); !part.empty()) {
            parts.emplace_back(part);
        }
    }
    return parts;
}

std::string_view without_outer_spaces(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? text.substr(text.size())
                                           : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

}  // namespace vidlang
