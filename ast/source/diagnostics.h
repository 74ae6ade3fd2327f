#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ast/source/codes.h"
#include "ast/source/script_limits.h"
#include "ast/source/span.h"

namespace vidlang {

/// A second place that bears on a diagnostic, such as the call that led to it.
struct Note {
    Span span;
    std::string message;
};

/// The change to the script that a hint proposes.
struct Fix {
    Span span;
    std::string text;
};

struct Diagnostic {
    Code code;
    Span span;
    std::string message;
    std::string hint;
    std::vector<Note> notes;
    std::optional<Fix> fix;

    Severity severity() const { return severity_of(code); }
};

Diagnostic diagnostic_of(const Fault& fault, Span span);

/// What one run has to say. A repeat is dropped, and so is everything after `max_diagnostics` of a severity.
class Diagnostics {
public:
    Diagnostics() = default;
    /// Keeps at most `limit` errors, and as many warnings.
    explicit Diagnostics(std::size_t limit) : limit_(limit) {}

    void report(Diagnostic diagnostic);
    void report(Code code, Span span, std::string message, std::string hint = {});
    void report(const Fault& fault, Span span) { report(diagnostic_of(fault, span)); }
    /// Puts `revised` in the place of all that has been reported.
    void revise(std::vector<Diagnostic> revised);

    bool has_errors() const { return errors_ > 0; }
    /// No further error will be kept, so looking for more is wasted work.
    bool is_full() const;
    /// In order of file and position.
    const std::vector<Diagnostic>& all() const { return all_; }

private:
    std::string limit_note() const;

    std::size_t limit_ = max_diagnostics;
    std::vector<Diagnostic> all_;
    std::size_t errors_ = 0;
};

}  // namespace vidlang
