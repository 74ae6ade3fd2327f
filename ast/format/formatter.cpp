#include "ast/format/formatter.h"

#include <algorithm>

#include "ast/format/pieces.h"
#include "ast/syntax/token_pass.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t indent_width = 4;

struct Line {
    std::string code;
    /// The comment after the code. One on a line of its own counts as code.
    std::string_view remark;
};

class LineWriter {
public:
    explicit LineWriter(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {}

    std::vector<Line> write() && {
        for (std::size_t at = 0; at < pieces_.size(); ++at) {
            const Piece& piece = pieces_[at];
            if (at == 0 || piece.breaks > 0) {
                start_line(at);
            } else if (piece.kind == TokenKind::comment) {
                lines_.back().remark = piece.text;
                continue;
            } else if (takes_space(at)) {
                lines_.back().code += ' ';
            }
            lines_.back().code += piece.text;
            follow(at);
        }
        return std::move(lines_);
    }

private:
    /// The inside of a pair of brackets, or of the file.
    struct Level {
        std::size_t closer_indent = 0;
        std::size_t indent = 0;
        /// Of the further lines of the statement or item that is under way.
        std::size_t continuation = 1;
        bool is_block = true;
    };

    void start_line(std::size_t at) {
        indent_ = indent_of(at);
        lines_.resize(lines_.size() + (at == 0 ? 1 : pieces_[at].breaks));
        lines_.back().code.assign(indent_ * indent_width, ' ');
    }

    /// A comment is indented like the code that it comes before.
    std::size_t indent_of(std::size_t at) {
        next_code_ = std::max(next_code_, at);
        while (next_code_ < pieces_.size() && pieces_[next_code_].kind == TokenKind::comment) {
            ++next_code_;
        }
        const Level& level = levels_.back();
        if (next_code_ == pieces_.size() || starts_item(pieces_[next_code_])) {
            return level.indent;
        }
        using enum TokenKind;
        const TokenKind next = pieces_[next_code_].kind;
        if (is_closer(next)) {
            return next_code_ == at ? level.closer_indent : level.indent;
        }
        return is_among(next, {open_brace, keyword_else, keyword_while}) ? level.indent : level.continuation;
    }

    bool starts_item(const Piece& piece) const {
        return piece.starts_statement || (!levels_.back().is_block && !is_closer(piece.kind) &&
                                          (last_code_ == TokenKind::comma || is_opener(last_code_)));
    }

    void follow(std::size_t at) {
        const Piece& piece = pieces_[at];
        if (piece.kind == TokenKind::comment) {
            return;
        }
        if (starts_item(piece)) {
            levels_.back().continuation = indent_ + 1;
        }
        if (is_opener(piece.kind)) {
            const bool is_block = piece.kind == TokenKind::open_brace;
            // The block of an `if` or a loop belongs to its statement, however many lines the header takes.
            const std::size_t base = is_block && !is_function_body(at) ? levels_.back().indent : indent_;
            levels_.push_back({base, base + 1, base + 2, is_block});
        } else if (is_closer(piece.kind)) {
            levels_.pop_back();
        }
        last_code_ = piece.kind;
    }

    bool is_function_body(std::size_t opener) const {
        return opener > 0 && pieces_[opener - 1].kind == TokenKind::close_list &&
               pieces_[pieces_[opener - 1].partner].kind == TokenKind::open_parameters;
    }

    bool takes_space(std::size_t at) const {
        using enum TokenKind;
        const TokenKind before = pieces_[at - 1].kind;
        const TokenKind kind = pieces_[at].kind;
        if (is_among(before, {string_head, string_middle}) || is_among(kind, {string_middle, string_tail, field})) {
            return false;
        }
        if (before == open_paren || kind == close_paren) {
            return is_function_body(before == open_paren ? at - 1 : pieces_[at].partner);
        }
        return !is_among(before, {open_list, open_parameters, sign}) && !is_among(kind, {close_list, comma, colon}) &&
               (before != open_brace || kind != close_brace);
    }

    std::vector<Piece> pieces_;
    std::vector<Line> lines_;
    std::vector<Level> levels_{Level{}};
    std::size_t indent_ = 0;
    std::size_t next_code_ = 0;
    TokenKind last_code_ = TokenKind::end;
};

/// The remarks of neighbouring lines start in one column.
std::string with_aligned_remarks(const std::vector<Line>& lines) {
    std::string text;
    std::size_t column = 0;
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        text += line->code;
        if (line->remark.empty()) {
            column = 0;
        } else {
            const bool starts_run = column == 0;
            for (auto other = line; starts_run && other != lines.end() && !other->remark.empty(); ++other) {
                column = std::max(column, count_characters(other->code) + 2);
            }
            text.append(column - count_characters(line->code), ' ').append(line->remark);
        }
        text += '\n';
    }
    return text;
}

}  // namespace

std::string formatted(const std::vector<Token>& tokens, const SourceFile& file) {
    return with_aligned_remarks(LineWriter(broken_into_lines(tokens, file)).write());
}

}  // namespace vidlang
