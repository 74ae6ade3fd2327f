#include "ast/syntax/syntax_errors.h"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "ast/source/path_faults.h"
#include "ast/syntax/token_pass.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using enum TokenKind;

struct Wording {
    std::string message;
    std::string hint;
};

/// For operators that other languages have.
std::string foreign_operator_hint(std::string_view text) {
    if (text == "|" || text == "->" || text == "=>") {
        return "the pipe is written |>";
    }
    if (text == "&&" || text == "||" || text == "!" || text == "&") {
        return "logic is written with and, or and not; .. joins";
    }
    if (text.size() == 2 && text[1] == '=') {
        return fmt::format("write x = * {} 1, where * is the variable being assigned", text[0]);
    }
    if (text == "." || text == "\\") {
        return "a file name goes in double quotes: \"talk.mp4\"";
    }
    if (text == "%") {
        return "a percentage has no space, as in 50%; a remainder is (mod a b)";
    }
    return text == "–" || text == "—" || text == "−" ? "this is a typographic dash; write a plain -" : "";
}

Wording describe_invalid_token(std::string_view text) {
    std::string_view rest = text;
    const char32_t first = take_character(rest).value_or(0);
    if (first == '"') {
        if (text.ends_with("”") || text.ends_with("“")) {
            return {"this string ends in a curly quote", "use a straight double quote: \""};
        }
        const bool has_backslash = text.find('\\') != std::string_view::npos;
        return {"this string has no closing quote",
                has_backslash ? windows_path_hint : "a string ends on its own line; write \\n for a line break"};
    }
    if (std::u32string_view(U"'‘’“”„«»").find(first) != std::u32string_view::npos) {
        return {fmt::format("{} quotes do not make a string", first == '\'' ? "single" : "curly"),
                "use straight double quotes: \"like this\""};
    }
    if (text.starts_with("//")) {
        return {"'//' does not start a comment", "comments start with #"};
    }
    if (first == '.' && !rest.empty()) {
        return {fmt::format("'{}' follows no record", text),
                "a field is read as row.title, with no space; a file name goes in double quotes"};
    }
    if (first == '_') {
        return {"a name must start with a letter", {}};
    }
    if (first == ';') {
        return {"';' cannot stand inside ( ) or [ ]", "separate items with commas; statements go in { }"};
    }
    if (first < ' ' || first > '~') {
        return {fmt::format("the character '{}' (U+{:04X}) has no meaning here", text, std::uint32_t{first}),
                foreign_operator_hint(text)};
    }
    return {fmt::format("'{}' has no meaning here", text), foreign_operator_hint(text)};
}

bool is_unit(std::string_view word) {
    return word == "s" || word == "ms" || word == "dB";
}

class SyntaxError {
public:
    SyntaxError(std::span<const Token> statement, std::size_t at, const SourceFile& file)
        : tokens_(statement), at_(at), file_(file) {}

    Diagnostic describe() const {
        if (found() == invalid && text(at_).starts_with('"') && kind(at_ + 1) == open_paren &&
            touches_previous(at_ + 1)) {
            return here(
                {"this string, or a \\( in it, is never closed",
                 fmt::format("a value goes into a string as \"Hi \\(name)\", on one line; {}", windows_path_hint)});
        }
        if (found() == invalid) {
            return here(describe_invalid_token(text(at_)));
        }
        for (const auto attempt : {&SyntaxError::known_slip, &SyntaxError::bad_statement_head,
                                   &SyntaxError::missing_part, &SyntaxError::bracket_fault}) {
            if (auto diagnostic = (this->*attempt)()) {
                return *diagnostic;
            }
        }
        return here({fmt::format("{} does not belong here", found_words()), leftover_hint()});
    }

private:
    TokenKind kind(std::size_t at) const { return at < tokens_.size() ? tokens_[at].kind : end; }
    std::string_view text(std::size_t at) const { return at < tokens_.size() ? file_.text(tokens_[at].span) : ""; }
    TokenKind found() const { return kind(at_); }
    TokenKind previous() const { return kind(at_ - 1); }
    bool touches_previous(std::size_t at) const { return tokens_[at - 1].span.end == tokens_[at].span.begin; }
    bool is_reserved(std::size_t at) const {
        return is_among(kind(at), {boolean, stream}) || (kind(at) >= keyword_if && kind(at) <= keyword_import);
    }

    static Diagnostic error_at(Span span, Wording wording) {
        return {Code::syntax, span, std::move(wording.message), std::move(wording.hint)};
    }

