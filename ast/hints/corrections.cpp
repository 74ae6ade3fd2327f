#include "ast/hints/corrections.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "ast/hints/line_rewriting.h"
#include "ast/hints/script_lines.h"
#include "ast/source/spelling.h"

namespace vidlang {
namespace {

constexpr int most_trials = 12;
/// Of all the trials of one file together, so that a hint never holds up an editor for long.
constexpr std::size_t most_tried_bytes = 400'000;
constexpr std::size_t most_advice = 2;

/// The faults that a trial, which reads no media, finds too.
bool shows_without_media(Code code) {
    using enum Code;
    constexpr std::array codes{syntax,       bad_number,         bad_escape,     undefined_name, out_of_scope,
                               redeclared,   type_mismatch,      argument_count, unknown_option, unknown_field,
                               out_of_range, misplaced_star,     no_stream,      unused_value,   bad_import,
                               unpack_count, conflicting_options};
    return std::ranges::count(codes, code) > 0;
}

bool is_error(const Diagnostic& diagnostic) {
    return diagnostic.severity() == Severity::error;
}

class HabitCorrector {
public:
    explicit HabitCorrector(const SourceFile& file) : file_(file), lines_(script_lines(file)), states_(lines_.size()) {}

    /// Gives whether any habit was met.
    bool rewrite(const std::vector<Diagnostic>& faults, const TextTrial& try_text) {
        std::vector<Span> places;
        places.reserve(lines_.size());
        for (const ScriptLine& line : lines_) {
            places.push_back({0, line.whole.begin, line.span.begin});
        }
        distribute(faults, places);
        const auto trials = std::min<std::size_t>(most_trials, most_tried_bytes / (file_.text().size() + 1));
        for (std::size_t trial = 0; trial < trials && rewrite_faulty_lines(); ++trial) {
            std::string text;
            for (std::size_t at = 0; at < lines_.size(); ++at) {
                const auto begin = static_cast<std::uint32_t>(text.size());
                places[at] = {0, begin, static_cast<std::uint32_t>(begin + lines_[at].code_offset())};
                text += lines_[at].text() + '\n';
            }
            distribute(try_text(text), places);
        }
        return std::ranges::any_of(states_, [](const State& state) { return !state.applied.empty(); });
    }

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
    struct State {
        /// As the last trial found them. Their spans count from the start of the line's code.
        std::vector<Diagnostic> faults;
        std::vector<const Habit*> applied;
        /// For the header of an indented block, its last line.
        std::optional<std::size_t> block_end;
    };

    /// Each of `places` goes from the start of a line to the start of its code.
    void distribute(const std::vector<Diagnostic>& faults, const std::vector<Span>& places) {
        for (State& state : states_) {
            state.faults.clear();
        }
        for (Diagnostic fault : faults) {
            const auto place = std::prev(std::ranges::upper_bound(places, fault.span.begin, {}, &Span::begin));
            fault.span = {0, std::max(fault.span.begin, place->end) - place->end,
                          std::max(fault.span.end, place->end) - place->end};
            const auto at = static_cast<std::size_t>(place - places.begin());
            fault.span.end = std::min(fault.span.end, static_cast<std::uint32_t>(lines_[at].code.size()));
            states_[at].faults.push_back(std::move(fault));
        }
    }

    bool rewrite_faulty_lines() {
        bool has_changed = false;
        std::size_t block_end = 0;
        for (std::size_t at = 0; at < lines_.size(); ++at) {
            State& state = states_[at];
            if (std::ranges::none_of(state.faults, is_error) && (at == 0 || at > block_end)) {
                continue;
            }
            has_changed |= rewrite_line(lines_[at].code, state.faults, state.applied);
            if (!state.block_end && has_effect(state, Habit::Effect::opens_block)) {
                state.block_end = close_indented_block(lines_, at);
                block_end = std::max(block_end, *state.block_end);
            }
        }
        return has_changed;
    }

    static bool has_effect(const State& state, Habit::Effect effect) {
        return std::ranges::count(state.applied, effect, &Habit::effect) > 0;
    }

    bool is_mended(std::size_t first, std::size_t last) const {
        return std::ranges::all_of(std::span(states_).subspan(first, last + 1 - first), [](const State& state) {
            return state.faults.empty() && !has_effect(state, Habit::Effect::advises);
        });
    }

