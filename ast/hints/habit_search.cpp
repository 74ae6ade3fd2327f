#include "ast/hints/habit_search.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/hints/line_rewriting.h"
#include "ast/syntax/tree_walk.h"

namespace vidlang {
namespace {

// These bound the work for one file, so that a hint never holds up an editor.
constexpr int most_trials = 12;
constexpr std::size_t most_tried_bytes = 300'000;
constexpr std::size_t most_lines_a_trial = 200;
/// A line counts once for each habit that is applied to it, since the table is then gone through again.
constexpr std::size_t most_searched_bytes = 150'000;

/// A rewritten line may be valid and still be misread, as `print xs[0]` is. The warning for that has its own fix.
bool heed_warning(std::string& code, const std::vector<Diagnostic>& faults) {
    const auto is_fixable = [](const Diagnostic& fault) { return fault.severity() == Severity::warning && fault.fix; };
    if (faults.empty() || !std::ranges::all_of(faults, is_fixable)) {
        return false;
    }
    const Fix fix = faults.back().fix.value_or(Fix());
    code.replace(fix.span.begin, fix.span.end - fix.span.begin, fix.text);
    return true;
}

class HabitSearch {
public:
    explicit HabitSearch(std::vector<ScriptLine>& lines) : lines_(lines), states_(lines.size()) {}

    std::vector<LineState> run(const Findings& findings, const TextTrial& try_text) {
        for (const ScriptLine& line : lines_) {
            places_.push_back({line.whole.begin, line.span.begin, line.whole.end});
        }
        distribute(findings);
        std::size_t tried_bytes = 0;
        for (int trial = 0; trial < most_trials && tried_bytes < most_tried_bytes && rewrite_faulty_lines(); ++trial) {
            const std::string text = joined_lines();
            tried_bytes += text.size();
            distribute(try_text(text));
        }
        return std::move(states_);
    }

private:
    /// Where a line lies in the text that was last checked.
    struct Place {
        std::size_t begin;
        std::size_t code;
        std::size_t end;
    };

    std::string joined_lines() {
        std::string text;
        for (std::size_t at = 0; at < lines_.size(); ++at) {
            const std::size_t begin = text.size();
            text += lines_[at].text() + '\n';
            places_[at] = {begin, begin + lines_[at].code_offset(), text.size()};
        }
        return text;
    }

    /// The first line that ends at or after `offset`.
    std::size_t line_from(std::size_t offset) const {
        const auto next = std::ranges::upper_bound(places_, offset, {}, &Place::begin);
        const auto at = static_cast<std::size_t>(next - places_.begin());
        return at > 0 && offset <= places_[at - 1].end ? at - 1 : at;
    }

    void distribute(const Findings& findings) {
        for (LineState& state : states_) {
            state.faults.clear();
            state.is_unchecked = findings.is_partial;
        }
        for (const Diagnostic& fault : findings.faults) {
            const std::size_t at = line_from(fault.span.begin);
            if (at == lines_.size() || fault.span.begin < places_[at].begin) {
                continue;
            }
            const auto in_code = [&](std::size_t offset) {
                const std::size_t start = places_[at].code;
                return static_cast<std::uint32_t>(std::clamp(offset, start, start + lines_[at].code.size()) - start);
            };
            Diagnostic& kept = states_[at].faults.emplace_back(fault);
            kept.span = {0, in_code(fault.span.begin), in_code(fault.span.end)};
            if (kept.fix) {
                kept.fix->span = {0, in_code(fault.fix->span.begin), in_code(fault.fix->span.end)};
            }
        }
        for (const Span statement : findings.broken) {
            bool is_past_fault = false;
            for (std::size_t at = line_from(statement.begin); at < lines_.size() && places_[at].code < statement.end;
                 ++at) {
                states_[at].is_unchecked |= is_past_fault;
                is_past_fault |= !states_[at].faults.empty();
            }
        }
    }