    /// An end is shown just after the last token, not after a comment or on a later line.
    Diagnostic here(Wording wording) const {
        if (found() != end) {
            return error_at(tokens_[at_].span, std::move(wording));
        }
        const Span last = tokens_[std::max<std::size_t>(at_, 1) - 1].span;
        return error_at({last.file, last.end, last.end}, std::move(wording));
    }

    std::string found_words() const {
        if (found() == end) {
            return "the end of the statement";
        }
        return found() == string || found() == string_head ? "a string" : fmt::format("'{}'", text(at_));
    }

    Diagnostic expected(std::string_view what, std::string hint = {}) const {
        return here({fmt::format("expected {}, but found {}", what, found_words()), std::move(hint)});
    }

    std::optional<Diagnostic> known_slip() const {
        if (found() == comma && previous() == number && kind(at_ + 1) == number && touches_previous(at_) &&
            touches_previous(at_ + 1)) {
            return error_at(
                tokens_[at_ - 1].span.through(tokens_[at_ + 1].span),
                {"a number cannot have a decimal comma",
                 fmt::format("write {}.{}; arguments are separated by spaces", text(at_ - 1), text(at_ + 1))});
        }
        for (const std::size_t name : {at_ - 1, at_}) {
            const bool is_named = is_among(kind(name - 1), {comma, open_list, keyword_for}) || name == 0;
            if (is_reserved(name) && is_named && is_among(kind(name + 1), {declare, assign, comma, keyword_in})) {
                return error_at(tokens_[name].span,
                                {fmt::format("'{}' is a reserved word", text(name)), "choose another name"});
            }
        }
        if (found() == assign && is_among(kind(0), {keyword_if, keyword_while})) {
            return here({"'=' assigns, and cannot stand in a condition", "to compare, write =="});
        }
        if (found() == comparator &&
            std::any_of(tokens_.begin(), tokens_.begin() + static_cast<std::ptrdiff_t>(at_),
                        [](const Token& token) { return token.kind == comparator; }) &&
            previous() != comparator) {
            return here({"comparisons do not chain", "write a < b and b < c"});
        }
        return std::nullopt;
    }

    std::optional<Diagnostic> bad_statement_head() const {
        if (at_ == 0) {
            const char* hint = "";
            if (found() == pipe) {
                hint = "a pipeline starts with a value or a command: open \"talk.mp4\" |> …";
            } else if (is_among(found(), {join, keyword_and, keyword_or, divide})) {
                hint = "to continue a line, end it with .. or put the whole expression in ( )";
            } else if (found() == label) {
                hint = "declare with :=; an option stays on the line of its command";
            }
            return is_closer(found()) ? here({fmt::format("this {} closes nothing", found_words())})
                                      : here({fmt::format("a statement cannot start with {}", found_words()), hint});
        }
        const auto is_name_or_comma = [](const Token& token) {
            return is_among(token.kind, {identifier, discard, comma});
        };
        const auto names = tokens_.first(at_).subspan(kind(0) == keyword_for ? 1 : 0);
        if (!std::all_of(names.begin(), names.end(), is_name_or_comma)) {
            return std::nullopt;
        }
        if (names.empty() || previous() == comma) {
            return expected("a name");
        }
        if (kind(0) == keyword_for) {
            return expected("'in'", "a loop reads: for el in list { … }");
        }
        return names.size() > 1 ? std::optional(expected("':=' or '=' after these names")) : std::nullopt;
    }

    std::optional<Diagnostic> missing_part() const {
        if (previous() == pipe) {
            return expected("a command after '|>'", found() == open_parameters ? "to apply it to a list, use map" : "");
        }
        if (previous() == keyword_import) {
            return expected("a file name in double quotes",
                            found() == string_head ? "an import's path cannot hold \\( )" : "");
        }
        if (previous() == keyword_do || previous() == keyword_else) {
            return expected(fmt::format("'{{' after '{}'", text(at_ - 1)));
        }
        if (previous() == colon) {
            return expected(fmt::format("a value after '{}:'", text(at_ - 2)));
        }
        const bool wants_value =
            is_among(previous(), {declare, assign, join, comparator, plus, minus, sign, times, divide, keyword_and,
                                  keyword_or, keyword_not, keyword_if, keyword_in, keyword_while});
        const auto opener = innermost_bracket();
        const bool wants_field = previous() == comma && opener && kind(*opener + 1) == label;
        if (wants_value || (found() != end && !wants_field && is_among(previous(), {open_paren, open_list, comma}))) {
            const bool is_path = previous() == divide || found() == divide;
            return expected(fmt::format("a value after '{}'", text(at_ - 1)),
                            is_path ? "a file name goes in double quotes" : "");
        }
        return std::nullopt;
    }