    /// Replaces the errors of these lines by one.
    void answer(std::size_t first, std::size_t last, std::vector<Diagnostic>& all) const {
        const State& state = states_[first];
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
    static void drop_consequences(const State& state, Span extent, std::vector<Diagnostic>& all) {
        if (state.faults.empty()) {
            std::erase_if(all, [&](const Diagnostic& diagnostic) {
                const Code code = diagnostic.code;
                return starts_within(diagnostic, extent) &&
                       (code == Code::undefined_name || code == Code::out_of_scope || code == Code::syntax);
            });
        }
    }

    /// Nothing where the habits have not got past what the error says.
    std::optional<Diagnostic> correction(Diagnostic error, std::size_t first, std::size_t last) const {
        const State& state = states_[first];
        const auto advice_alone = std::ranges::find(state.applied, Habit::Effect::advises, &Habit::effect);
        if (advice_alone != state.applied.end()) {
            error.hint = (*advice_alone)->advice;
        } else if (state.faults.empty()) {
            error.hint = advice_of(state) + proposal(first, last);
            error.fix = fix_of(first, last);
        } else if (std::ranges::any_of(state.faults, [&](const Diagnostic& fault) {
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
            error.notes.clear();
        }
        return error;
    }

    /// Ends in "; " unless it is empty.
    static std::string advice_of(const State& state) {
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
        if (!has_effect(states_[first], Habit::Effect::opens_block)) {
            return "write: " + code;
        }
        const bool is_short =
            (last == first + 1 && !lines_[last].closers.empty()) || (last == first + 2 && lines_[last].code == "}");
        return fmt::format("write: {} {} }}", code, is_short ? lines_[first + 1].code : "…");
    }

    /// Nothing for the header of a block in which something is still wrong.
    std::optional<Fix> fix_of(std::size_t first, std::size_t last) const {
        if (!has_effect(states_[first], Habit::Effect::opens_block)) {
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

    const SourceFile& file_;
    std::vector<ScriptLine> lines_;
    std::vector<State> states_;
};

}  // namespace

std::vector<Diagnostic> faults_of(const ParsedScript& parsed, const Analysis& analysis, const SourceFile& file,
                                  const Diagnostics& diagnostics) {
    std::vector<Diagnostic> faults;
    std::ranges::copy_if(diagnostics.all(), std::back_inserter(faults), [&](const Diagnostic& diagnostic) {
        return diagnostic.span.file == file.id() && diagnostic.code != Code::limit &&
               (is_error(diagnostic) || diagnostic.code == Code::unused_value);
    });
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
    std::ranges::stable_sort(faults, {}, &Diagnostic::span);
    return faults;
}

void correct_habits(const SourceFile& file, const std::vector<Diagnostic>& faults, const TextTrial& try_text,
                    Diagnostics& diagnostics) {
    if (file.text().size() >= most_tried_bytes || std::ranges::none_of(faults, is_error)) {
        return;
    }
    if (HabitCorrector corrector(file); corrector.rewrite(faults, try_text)) {
        diagnostics.revise(corrector.revised(diagnostics.all()));
    }
}

void add_spelling_fixes(const SourceSet& sources, Diagnostics& diagnostics) {
    std::vector<Diagnostic> all = diagnostics.all();
    for (Diagnostic& diagnostic : all) {
        const std::string_view offered = Speller::offered_in(diagnostic.hint);
        if (offered.empty() || diagnostic.fix) {
            continue;
        }
        // A wrong choice or colour may have come through a variable, whose name is not what is misspelled.
        static const Pattern word(R"~(^(?:("[^"\\]*")|(\.)?<name>)$)~");
        static const Pattern plain_name("^<name>$");
        const auto match = word.find(sources[diagnostic.span.file].text(diagnostic.span));
        if (match && !(*match)[1].empty()) {
            diagnostic.fix = {diagnostic.span, fmt::format("\"{}\"", offered)};
        } else if (match && diagnostic.code != Code::out_of_range && plain_name.find(offered)) {
            diagnostic.fix = {diagnostic.span, fmt::format("{}{}", (*match)[2], offered)};
        }
    }
    diagnostics.revise(std::move(all));
}

}  // namespace vidlang
