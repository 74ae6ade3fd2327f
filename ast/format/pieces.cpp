#include "ast/format/pieces.h"

#include <algorithm>
#include <span>
#include <utility>

#include "ast/syntax/token_pass.h"

namespace vidlang {
namespace {

std::vector<Piece> pieces_as_written(const std::vector<Token>& tokens, const SourceFile& file) {
    std::vector<Piece> pieces;
    std::vector<std::size_t> open;
    int breaks = 0;
    bool statement_is_due = true;
    for (const Token& token : tokens) {
        const std::string_view text = file.text(token.span);
        if (token.kind == TokenKind::end || token.kind == TokenKind::line_break) {
            breaks += text == "\n" ? 1 : 0;
            statement_is_due = statement_is_due || token.kind == TokenKind::end;
            continue;
        }
        Piece& piece = pieces.emplace_back(Piece{token.kind, text, std::min(std::exchange(breaks, 0), 2)});
        if (token.kind == TokenKind::comment) {
            piece.text = text.substr(0, text.find_last_not_of(" \t") + 1);
            continue;
        }
        piece.starts_statement = statement_is_due && token.kind != TokenKind::close_brace;
        statement_is_due = token.kind == TokenKind::open_brace;
        if (is_opener(token.kind)) {
            open.push_back(pieces.size() - 1);
        } else if (is_closer(token.kind)) {
            piece.partner = open.back();
            pieces[open.back()].partner = pieces.size() - 1;
            open.pop_back();
        }
    }
    return pieces;
}

void adjust_break(Piece& before, Piece& piece) {
    using enum TokenKind;
    if (piece.starts_statement) {
        piece.breaks = std::max(piece.breaks, before.kind == open_brace ? 0 : 1);
    } else if (before.kind == keyword_else ||
               (is_among(piece.kind, {open_brace, keyword_else, keyword_while, comma}) && before.kind != comment)) {
        piece.breaks = piece.kind == comment ? piece.breaks : 0;
    } else if (before.kind == pipe && piece.kind != comment && piece.breaks > 0) {
        before.breaks = std::max(before.breaks, 1);
        piece.breaks = 0;
    }
    if (is_opener(before.kind) || is_closer(piece.kind)) {
        piece.breaks = std::min(piece.breaks, 1);
    }
}

/// A block that does not fit on one line has its braces apart from its statements.
void spread_block(std::vector<Piece>& pieces, std::size_t closer) {
    const std::size_t first = pieces[closer].partner + 1;
    const std::span<const Piece> rest(pieces.data() + first, closer - first + 1);
    if (first == closer) {
        pieces[closer].breaks = 0;
    } else if (std::any_of(rest.begin(), rest.end(), [](const Piece& piece) { return piece.breaks > 0; })) {
        pieces[first].breaks = pieces[first].kind == TokenKind::comment ? pieces[first].breaks : 1;
        pieces[closer].breaks = 1;
    }
}

}  // namespace

std::vector<Piece> broken_into_lines(const std::vector<Token>& tokens, const SourceFile& file) {
    std::vector<Piece> pieces = pieces_as_written(tokens, file);
    for (std::size_t at = 1; at < pieces.size(); ++at) {
        adjust_break(pieces[at - 1], pieces[at]);
        if (pieces[at].kind == TokenKind::close_brace) {
            spread_block(pieces, at);
        }
    }
    return pieces;
}

}  // namespace vidlang