    std::optional<std::size_t> innermost_bracket() const {
        std::vector<std::size_t> open;
        for (std::size_t at = 0; at < at_; ++at) {
            if (is_opener(kind(at))) {
                open.push_back(at);
            } else if (is_closer(kind(at)) && !open.empty()) {
                open.pop_back();
            }
        }
        return open.empty() ? std::nullopt : std::optional(open.back());
    }

    std::optional<Diagnostic> bracket_fault() const {
        const auto opener = innermost_bracket();
        if (!opener) {
            return fault_outside_brackets();
        }
        const char closer = ")]}"[std::string_view("([{").find(text(*opener))];
        if (found() == end) {
            return error_at(tokens_[*opener].span, {fmt::format("this '{}' is never closed", text(*opener)),
                                                    fmt::format("add the matching '{}'", closer)});
        }
        if (found() == declare || found() == assign) {
            return here({fmt::format("{} cannot stand inside brackets", found_words()),
                         "a body with statements goes in { }; an option is written label: value"});
        }
        if (kind(*opener + 1) == label && closer == ')') {
            return expected(previous() == comma ? "a field" : "',' or ')'", "a record reads (title: \"Intro\", at: 3)");
        }
        return expected(closer == ']' ? "',' or ']'" : fmt::format("'{}'", closer), leftover_hint());
    }

    std::optional<Diagnostic> fault_outside_brackets() const {
        if (is_closer(found())) {
            return here({fmt::format("this {} closes nothing", found_words())});
        }
        if (kind(0) == keyword_do && previous() == close_brace) {
            return expected("'while' after the block of 'do'");
        }
        if (is_among(kind(0), {keyword_if, keyword_for, keyword_while}) && previous() != close_brace) {
            return expected("'{' to open the block", leftover_hint());
        }
        return std::nullopt;
    }

    std::string leftover_hint() const {
        switch (found()) {
            case comma:
                return "arguments are separated by spaces; a list goes in [ ]";
            case declare:
            case assign:
                return "only names stand left of it; an option is written label: value";
            case keyword_else:
                return "else follows the block of an if";
            case open_parameters:
                return "to apply a sub-expression to a list, put |> map before it";
            case colon:
            case label:
                return "an option follows a command, as label: value";
            case open_paren:
                return previous() == close_paren ? "parameters go in square brackets: [x] ( … )" : "";
            case identifier:
            case command_name:
                if (text(at_) == "elif" || text(at_) == "elseif") {
                    return "write else if";
                }
                if (previous() == number && is_unit(text(at_))) {
                    return "a unit follows its number with no space";
                }
                [[fallthrough]];
            default:
                return previous() == identifier ? "a command inside an expression needs ( ): 1 + (duration clip)"
                                                : "is a |>, a comma or a line break missing before it?";
        }
    }

    std::span<const Token> tokens_;
    std::size_t at_;
    const SourceFile& file_;
};

}  // namespace

Diagnostic describe_syntax_error(std::span<const Token> statement, std::size_t at, const SourceFile& file) {
    return SyntaxError(statement, at, file).describe();
}

ast::Statement broken_statement(std::span<const Token> statement, const SourceFile& file) {
    ast::BrokenStatement broken{.is_import = statement.front().kind == keyword_import};
    const auto is_name = [](const Token& token) { return is_among(token.kind, {identifier, command_name, label}); };
    const auto note = [&](const Token& token) {
        broken.names.push_back({std::string(file.text(token.span)), token.span});
    };
    // Whatever stands before the first `:=` may have been meant as a name: `my clip := …`, `a : = …`.
    const auto sign_of_assignment = std::find_if(statement.begin(), statement.end(), [](const Token& token) {
        return is_among(token.kind, {declare, assign, colon, pipe, end}) || is_opener(token.kind);
    });
    if (sign_of_assignment != statement.end() && is_among(sign_of_assignment->kind, {declare, assign, colon})) {
        for (const Token& token : std::span(statement.begin(), sign_of_assignment)) {
            if (is_name(token)) {
                note(token);
            }
        }
    }
    const Token& last = statement[statement.size() - (statement.size() > 1 && statement.back().kind == end ? 2 : 1)];
    return {statement.front().span.through(last.span), std::move(broken)};
}

}  // namespace vidlang