    bool rewrite_faulty_lines() {
        std::set<std::string> coming_names;
        std::size_t tried = 0;
        bool has_changed = false;
        std::size_t block_end = 0;
        for (std::size_t at = 0;
             at < lines_.size() && tried < most_lines_a_trial && searched_bytes_ < most_searched_bytes; ++at) {
            LineState& state = states_[at];
            const bool is_in_new_block = at > 0 && at <= block_end;
            if (!is_in_new_block && !needs_rewriting(at, coming_names)) {
                continue;
            }
            ++tried;
            const std::size_t applied_before = state.applied.size();
            if (rewrite_line(lines_[at].code, state.faults, state.applied) ||
                heed_warning(lines_[at].code, state.faults)) {
                has_changed = true;
                coming_names.merge(names_given_by(lines_[at].code));
            }
            searched_bytes_ +=
                (1 + state.applied.size() - applied_before) * std::min(lines_[at].code.size(), longest_rewritten_line);
            if (!state.block_end && state.habit_that(Habit::Effect::opens_block) != nullptr) {
                state.block_end = close_indented_block(lines_, at);
                block_end = std::max(block_end, *state.block_end);
            }
        }
        return has_changed;
    }

    /// Not if it only lacks names that the lines above are about to declare.
    bool needs_rewriting(std::size_t at, const std::set<std::string>& coming_names) const {
        const LineState& state = states_[at];
        return std::ranges::any_of(state.faults, [&](const Diagnostic& fault) {
            if (fault.code == Code::undefined_name) {
                return !coming_names.contains(
                    lines_[at].code.substr(fault.span.begin, fault.span.end - fault.span.begin));
            }
            return fault.severity() == Severity::error || !state.applied.empty();
        });
    }

    std::vector<ScriptLine>& lines_;
    std::vector<LineState> states_;
    std::vector<Place> places_;
    std::size_t searched_bytes_ = 0;
};

/// The checker reports only the first use of each.
void add_unknown_names(const ParsedScript& parsed, const Analysis& analysis, const SourceFile& file,
                       std::vector<Diagnostic>& faults) {
    std::set<Span> reported;
    for (const Diagnostic& fault : faults) {
        reported.insert(fault.code == Code::undefined_name ? fault.span : Span());
    }
    std::set<std::string_view> assigned;
    for (const Span use : analysis.unresolved) {
        if (use.file != file.id()) {
            continue;
        }
        // Only the first assignment to a name is to become its declaration.
        const auto next = std::ranges::upper_bound(parsed.tokens, use, {}, &Token::span);
        const bool is_assigned = next != parsed.tokens.end() && next->kind == TokenKind::assign;
        if ((!is_assigned || assigned.insert(file.text(use)).second) && !reported.contains(use)) {
            faults.push_back({Code::undefined_name, use, fmt::format("'{}' is not defined", file.text(use))});
        }
    }
}

}  // namespace

const Habit* LineState::habit_that(Habit::Effect effect) const {
    const auto found = std::ranges::find(applied, effect, &Habit::effect);
    return found == applied.end() ? nullptr : *found;
}

Findings findings_of(const ParsedScript& parsed, const Analysis& analysis, const SourceFile& file,
                     const Diagnostics& diagnostics) {
    Findings findings{.is_partial = diagnostics.is_full()};
    std::ranges::copy_if(diagnostics.all(), std::back_inserter(findings.faults), [&](const Diagnostic& diagnostic) {
        const Code code = diagnostic.code;
        return diagnostic.span.file == file.id() && code != Code::limit &&
               (diagnostic.severity() == Severity::error || code == Code::unused_value || diagnostic.fix);
    });
    add_unknown_names(parsed, analysis, file, findings.faults);
    std::ranges::stable_sort(findings.faults, {}, &Diagnostic::span);
    walk_tree(parsed.script, {.statement = [&](const ast::Statement& statement) {
                  if (std::holds_alternative<ast::BrokenStatement>(statement.node)) {
                      findings.broken.push_back(statement.span);
                  }
              }});
    return findings;
}

std::vector<LineState> search_habits(std::vector<ScriptLine>& lines, const Findings& findings,
                                     const TextTrial& try_text) {
    return HabitSearch(lines).run(findings, try_text);
}

}  // namespace vidlang
