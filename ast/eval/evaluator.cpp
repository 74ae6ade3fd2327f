#include "ast/eval/evaluator.h"

#include <fmt/format.h>

namespace vidlang {
namespace {

constexpr std::size_t steps_between_polls = 20'000;

struct EvaluationStopped : std::exception {};

}  // namespace

Evaluator::Evaluator(const ScriptRequest& request, Host& host, ScriptOutcome& outcome)
    : request_(request), host_(host), outcome_(outcome), files_(host, *this, outcome) {
    for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
        reported_.emplace(diagnostic.span, diagnostic.severity());
    }
}

Evaluator::~Evaluator() {
    for (const auto& scope : captured_) {
        scope->release();
    }
}

void Evaluator::run() {
    try {
        run_file(0);
    } catch (const EvaluationStopped&) {
        return;  // The reason is among the diagnostics.
    }
}

void Evaluator::spend(std::size_t steps) {
    steps_ += steps;
    if (steps_ > request_.step_limit) {
        give_up(busy_at_, fmt::format("the script is over the limit of {} evaluation steps", request_.step_limit),
                "does this ever end?");
    }
    if (steps_ >= next_poll_) {
        next_poll_ = steps_ + steps_between_polls;
        host_.poll();
    }
}

void Evaluator::give_up(Span span, std::string message, std::string hint) {
    Diagnostic diagnostic{Code::limit, span, std::move(message), std::move(hint)};
    add_call_notes(diagnostic, calls_);
    outcome_.diagnostics.report(std::move(diagnostic));
    throw EvaluationStopped();
}

void Evaluator::report(Diagnostic diagnostic) {
    // A mistake in a loop or a batch is said once, but each file that is at fault is named.
    const bool names_a_file = diagnostic.code == Code::invalid_path || diagnostic.code == Code::bad_media ||
                              diagnostic.code == Code::skipped_file;
    if (reported_.emplace(diagnostic.span, diagnostic.severity()).second || names_a_file) {
        add_data_note(diagnostic);
        add_call_notes(diagnostic, calls_);
        outcome_.diagnostics.report(std::move(diagnostic));
    }
    if (outcome_.diagnostics.is_full()) {
        throw EvaluationStopped();
    }
    spend(steps_per_failure);
}

bool Evaluator::passes(Verdict verdict) {
    if (verdict) {
        report(std::move(*verdict));
    }
    return !verdict;
}

MediaServices& Evaluator::services() {
    MediaServices* services = host_.services();
    if (services == nullptr) {
        throw UnknownFile();
    }
    return *services;
}

Value Evaluator::open(const std::string& path, const edit::OpenOptions& options, Span span) {
    return attempt(span, [&] { return files_.open(path, options, span); });
}

std::string Evaluator::read_file(const std::string& path, std::size_t most) {
    return files_.read(path, most, running_command_);
}

void Evaluator::add_export(const Media& media, const std::string& path, const ExportOptions& options, Span span) {
    Export request{span, media, path, options};
    request.options.draft = request_.draft;
    files_.add_export(std::move(request), current_row());
}

void Evaluator::add_text_file(const std::string& path, std::string text, Span span) {
    files_.add_text_file({span, path, std::move(text)}, current_row());
}

void Evaluator::print(const std::string& line) {
    if (!outcome_.diagnostics.has_errors()) {
        host_.print(line);
    }
}

}  // namespace vidlang
