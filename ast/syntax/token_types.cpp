#include "ast/syntax/token_types.h"

#include <algorithm>
#include <array>

#include <VidLangLexer.h>
#include <VidLangParser.h>

#include "ast/source/script_limits.h"
#include "ast/syntax/token_pass.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Types = vidlang_grammar::VidLangParser;

struct TokenType {
    TokenKind kind;
    std::size_t type;
    std::string_view name;
};

#define TOKEN_TYPE(kind, type)              \
    TokenType {                             \
        TokenKind::kind, Types::type, #type \
    }
constexpr std::array token_types{
    TOKEN_TYPE(identifier, IDENTIFIER),
    TOKEN_TYPE(command_name, COMMAND_NAME),
    TOKEN_TYPE(label, LABEL),
    TOKEN_TYPE(discard, DISCARD),
    TOKEN_TYPE(number, NUMBER),
    TOKEN_TYPE(string, STRING),
    TOKEN_TYPE(boolean, BOOLEAN),
    TOKEN_TYPE(stream, STREAM),
    TOKEN_TYPE(self_star, SELF_STAR),
    TOKEN_TYPE(keyword_if, IF),
    TOKEN_TYPE(keyword_else, ELSE),
    TOKEN_TYPE(keyword_for, FOR),
    TOKEN_TYPE(keyword_in, IN),
    TOKEN_TYPE(keyword_while, WHILE),
    TOKEN_TYPE(keyword_do, DO),
    TOKEN_TYPE(keyword_and, AND),
    TOKEN_TYPE(keyword_or, OR),
    TOKEN_TYPE(keyword_not, NOT),
    TOKEN_TYPE(keyword_import, IMPORT),
    TOKEN_TYPE(declare, DECLARE),
    TOKEN_TYPE(assign, ASSIGN),
    TOKEN_TYPE(pipe, PIPE),
    TOKEN_TYPE(join, JOIN),
    TOKEN_TYPE(comparator, COMPARATOR),
    TOKEN_TYPE(plus, PLUS),
    TOKEN_TYPE(minus, MINUS),
    TOKEN_TYPE(sign, SIGN),
    TOKEN_TYPE(times, TIMES),
    TOKEN_TYPE(divide, DIVIDE),
    TOKEN_TYPE(comma, COMMA),
    TOKEN_TYPE(colon, COLON),
    TOKEN_TYPE(open_paren, OPEN_PAREN),
    TOKEN_TYPE(close_paren, CLOSE_PAREN),
    TOKEN_TYPE(open_list, OPEN_LIST),
    TOKEN_TYPE(open_parameters, OPEN_PARAMETERS),
    TOKEN_TYPE(close_list, CLOSE_LIST),
    TOKEN_TYPE(open_brace, OPEN_BRACE),
    TOKEN_TYPE(close_brace, CLOSE_BRACE),
    TOKEN_TYPE(end, END),
    TOKEN_TYPE(line_break, LINE_BREAK),
    TOKEN_TYPE(comment, COMMENT),
    TOKEN_TYPE(invalid, INVALID),
};
#undef TOKEN_TYPE

static_assert([] {
    for (std::size_t at = 0; at < token_types.size(); ++at) {
        if (static_cast<std::size_t>(token_types[at].kind) != at) {
            return false;
        }
    }
    return token_types.back().kind == TokenKind::invalid;
}());

/// Gives the lexer characters straight from UTF-8, at byte offsets, so that its tokens' positions are spans already.
class Utf8Stream : public antlr4::CharStream {
public:
    explicit Utf8Stream(std::string_view text) : text_(text), rest_(text) {}

    /// The lexer only ever asks for the next character.
    std::size_t LA(ssize_t /*ahead*/) override {
        std::string_view rest = rest_;
        return rest.empty() ? antlr4::IntStream::EOF : take(rest);
    }
    void consume() override { take(rest_); }
    std::size_t index() override { return text_.size() - rest_.size(); }
    void seek(std::size_t offset) override { rest_ = text_.substr(offset); }
    std::size_t size() override { return text_.size(); }
    ssize_t mark() override { return -1; }
    void release(ssize_t /*marker*/) override {}
    std::string getText(const antlr4::misc::Interval& range) override {
        return std::string(text_.substr(static_cast<std::size_t>(range.a), range.length()));
    }
    std::string getSourceName() const override { return {}; }
    std::string toString() const override { return std::string(text_); }

private:
    static std::size_t take(std::string_view& text) {
        const auto byte = static_cast<unsigned char>(text.front());
        if (byte >= 0x80) {
            return take_character(text).value_or(U'\uFFFD');
        }
        text.remove_prefix(1);
        return byte;
    }

    std::string_view text_;
    std::string_view rest_;
};

/// A script this deep is refused at that statement, so megabytes more of it need not be read.
constexpr std::size_t hopeless_nesting = 50 * max_nesting;

/// Counts a token into the brackets that have opened with no closer or line between them.
std::size_t opened_in_a_row(TokenKind kind, std::size_t before) {
    if (is_closer(kind) || kind == TokenKind::line_break) {
        return 0;
    }
    return before + (is_opener(kind) ? 1 : 0);
}

}  // namespace

std::string_view token_name(TokenKind kind) {
    return token_types.at(static_cast<std::size_t>(kind)).name;
}

std::size_t grammar_type(TokenKind kind) {
    return token_types.at(static_cast<std::size_t>(kind)).type;
}

TokenKind kind_of_grammar_type(std::size_t type) {
    static constexpr auto kinds = [] {
        std::array<TokenKind, Types::END + 1> by_type{};
        for (const TokenType& entry : token_types) {
            by_type.at(entry.type) = entry.kind;
        }
        return by_type;
    }();
    return kinds.at(type);
}

std::vector<Token> lex(const SourceFile& file) {
    Utf8Stream input(file.text());
    vidlang_grammar::VidLangLexer lexer(&input);
    lexer.removeErrorListeners();
    std::vector<Token> tokens;
    std::size_t opened = 0;
    for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF && opened < hopeless_nesting;
         token = lexer.nextToken()) {
        const auto begin = static_cast<std::uint32_t>(token->getStartIndex());
        const auto end = static_cast<std::uint32_t>(token->getStopIndex() + 1);
        if (token->getType() == Types::NUMBER_JOIN) {
            tokens.push_back({TokenKind::number, {file.id(), begin, end - 2}});
            tokens.push_back({TokenKind::join, {file.id(), end - 2, end}});
        } else {
            tokens.push_back({kind_of_grammar_type(token->getType()), {file.id(), begin, end}});
        }
        opened = opened_in_a_row(tokens.back().kind, opened);
    }
    return tokens;
}

}  // namespace vidlang
