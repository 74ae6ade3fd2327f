#include "ast/hints/line_rewriting.h"

#include <algorithm>
#include <mutex>

#include "ast/hints/script_lines.h"

namespace vidlang {
namespace {

constexpr int most_rewrites = 60;

/// Compiled when it is first tried, since most errors need few of them.
const Pattern& pattern_of(const Habit& habit) {
    struct Entry {
        std::once_flag once;
        std::optional<Pattern> pattern;
    };
    static std::vector<Entry> entries(habits().size());
    Entry& entry = entries[static_cast<std::size_t>(&habit - habits().data())];
    std::call_once(entry.once, [&] { entry.pattern.emplace(habit.pattern); });
    return *entry.pattern;
}

class LineRewriter {
public:
    LineRewriter(std::string& code, std::vector<const Habit*>& applied) : code_(code), applied_(applied) {}

    void rewrite_anywhere() {
        const auto applies = [&](const Habit& habit) {
            return habit.at.empty() && (habit.effect != Habit::Effect::tidies || !applied_.empty()) &&
                   apply(habit, [](const Match&) { return true; });
        };
        for (int count = 0; count < most_rewrites && !is_advised() && code_.size() < 2 * longest_rewritten_line;
             ++count) {
            if (std::ranges::none_of(habits(), applies)) {
                break;
            }
        }
    }

    /// From the right, so that the faults still to come stay where they are.
    void rewrite_at(const std::vector<Diagnostic>& faults) {
        std::size_t untouched = code_.size();
        for (auto fault = faults.rbegin(); fault != faults.rend(); ++fault) {
            const auto touches = [&](const Match& match) {
                return match.begin <= fault->span.end && fault->span.begin <= match.end;
            };
            for (const Habit& habit : habits()) {
                if (is_advised() || fault->span.end > untouched || std::ranges::count(habit.at, fault->code) == 0) {
                    continue;
                }
                if (const auto begin = apply(habit, touches)) {
                    untouched = *begin;
                    break;
                }
            }
        }
    }

private:
    /// Advice stands alone, so nothing more is to be done.
    bool is_advised() const { return !applied_.empty() && applied_.back()->effect == Habit::Effect::advises; }

    /// Gives where the match began.
    template <class Fits>
    std::optional<std::size_t> apply(const Habit& habit, Fits fits) {
        const Pattern& pattern = pattern_of(habit);
        for (auto match = pattern.find(code_); match; match = pattern.find(code_, match->begin + 1)) {
            if (!fits(*match)) {
                continue;
            }
            const auto text = habit.rewrite != nullptr ? habit.rewrite(*match) : match->filled(habit.replacement);
            if (text && *text != (*match)[0]) {
                if (habit.effect != Habit::Effect::advises) {
                    code_.replace(match->begin, match->end - match->begin, *text);
                }
                applied_.push_back(&habit);
                return match->begin;
            }
        }
        return std::nullopt;
    }

    std::string& code_;
    std::vector<const Habit*>& applied_;
};

}  // namespace

bool rewrite_line(std::string& code, const std::vector<Diagnostic>& faults, std::vector<const Habit*>& applied) {
    if (code.size() > longest_rewritten_line) {
        return false;
    }
    const std::string before = code;
    LineRewriter rewriter(code, applied);
    rewriter.rewrite_anywhere();
    if (code == before) {
        rewriter.rewrite_at(faults);
        rewriter.rewrite_anywhere();
    }
    return code != before;
}

}  // namespace vidlang
