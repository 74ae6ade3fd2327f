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
        diagnostic.notes.push_back({diagnostic.span, fmt::format("stopped at the limit of {} errors", errors_)});
    }
    const auto later = std::upper_bound(all_.begin(), all_.end(), diagnostic.span,
                                        [](Span span, const Diagnostic& other) { return span < other.span; });
    all_.insert(later, std::move(diagnostic));
}

void Diagnostics::report(Code code, Span span, std::string message, std::string hint) {
    report({code, span, std::move(message), std::move(hint)});
}

void Diagnostics::revise(std::vector<Diagnostic> revised) {
    all_ = std::move(revised);
    std::ranges::stable_sort(all_, {}, &Diagnostic::span);
    errors_ = static_cast<std::size_t>(std::ranges::count(all_, Severity::error, &Diagnostic::severity));
}

bool Diagnostics::is_full() const {
    return errors_ >= limit_;
}

}  // namespace vidlang
