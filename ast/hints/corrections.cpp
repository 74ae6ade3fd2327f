#include "ast/hints/corrections.h"

#include <algorithm>
#include <array>
#include <span>

#include <fmt/format.h>

#include "ast/hints/excerpt.h"

namespace vidlang {
namespace {

constexpr std::size_t most_advice = 2;

/// The faults that a trial, which reads no media, is sure to find too.
bool shows_without_media(Code code) {
    using enum Code;
    constexpr std::array codes{syntax,         bad_number,         bad_escape,     undefined_name, out_of_scope,
                               redeclared,     type_mismatch,      argument_count, unknown_option, unknown_field,
                               misplaced_star, no_stream,          unused_value,   stray_index,    bad_import,
                               unpack_count,   conflicting_options};
    return std::ranges::count(codes, code) > 0;
}

bool is_error(const Diagnostic& diagnostic) {
    return diagnostic.severity() == Severity::error;
}

/// Puts what the search has found into the diagnostics.
class HabitReport {
public:
    HabitReport(const std::vector<ScriptLine>& lines, const std::vector<LineState>& states)
        : lines_(lines), states_(states) {}

    std::vector<Diagnostic> revised(std::vector<Diagnostic> all) const {
        for (std::size_t first = 0; first < lines_.size();) {
            std::size_t last = first;
            for (std::size_t at = first; at <= last; ++at) {
                last = std::max(last, states_[at].block_end.value_or(0));
            }
            if (is_mended(first, last)) {
                answer(first, last, all);
            } else {
                for (std::size_t at = first; at <= last; ++at) {
                    answer(at, at, all);
                }
            }
            first = last + 1;
        }
        return all;
    }

private:
    bool is_mended(std::size_t first, std::size_t last) const {
        return std::ranges::all_of(states_.subspan(first, last + 1 - first), &LineState::is_right);
    }

    bool opens_block(std::size_t at) const { return states_[at].habit_that(Habit::Effect::opens_block) != nullptr; }

    /// Replaces the errors of these lines by one.
    void answer(std::size_t first, std::size_t last, std::vector<Diagnostic>& all) const {
        const LineState& state = states_[first];
        const Span extent = lines_[first].whole.through(lines_[last].whole);
        if (state.applied.empty()) {
            drop_consequences(state, extent, all);
            return;
        }
        const auto is_answered = [&](const Diagnostic& diagnostic) {
            const auto is_sought = [&](const Habit* habit) { return std::ranges::count(habit->at, diagnostic.code); };
            return starts_within(diagnostic, extent) &&
                   (shows_without_media(diagnostic.code) || std::ranges::any_of(state.applied, is_sought));
        };
        const auto original =
            std::ranges::find_if(all, [&](const Diagnostic& other) { return is_error(other) && is_answered(other); });
        if (original == all.end()) {
            return;
        }
        if (std::optional<Diagnostic> corrected = correction(*original, first, last)) {
            std::erase_if(all, is_answered);
            all.push_back(std::move(*corrected));
        }
    }

    static bool starts_within(const Diagnostic& diagnostic, Span extent) {
        return extent.contains({diagnostic.span.file, diagnostic.span.begin, diagnostic.span.begin});
    }

    /// A line that is right once the others are, such as the call of a function that `def` was to declare.
    static void drop_consequences(const LineState& state, Span extent, std::vector<Diagnostic>& all) {
        if (!state.is_unchecked && std::ranges::none_of(state.faults, is_error)) {
            std::erase_if(all, [&](const Diagnostic& diagnostic) {
                const Code code = diagnostic.code;
                return starts_within(diagnostic, extent) &&
                       (code == Code::undefined_name || code == Code::out_of_scope || code == Code::syntax);
            });
        }
    }

    /// Nothing where the habits have not got past what the error says.
    std::optional<Diagnostic> correction(Diagnostic error, std::size_t first, std::size_t last) const {
        const LineState& state = states_[first];
        if (const Habit* advising = state.habit_that(Habit::Effect::advises)) {
            error.hint = advising->advice;
        } else if (state.is_right()) {
            error.hint = advice_of(state) + proposal(first, last);
            error.fix = fix_of(first, last);
        } else if (state.is_unchecked || std::ranges::any_of(state.faults, [&](const Diagnostic& fault) {
                       return fault.code == Code::syntax || fault.message == error.message;
                   })) {
            return std::nullopt;
        } else {
            error.hint = fmt::format("{}that gives {}, where {}", advice_of(state), lines_[first].code,
                                     state.faults.front().message);
        }
        const auto has_problem = [](const Habit* habit) { return !habit->problem.empty(); };
        if (const auto habit = std::ranges::find_if(state.applied, has_problem); habit != state.applied.end()) {
            error.message = (*habit)->problem;
            error.span = lines_[first].span;
        }
        return error;
    }

    /// Ends in "; " unless it is empty.
    static std::string advice_of(const LineState& state) {
        std::string text;
        std::size_t count = 0;
        for (const Habit* habit : state.applied) {
            if (!habit->advice.empty() && text.find(habit->advice) == std::string::npos && ++count <= most_advice) {
                text += habit->advice + "; ";
            }
        }
        return text;
    }

    /// A hint is one line, so only a block of one statement is shown whole.
    std::string proposal(std::size_t first, std::size_t last) const {
        const std::string& code = lines_[first].code;
        if (code.empty()) {
            return "remove this line";
        }
        if (!opens_block(first)) {
            return "write: " + code;
        }
        const bool is_short =
            (last == first + 1 && !lines_[last].closers.empty()) || (last == first + 2 && lines_[last].code == "}");
        return fmt::format("write: {} {} }}", code, is_short ? lines_[first + 1].code : "…");
    }

    /// Nothing for the header of a block in which something is still wrong.
    std::optional<Fix> fix_of(std::size_t first, std::size_t last) const {
        if (!opens_block(first)) {
            return Fix{lines_[first].span, lines_[first].code};
        }
        if (first == last) {
            return std::nullopt;
        }
        Fix fix{lines_[first].whole.through(lines_[last].whole), lines_[first].text()};
        for (std::size_t at = first + 1; at <= last; ++at) {
            fix.text += '\n' + lines_[at].text();
        }
        return fix;
    }

    std::span<const ScriptLine> lines_;
    std::span<const LineState> states_;
};

}  // namespace

std::vector<const Habit*> correct_habits(const SourceFile& file, const Findings& findings, const TextTrial& try_text,
                                         Diagnostics& diagnostics) {
    std::vector<Span> errors;
    for (const Diagnostic& diagnostic : diagnostics.all()) {
        if (is_error(diagnostic) && diagnostic.span.file == file.id() && diagnostic.code != Code::limit) {
            errors.push_back(diagnostic.span);
        }
    }
    if (errors.empty()) {
        return {};
    }
    std::vector<ScriptLine> lines = excerpt_around(script_lines(file), errors);
    const std::vector<LineState> states = search_habits(lines, findings, try_text);
    std::vector<const Habit*> met;
    for (const LineState& state : states) {
        met.insert(met.end(), state.applied.begin(), state.applied.end());
    }
    if (!met.empty()) {
        // Dropping consequences must never leave a faulty script without an error.
        std::vector<Diagnostic> revised = HabitReport(lines, states).revised(diagnostics.all());
        if (std::ranges::any_of(revised, is_error)) {
            diagnostics.revise(std::move(revised));
        }
    }
    return met;
}

}  // namespace vidlang
