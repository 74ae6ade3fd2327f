#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "ast/source/script_limits.h"
#include "ast/syntax/token_pass.h"

namespace vidlang {
namespace {

using enum TokenKind;

/// Pairs brackets as their writer most likely meant them.
class BracketMatcher {
public:
    explicit BracketMatcher(const std::vector<Token>& tokens) : tokens_(tokens), paired_(tokens.size()) {}

    /// For each token, whether it is a bracket that has a partner.
    std::vector<bool> match() && {
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            if (is_opener(tokens_[at].kind)) {
                open_.push_back(at);
                braces_ += tokens_[at].kind == open_brace ? 1 : 0;
            } else if (tokens_[at].kind == close_brace) {
                close_block(at);
            } else if (is_closer(tokens_[at].kind)) {
                close_bracket(at);
            }
        }
        return std::move(paired_);
    }

private:
    bool is_open(std::size_t from_top, TokenKind kind) const {
        return from_top < open_.size() && tokens_[open_[open_.size() - 1 - from_top]].kind == kind;
    }

    void close_block(std::size_t at) {
        if (braces_ == 0) {
            return;
        }
        while (!is_open(0, open_brace)) {
            open_.pop_back();
        }
        --braces_;
        pair_with_top(at);
    }

    void close_bracket(std::size_t at) {
        if (open_.empty() || is_open(0, open_brace)) {
            return;
        }
        const TokenKind wanted = tokens_[at].kind == close_paren ? open_paren : open_list;
        if (!is_open(0, wanted) && is_open(1, wanted)) {
            open_.pop_back();
        }
        pair_with_top(at);
    }

    void pair_with_top(std::size_t at) {
        paired_[at] = true;
        paired_[open_.back()] = true;
        open_.pop_back();
    }

    const std::vector<Token>& tokens_;
    std::vector<bool> paired_;
    std::vector<std::size_t> open_;
    std::size_t braces_ = 0;
};

class EndMarker {
public:
    EndMarker(const std::vector<Token>& tokens, const SourceFile& file)
        : tokens_(tokens), file_(file), paired_(BracketMatcher(tokens).match()) {}

    std::vector<Token> mark(Diagnostics& diagnostics) && {
        marked_.reserve(tokens_.size() + 1);
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            take(at);
            if (open_.size() > max_nesting) {
                diagnostics.report(Code::limit, tokens_[at].span,
                                   fmt::format("brackets and blocks nest deeper than the limit of {}", max_nesting),
                                   "give the inner parts names of their own");
                marked_.resize(whole_statements_);
                return std::move(marked_);
            }
        }
        imply_end(static_cast<std::uint32_t>(file_.text().size()));
        return std::move(marked_);
    }

private:
    struct Bracket {
        bool is_block;
        bool is_closed;
        bool follows_do;
    };

    void take(std::size_t at) {
        Token token = tokens_[at];
        if (token.kind == line_break) {
            token.kind = role_of_break(at);
        } else if (is_opener(token.kind)) {
            open_.push_back({token.kind == open_brace, paired_[at], previous_ == keyword_do});
        } else if (is_closer(token.kind) && paired_[at]) {
            close(token);
        }
        emit(token);
    }

    void close(Token closer) {
        if (closer.kind == close_brace) {
            imply_end(closer.span.begin);
        }
        forget_unclosed();
        closed_do_ = open_.back().follows_do;
        open_.pop_back();
    }

    void emit(Token token) {
        marked_.push_back(token);
        previous_ = is_hidden(token.kind) ? previous_ : token.kind;
        if (token.kind == end) {
            forget_unclosed();
            whole_statements_ = open_.empty() ? marked_.size() : whole_statements_;
        }
    }

    void imply_end(std::uint32_t offset) {
        if (previous_ != end && previous_ != open_brace) {
            emit({end, {file_.id(), offset, offset}});
        }
    }

    void forget_unclosed() {
        while (!open_.empty() && !open_.back().is_block && !open_.back().is_closed) {
            open_.pop_back();
        }
    }

    bool is_inside_brackets() const {
        const auto decides = [](const Bracket& bracket) { return bracket.is_block || bracket.is_closed; };
        const auto innermost = std::find_if(open_.rbegin(), open_.rend(), decides);
        return innermost != open_.rend() && !innermost->is_block;
    }

    TokenKind role_of_break(std::size_t at) {
        const bool is_semicolon = file_.text(tokens_[at].span) == ";";
        if (is_inside_brackets()) {
            return is_semicolon ? invalid : line_break;
        }
        if (previous_ == end || previous_ == open_brace) {
            return line_break;
        }
        return is_semicolon || !continues_after(at) ? end : line_break;
    }

    bool continues_after(std::size_t at) {
        // A run of blank lines is searched once.
        next_ = std::max(next_, at);
        while (next_ < tokens_.size() && is_hidden(tokens_[next_].kind)) {
            ++next_;
        }
        const TokenKind next = kind_at(next_);
        if (is_among(next, {pipe, keyword_else, open_brace}) || previous_ == keyword_else ||
            (next == keyword_while && previous_ == close_brace && closed_do_)) {
            return true;
        }
        const bool in_unclosed = !open_.empty() && !open_.back().is_block;
        const bool is_unfinished = is_among(previous_, {declare, assign, pipe, join}) ||
                                   (in_unclosed && (previous_ == comma || is_opener(previous_)));
        return is_unfinished && !must_start_statement(next_);
    }

    bool must_start_statement(std::size_t at) const {
        if (is_among(kind_at(at), {end, keyword_if, keyword_for, keyword_while, keyword_do, keyword_import})) {
            return true;
        }
        const std::size_t farthest = at + max_nesting;
        while (at < farthest && is_among(kind_at(at), {identifier, discard}) && kind_at(at + 1) == comma) {
            at += 2;
        }
        return is_among(kind_at(at), {identifier, discard}) && is_among(kind_at(at + 1), {declare, assign});
    }

    TokenKind kind_at(std::size_t at) const { return at < tokens_.size() ? tokens_[at].kind : end; }

    const std::vector<Token>& tokens_;
    const SourceFile& file_;
    std::vector<bool> paired_;
    std::vector<Token> marked_;
    std::vector<Bracket> open_;
    TokenKind previous_ = end;
    bool closed_do_ = false;
    std::size_t next_ = 0;
    std::size_t whole_statements_ = 0;
};

}  // namespace

std::vector<Token> mark_statement_ends(const std::vector<Token>& tokens, const SourceFile& file,
                                       Diagnostics& diagnostics) {
    return EndMarker(tokens, file).mark(diagnostics);
}

}  // namespace vidlang
