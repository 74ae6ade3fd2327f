#include "ast/syntax/token_types.h"

#include <array>

#include <VidLangParser.h>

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
    TOKEN_TYPE(field, FIELD),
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
    TOKEN_TYPE(string_head, STRING_HEAD),
    TOKEN_TYPE(string_middle, STRING_MIDDLE),
    TOKEN_TYPE(string_tail, STRING_TAIL),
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

}  // namespace vidlang
