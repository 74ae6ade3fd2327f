#include "cli/lsp/call_context.h"

#include <algorithm>
#include <span>

#include "ast/syntax/token_pass.h"

namespace vidlang::lsp {
namespace {

bool ends_operand(TokenKind kind) {
    return (kind <= TokenKind::self_star && kind != TokenKind::label) || is_closer(kind) ||
           kind == TokenKind::invalid || kind == TokenKind::string_tail;
}

bool begins_argument(TokenKind kind) {
    using enum TokenKind;
    return (kind <= self_star && kind != field) ||
           is_among(kind, {string_head, open_paren, open_list, open_parameters, sign, keyword_not, invalid});
}

/// A command that has no argument yet is still a plain name to the parser.
bool is_callee(const ScriptOutcome& script, std::span<const Token> tokens, std::size_t at) {
    using enum TokenKind;
    if (tokens[at].kind != identifier) {
        return tokens[at].kind == command_name;
    }
    if (at > 0 && !is_among(tokens[at - 1].kind, {declare, assign, open_paren, open_list, comma, keyword_in})) {
        return false;
    }
    const Symbol symbol = symbol_of(script, tokens[at]);
    return symbol.command != nullptr || symbol.type.is(TypeKind::function);
}

/// `arguments` leaves out what is inside brackets.
void count_arguments(CallContext& call, std::span<const Token> arguments, const SourceFile& file,
                     std::uint32_t offset) {
    std::size_t count = 0;
    TokenKind before = TokenKind::command_name;
    for (const Token& token : arguments) {
        if (token.kind == TokenKind::label) {
            call.label = file.text(token.span);
        } else if (begins_argument(token.kind) && ends_operand(before)) {
            ++count;
            call.label = {};
        }
        // A function's body belongs to its parameters.
        before =
            before == TokenKind::open_parameters && token.kind == TokenKind::close_list ? TokenKind::sign : token.kind;
    }
    const bool is_between =
        !call.is_nested && ends_operand(before) && (arguments.empty() || arguments.back().span.end < offset);
    call.position += is_between || count == 0 ? count : count - 1;
    call.label = is_between ? std::string_view() : call.label;
}

CallContext context_of(const ScriptOutcome& script, const Token& callee, bool is_piped,
                       std::span<const Token> arguments) {
    CallContext call{script.sources[0].text(callee.span), symbol_of(script, callee)};
    const Command* command = call.callee.command;
    const bool takes_stream =
        command != nullptr && command->defaults_to_stream &&
        (arguments.empty() ||
         is_among(arguments[0].kind, {TokenKind::string, TokenKind::string_head, TokenKind::invalid}));
    call.position = is_piped || takes_stream ? 1 : 0;
    return call;
}

}  // namespace

const Parameter* CallContext::parameter() const {
    if (callee.command == nullptr) {
        return nullptr;
    }
    return label.empty() ? callee.command->parameter_at(position) : callee.command->option(label);
}

std::vector<Token> statement_so_far(const ScriptOutcome& script, std::uint32_t offset) {
    const std::vector<Token>& all = script.program.files.front().tokens;
    std::vector<Token> tokens;
    auto token = std::partition_point(all.begin(), all.end(), [&](const Token& t) { return t.span.begin < offset; });
    while (token != all.begin() && !is_among(token[-1].kind, {TokenKind::end, TokenKind::open_brace})) {
        --token;
        if (!is_hidden(token->kind)) {
            tokens.push_back(*token);
        }
    }
    std::reverse(tokens.begin(), tokens.end());
    return tokens;
}

std::optional<CallContext> call_at(const ScriptOutcome& script, std::uint32_t offset) {
    const std::vector<Token> tokens = statement_so_far(script, offset);
    std::vector<Token> arguments;
    std::size_t depth = 0;
    bool is_nested = false;
    bool is_in_earlier_item = false;
    for (std::size_t at = tokens.size(); at-- > 0;) {
        const Token& token = tokens[at];
        if (depth > 1 || (depth == 1 && !is_opener(token.kind))) {
            depth = depth + (is_closer(token.kind) ? 1 : 0) - (is_opener(token.kind) ? 1 : 0);
            continue;
        }
        if (depth == 0 && is_opener(token.kind)) {
            arguments.clear();
            is_nested = true;
            is_in_earlier_item = false;
        } else if (!is_in_earlier_item && token.span.end < offset && is_callee(script, tokens, at)) {
            std::reverse(arguments.begin(), arguments.end());
            CallContext call = context_of(script, token, at > 0 && tokens[at - 1].kind == TokenKind::pipe, arguments);
            call.is_nested = is_nested;
            count_arguments(call, arguments, script.sources[0], offset);
            return call;
        }
        is_in_earlier_item = is_in_earlier_item || is_among(token.kind, {TokenKind::pipe, TokenKind::comma});
        depth = is_closer(token.kind) ? 1 : 0;
        arguments.push_back(token);
    }
    return std::nullopt;
}

}  // namespace vidlang::lsp
