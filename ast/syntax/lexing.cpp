#include <VidLangLexer.h>

#include "ast/source/script_limits.h"
#include "ast/syntax/token_pass.h"
#include "ast/syntax/token_types.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using vidlang_grammar::VidLangLexer;

/// Gives the lexer characters straight from UTF-8, at byte offsets, so that its tokens' positions are spans already.
class Utf8Stream : public antlr4::CharStream {
public:
    explicit Utf8Stream(std::string_view text) : text_(text), rest_(text) {}

    /// The lexer only ever asks for the next character.
    std::size_t LA(ssize_t /*ahead*/) override {
        std::string_view rest = rest_;
        if (index() == quote_at_) {
            return '"';
        }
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

    /// Goes back to the `)` at `offset`, and shows it as the start of a string.
    void resume_string(std::size_t offset) {
        seek(offset);
        quote_at_ = offset;
    }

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
    std::size_t quote_at_ = std::string_view::npos;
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

class TokenCollector {
public:
    explicit TokenCollector(const SourceFile& file) : file_(file), input_(file.text()) {}

    std::vector<Token> collect() && {
        VidLangLexer lexer(&input_);
        lexer.removeErrorListeners();
        for (auto token = lexer.nextToken(); token->getType() != antlr4::Token::EOF && opened_ < hopeless_nesting;
             token = lexer.nextToken()) {
            take(token->getType(), static_cast<std::uint32_t>(token->getStartIndex()),
                 static_cast<std::uint32_t>(token->getStopIndex() + 1));
        }
        if (opened_ < hopeless_nesting) {
            give_up_strings();
        }
        return std::move(tokens_);
    }

private:
    /// A string whose `\(` has been met, and whose closing quote has not.
    struct OpenString {
        std::size_t head;
        /// With that of the `\(`. At 0 the string's own text goes on.
        std::size_t open_parens = 1;
    };

    void take(std::size_t type, std::uint32_t begin, std::uint32_t end) {
        if (!strings_.empty() && strings_.back().open_parens == 0) {
            take_rest_of_string(type, begin + 1, end);
        } else if (type == VidLangLexer::NUMBER_JOIN) {
            add(TokenKind::number, begin, end - 2);
            add(TokenKind::join, end - 2, end);
        } else if (type == VidLangLexer::STRING_HEAD) {
            strings_.push_back({tokens_.size()});
            add(TokenKind::string_head, begin, end - 1);
            add(TokenKind::open_paren, end - 1, end);
        } else {
            add(kind_of_grammar_type(type), begin, end);
            if (!strings_.empty()) {
                follow_inside_string(tokens_.back());
            }
        }
    }

    void follow_inside_string(const Token& token) {
        if (token.kind == TokenKind::open_paren) {
            ++strings_.back().open_parens;
        } else if (token.kind == TokenKind::close_paren && --strings_.back().open_parens == 0) {
            input_.resume_string(token.span.begin);
        } else if (file_.text(token.span) == "\n") {
            give_up_strings();
        }
    }

    void take_rest_of_string(std::size_t type, std::uint32_t begin, std::uint32_t end) {
        if (type == VidLangLexer::STRING_HEAD) {
            strings_.back().open_parens = 1;
            add(TokenKind::string_middle, begin, end - 1);
            add(TokenKind::open_paren, end - 1, end);
            return;
        }
        add(TokenKind::string_tail, begin, end);
        if (type == VidLangLexer::STRING) {
            strings_.pop_back();
        } else {
            give_up_strings();
        }
    }

    /// A string ends on its own line, with all that is interpolated in it.
    void give_up_strings() {
        if (!strings_.empty()) {
            tokens_[strings_.front().head].kind = TokenKind::invalid;
        }
        strings_.clear();
    }

    void add(TokenKind kind, std::uint32_t begin, std::uint32_t end) {
        tokens_.push_back({kind, {file_.id(), begin, end}});
        opened_ = opened_in_a_row(kind, opened_);
    }

    const SourceFile& file_;
    Utf8Stream input_;
    std::vector<Token> tokens_;
    std::vector<OpenString> strings_;
    std::size_t opened_ = 0;
};

}  // namespace

std::vector<Token> lex(const SourceFile& file) {
    return TokenCollector(file).collect();
}

}  // namespace vidlang
