#include "ast/hints/excerpt.h"

#include <algorithm>
#include <array>
#include <span>

namespace vidlang {
namespace {

constexpr std::size_t longest_whole_script = 8'000;
constexpr std::size_t most_needed_bytes = 16'000;
constexpr std::size_t longest_statement = 100'000;

using Statement = std::span<ScriptLine>;

std::size_t bytes_of(Statement statement) {
    return statement.back().whole.end - statement.front().whole.begin;
}

/// The parser may have lost its way, so this goes by the indents and the braces.
std::vector<Statement> top_level_statements(std::vector<ScriptLine>& lines) {
    std::vector<Statement> statements;
    int depth = 0;
    bool is_unfinished = false;
    for (ScriptLine& line : lines) {
        const std::string_view code = line.code;
        const auto starts_with = [&](std::string_view start) { return code.starts_with(start); };
        constexpr std::array continuations{"|>", "{", "}", ")", "]", "else", "elif"};
        if (statements.empty() || (depth == 0 && !is_unfinished && line.indent.empty() && !code.empty() &&
                                   std::ranges::none_of(continuations, starts_with))) {
            statements.emplace_back(&line, 0);
        }
        statements.back() = {statements.back().data(), statements.back().size() + 1};
        depth = std::max(depth - (code.starts_with('}') ? 1 : 0), 0) + (code.ends_with('{') ? 1 : 0);
        if (!code.empty()) {
            is_unfinished = code.ends_with("|>") || code.ends_with("..") ||
                            std::string_view("=([,").find(code.back()) != std::string_view::npos;
        }
    }
    return statements;
}

/// Whether it may declare one of `names`. Those before its last `=` count, and so does that of a `def`.
bool may_declare(std::string_view code, const std::set<std::string_view>& names) {
    if (code.starts_with("import ")) {
        return true;
    }
    const std::size_t end =
        code.starts_with("def ") || code.starts_with("function ") ? code.find('(') : code.rfind('=');
    return end != std::string_view::npos &&
           std::ranges::any_of(words_in(code.substr(0, end)), [&](auto word) { return names.contains(word); });
}

}  // namespace

std::vector<ScriptLine> excerpt_around(std::vector<ScriptLine> lines, const std::vector<Span>& errors) {
    if (lines.empty() || bytes_of(lines) <= longest_whole_script) {
        return lines;
    }
    const std::vector<Statement> statements = top_level_statements(lines);
    std::vector<Statement> kept;
    std::set<std::string_view> names;
    std::size_t needed_bytes = 0;
    bool precedes_error = false;
    for (auto statement = statements.rbegin(); statement != statements.rend(); ++statement) {
        const auto error = std::ranges::lower_bound(errors, statement->front().whole.begin, {}, &Span::begin);
        const bool has_error = error != errors.end() && error->begin <= statement->back().whole.end;
        // The statement before a faulty one may set `stream`.
        const bool is_needed = needed_bytes < most_needed_bytes &&
                               (precedes_error || (!kept.empty() && may_declare(statement->front().code, names)));
        if ((has_error || is_needed) && bytes_of(*statement) <= longest_statement) {
            kept.push_back(*statement);
            needed_bytes += has_error ? 0 : bytes_of(*statement);
            for (const ScriptLine& line : *statement) {
                std::ranges::copy(words_in(line.code), std::inserter(names, names.end()));
            }
        }
        precedes_error = has_error;
    }
    std::vector<ScriptLine> excerpt;
    for (auto statement = kept.rbegin(); statement != kept.rend(); ++statement) {
        std::ranges::move(*statement, std::back_inserter(excerpt));
    }
    return excerpt;
}

}  // namespace vidlang
