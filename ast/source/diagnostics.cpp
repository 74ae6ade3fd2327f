#include "ast/source/diagnostics.h"

#include <algorithm>

#include <fmt/format.h>

namespace vidlang {

Diagnostic diagnostic_of(const Fault& fault, Span span) {
    return {code_of(fault.kind()), span, fault.what(), fault.hint()};
}

void Diagnostics::report(Diagnostic diagnostic) {
    const bool is_error = diagnostic.severity() == Severity::error;
    const auto repeats = [&](const Diagnostic& earlier) {
        return earlier.span == diagnostic.span && earlier.message == diagnostic.message;
    };
    if ((is_error ? errors_ : all_.size() - errors_) >= limit_ || std::any_of(all_.begin(), all_.end(), repeats)) {
        return;
    }
    if (is_error && ++errors_ == limit_) {
        diagnostic.notes.push_back({diagnostic.span, limit_note()});
    }
    const auto later = std::upper_bound(all_.begin(), all_.end(), diagnostic.span,
                                        [](Span span, const Diagnostic& other) { return span < other.span; });
    all_.insert(later, std::move(diagnostic));
}

void Diagnostics::report(Code code, Span span, std::string message, std::string hint) {
    report({code, span, std::move(message), std::move(hint)});
}

void Diagnostics::revise(std::vector<Diagnostic> revised) {
    const bool was_full = is_full();
    all_ = std::move(revised);
    std::ranges::stable_sort(all_, {}, &Diagnostic::span);
    errors_ = static_cast<std::size_t>(std::ranges::count(all_, Severity::error, &Diagnostic::severity));
    // The error that said so may be gone, but the run has stopped early all the same.
    const auto says_so = [&](const Diagnostic& diagnostic) {
        return std::ranges::count(diagnostic.notes, limit_note(), &Note::message) > 0;
    };
    if (was_full && !all_.empty() && std::ranges::none_of(all_, says_so)) {
        all_.back().notes.push_back({all_.back().span, limit_note()});
    }
}

std::string Diagnostics::limit_note() const {
    return fmt::format("stopped at the limit of {} errors", limit_);
}

bool Diagnostics::is_full() const {
    return errors_ >= limit_;
}

}  // namespace vidlang
