#include <unordered_map>

#include "ast/syntax/token_pass.h"

namespace vidlang {
namespace {

using enum TokenKind;

bool is_atom(TokenKind kind) {
    return is_among(kind, {identifier, discard, number, string, boolean, stream, self_star});
}

bool starts_operand(TokenKind kind) {
    return is_atom(kind) || is_among(kind, {open_paren, open_list, string_head, keyword_not});
}

class RoleAssigner {
public:
    RoleAssigner(std::vector<Token>& tokens, const SourceFile& file) : file_(file) {
        for (Token& token : tokens) {
            if (!is_hidden(token.kind)) {
                tokens_.push_back(&token);
            }
        }
    }

    void assign_all() {
        for (std::size_t at = 0; at < tokens_.size(); ++at) {
            tokens_[at]->kind = role_of(at);
            advance(at);
        }
    }

private:
    /// What is under way inside one pair of brackets.
    struct Level {
        bool is_block = true;
        bool in_arguments = false;
        bool in_header = false;
        bool in_reassignment = false;
        bool is_record = false;
    };

    TokenKind kind(std::size_t at) const { return at < tokens_.size() ? tokens_[at]->kind : end; }
    std::string_view text(std::size_t at) const { return file_.text(tokens_[at]->span); }
    /// The first token wraps round to `end`, as if a statement came before it.
    TokenKind before(std::size_t at) const { return kind(at - 1); }
    bool follows_operand(std::size_t at) const {
        return is_atom(before(at)) || is_closer(before(at)) || is_among(before(at), {field, string_tail});
    }

    bool is_label(std::size_t at) const {
        const bool is_word = kind(at) == identifier || (kind(at) >= keyword_if && kind(at) <= keyword_import);
        const bool may_name_field = is_among(kind(at), {string, boolean}) && is_among(before(at), {open_paren, comma});
        return (is_word || kind(at) == stream || may_name_field) && kind(at + 1) == colon;
    }

    bool touches_operand(std::size_t at) const {
        return follows_operand(at) && tokens_[at - 1]->span.end == tokens_[at]->span.begin;
    }

    /// A space before it, and none after.
    bool is_spaced_like_sign(std::size_t at) const {
        return at + 1 < tokens_.size() && tokens_[at - 1]->span.end < tokens_[at]->span.begin &&
               tokens_[at]->span.end == tokens_[at + 1]->span.begin && kind(at + 1) != end;
    }

    bool operand_follows(std::size_t at) const {
        return (starts_operand(kind(at + 1)) && !is_label(at + 1)) || is_among(kind(at + 1), {times, plus, minus});
    }

    TokenKind role_of(std::size_t at) const {
        const Level& level = levels_.back();
        if (is_label(at)) {
            return label;
        }
        switch (kind(at)) {
            case identifier:
                return before(at) == pipe || (starts_assignable(at) && has_argument(at)) ? command_name : identifier;
            case plus:
            case minus:
                return !follows_operand(at) || (level.in_arguments && is_spaced_like_sign(at)) ? sign : kind(at);
            case times:
                return !follows_operand(at) || (level.in_arguments && !operand_follows(at)) ? self_star : times;
            case open_list:
                return starts_sub_expression(at) ? open_parameters : open_list;
            case field:
                return touches_operand(at) ? field : invalid;
            case invalid:
                // A field whose name is still to be typed leaves its statement whole, so that an editor can offer
                // names.
                return text(at) == "." && touches_operand(at) && before(at) != number ? field : invalid;
            default:
                return kind(at);
        }
    }

    bool starts_assignable(std::size_t at) const {
        return is_among(before(at), {end, open_brace, declare, assign, open_paren, open_list, keyword_if, keyword_in,
                                     keyword_while}) ||
               (before(at) == comma && !levels_.back().is_block) ||
               (before(at) == colon && levels_.back().is_record && !levels_.back().in_arguments);
    }

    /// `max -1` and `concat * b` are calls, but `n -1` and `n * b` are arithmetic. Only the name tells them apart.
    bool has_argument(std::size_t at) const {
        const TokenKind next = kind(at + 1);
        if (starts_operand(next) || is_label(at + 1)) {
            return true;
        }
        const bool may_be_sign = is_among(next, {plus, minus}) && is_spaced_like_sign(at + 1);
        if (!may_be_sign && (next != times || !levels_.back().in_reassignment)) {
            return false;
        }
        if (is_atom(kind(at + 2)) && starts_operand(kind(at + 3))) {
            return true;
        }
        if (const auto declared = is_function_.find(text(at)); declared != is_function_.end()) {
            return declared->second;
        }
        // A name that this file has not declared is a command, unless an import brought it.
        return may_be_sign || !has_import_ || !operand_follows(at + 1);
    }

    bool starts_sub_expression(std::size_t at) const {
        do {
            if (!is_among(kind(at + 1), {identifier, discard})) {
                return false;
            }
            at += 2;
        } while (kind(at) == comma);
        return kind(at) == close_list &&
               (kind(at + 1) == open_paren || (kind(at + 1) == open_brace && !levels_.back().in_header));
    }

    void advance(std::size_t at) {
        const TokenKind current = kind(at);
        if (current == end) {
            while (!levels_.back().is_block) {
                levels_.pop_back();
            }
            levels_.back() = {};
        } else if (is_opener(current)) {
            levels_.back().in_header &= current != open_brace;
            const bool is_block = current == open_brace;
            levels_.push_back({.is_block = is_block,
                               .in_reassignment = !is_block && levels_.back().in_reassignment,
                               .is_record = current == open_paren && is_label(at + 1)});
        } else if (is_closer(current) && levels_.size() > 1 && levels_.back().is_block == (current == close_brace)) {
            levels_.pop_back();
        }
        Level& level = levels_.back();
        level.in_arguments = current == command_name || (level.in_arguments && current != comma);
        level.in_header |= is_among(current, {keyword_if, keyword_for, keyword_while});
        level.in_reassignment |= current == assign;
        has_import_ |= current == keyword_import;
        note_declarations(at);
    }

    void note_declarations(std::size_t at) {
        if (kind(at) == declare || kind(at) == keyword_in) {
            const bool function = kind(at) == declare && gives_function(at + 1);
            for (; is_among(before(at), {identifier, discard, comma}); --at) {
                is_function_[text(at - 1)] = function;
            }
        } else if (kind(at) == open_parameters) {
            while (kind(++at) != close_list) {
                is_function_[text(at)] = false;
            }
        }
    }

    bool gives_function(std::size_t at) const {
        if (kind(at) == identifier && kind(at + 1) == end) {
            const auto declared = is_function_.find(text(at));
            return declared == is_function_.end() || declared->second;
        }
        return kind(at) == open_list && starts_sub_expression(at);
    }

    const SourceFile& file_;
    std::vector<Token*> tokens_;
    std::vector<Level> levels_{Level{}};
    /// By each name's latest declaration so far.
    std::unordered_map<std::string_view, bool> is_function_;
    bool has_import_ = false;
};

}  // namespace

void assign_roles(std::vector<Token>& tokens, const SourceFile& file) {
    RoleAssigner(tokens, file).assign_all();
}

}  // namespace vidlang
