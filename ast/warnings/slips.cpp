#include "ast/warnings/slips.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/hints/script_lines.h"
#include "ast/hints/table/rewriters.h"
#include "ast/syntax/tree_walk.h"

namespace vidlang {
namespace {

bool is_one_of(std::string_view name, std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
}

bool counts_pixels(const Command& command, const Parameter& parameter) {
    return parameter.takes == Takes::pixels ||
           is_one_of(parameter.name, {"margin", "padding", "gap", "outline_width", "size", "radius"}) ||
           (command.name == "corners" && parameter.name == "r") ||
           (is_one_of(command.name, {"overlay", "crop"}) && is_one_of(parameter.name, {"x", "y"}));
}

class SlipSearch {
public:
    SlipSearch(const Analysis& analysis, const SourceFile& file, Diagnostics& diagnostics)
        : analysis_(analysis), file_(file), diagnostics_(diagnostics) {
        for (const Diagnostic& diagnostic : diagnostics.all()) {
            if (diagnostic.severity() == Severity::error && diagnostic.span.file == file.id()) {
                faulty_lines_.insert(file.line_at(diagnostic.span.begin));
            }
        }
    }

    void search(const ast::Script& script) {
        walk_tree(script, {.expression = [&](const ast::Expression& expression) { visit(expression); }});
        for (const Span string : strings_) {
            check_placeholders(string);
        }
    }

private:
    void visit(const ast::Expression& expression) {
        if (const auto* pipeline = std::get_if<ast::Pipeline>(&expression.node)) {
            for (const ast::Call& call : pipeline->calls) {
                check_call(call, pipeline->input || &call != pipeline->calls.data(), *pipeline);
            }
        } else if (const auto* string = std::get_if<ast::StringLiteral>(&expression.node)) {
            const std::string_view text = file_.text(expression.span);
            if (string->value.find_first_of("{$") != std::string::npos && text.size() <= longest_rewritten_line &&
                text.starts_with('"') && text.ends_with('"')) {
                strings_.push_back(expression.span);
            }
        }
    }

    void warn(Code code, Span span, std::string message, std::string hint, std::optional<Fix> fix = {}) {
        if (!faulty_lines_.contains(file_.line_at(span.begin))) {
            diagnostics_.report({code, span, std::move(message), std::move(hint), {}, std::move(fix)});
        }
    }

    /// A warning whose hint shows `shown` with `text` in the place of `span`.
    void propose(Code code, Span span, std::string message, std::string_view advice, const std::string& text,
                 Span shown) {
        const std::string hint =
            fmt::format("{}; write: {}{}{}", advice, file_.text({span.file, shown.begin, span.begin}), text,
                        file_.text({span.file, span.end, shown.end}));
        warn(code, span, std::move(message), hint, Fix{span, text});
    }

    void check_call(const ast::Call& call, bool is_piped, const ast::Pipeline& pipeline) {
        const auto reference = analysis_.references.find(call.command.span);
        const Command* command = reference != analysis_.references.end() ? reference->second.command : nullptr;
        for (std::size_t at = 0; at < call.arguments.size(); ++at) {
            const ast::Expression& argument = call.arguments[at];
            if (at > 0) {
                check_index(call, call.arguments[at - 1], argument);
            }
            if (const Parameter* parameter =
                    command != nullptr ? command->parameter_at(at + (is_piped ? 1 : 0)) : nullptr) {
                check_value(*command, *parameter, call, argument, pipeline);
            }
        }
        for (const auto& [label, value] : call.options) {
            if (const Parameter* option = command != nullptr ? command->option(label.text) : nullptr) {
                check_value(*command, *option, call, *value, pipeline);
            }
        }
    }

    void check_value(const Command& command, const Parameter& parameter, const ast::Call& call,
                     const ast::Expression& value, const ast::Pipeline& pipeline) {
        const std::string_view text = file_.text(value.span);
        if (const auto* string = std::get_if<ast::StringLiteral>(&value.node)) {
            if (command.name == "export") {
                check_numbered_path(call, value.span);
            } else if (is_one_of(command.name, {"replace", "split", "contains"}) && parameter.name != "s") {
                sought_.insert(string->value);
            }
        } else if (text.ends_with('%') && std::holds_alternative<ast::NumberLiteral>(value.node)) {
            check_percentage(command, parameter, call, value, pipeline);
        }
        if (text.starts_with('+') && parameter.name == "k") {
            check_signed_factor(call, value.span);
        }
    }

    void check_percentage(const Command& command, const Parameter& parameter, const ast::Call& call,
                          const ast::Expression& value, const ast::Pipeline& pipeline) {
        const bool is_time = is_one_of(command.name, {"cut", "remove"}) || parameter.name == "at";
        if (!is_time && !counts_pixels(command, parameter)) {
            return;
        }
        const std::string_view text = file_.text(value.span);
        const std::string message =
            fmt::format("{} is the number {} here, and counts {}", text,
                        number_text(std::get<ast::NumberLiteral>(value.node).value), is_time ? "seconds" : "pixels");
        if (command.name == "resize" && call.arguments.size() == 1 && call.options.empty()) {
            propose(Code::wrong_unit, call.span, message, "'scale' takes a factor", fmt::format("scale {}", text),
                    call.span);
            return;
        }
        const bool is_downward = is_one_of(parameter.name, {"y", "h", "height", "size"});
        const std::string_view whole = is_time ? "duration" : (is_downward ? "height" : "width");
        const auto* input = pipeline.input ? std::get_if<ast::Variable>(&pipeline.input->node) : nullptr;
        const std::string share =
            fmt::format("({} {}) * {}", whole, input != nullptr ? input->name.text : "clip", text);
        if (input != nullptr && &call == pipeline.calls.data()) {
            propose(Code::wrong_unit, value.span, message, "a share needs its whole", share, call.span);
        } else {
            warn(Code::wrong_unit, value.span, message, "a share needs its whole, as in " + share);
        }
    }

    void check_signed_factor(const ast::Call& call, Span span) {
        static const Pattern small_change(R"~(^(?|(\+0?\.\d+)()|(\+\d\d?(?:\.\d+)?)(%))$)~");
        static const Pattern plain_number(R"~(^\+[\d.]+$)~");
        const std::string_view text = file_.text(span);
        const std::string message =
            fmt::format("'{}' multiplies by {}; it does not add it", call.command.text, text.substr(1));
        if (const auto change = small_change.find(text); change && call.command.text != "sharpen" &&
                                                         call.command.text != "opacity" &&
                                                         call.command.text != "denoise") {
            propose(Code::signed_factor, span, message, "1 changes nothing", *rewriters::changed_factor(*change),
                    call.span);
        } else if (call.command.text == "volume" && plain_number.find(text)) {
            propose(Code::signed_factor, span, message, "decibels need their unit", fmt::format("{}dB", text),
                    call.span);
        }
    }

    void check_index(const ast::Call& call, const ast::Expression& before, const ast::Expression& after) {
        const auto* index = std::get_if<ast::ListLiteral>(&after.node);
        const bool is_named =
            std::holds_alternative<ast::Variable>(before.node) || std::holds_alternative<ast::FieldAccess>(before.node);
        if (index == nullptr || index->items.size() != 1 || !is_named || before.span.end != after.span.begin) {
            return;
        }
        const ast::Expression& key = index->items[0];
        const bool is_field = std::holds_alternative<ast::StringLiteral>(key.node);
        const auto type = analysis_.expression_types.find(&key);
        const std::string_view owner = file_.text(before.span);
        const std::string message =
            fmt::format("these are two arguments: '{}', and the list {}", owner, file_.text(after.span));
        if (std::holds_alternative<ast::NumberLiteral>(key.node) &&
            file_.text(key.span).find(':') != std::string_view::npos) {
            std::string bounds(file_.text(key.span));
            std::ranges::replace(bounds, ':', ' ');
            propose(Code::stray_index, before.span.through(after.span), message, "'slice' gives a part of a list",
                    fmt::format("(slice {} {})", owner, bounds), call.span);
        } else if (is_field || (type != analysis_.expression_types.end() && type->second.is(TypeKind::number))) {
            propose(Code::stray_index, before.span.through(after.span), message,
                    is_field ? "'field' reads a field" : "'item' gives one item of a list",
                    fmt::format("({} {} {})", is_field ? "field" : "item", owner, file_.text(key.span)), call.span);
        }
    }

    void check_numbered_path(const ast::Call& call, Span span) {
        const std::string_view text = file_.text(span);
        if (text.find('%') == std::string_view::npos) {
            return;
        }
        static const Pattern numbered(
            R"~(^("[^"]*?)(%0\dd|(?<!\d)%\d?d)((?!\p{L})[^"]*?(?:(\.(?i:png|jpe?g|bmp|tiff?))|)")$)~");
        if (const auto match = numbered.find(text)) {
            const bool is_still = !(*match)[4].empty();
            propose(Code::unfilled_placeholder, span, match->filled("'$2' stays in the file's name as it is"),
                    is_still ? "{frame} numbers every frame" : "{i} numbers the pieces of a list",
                    match->filled(is_still ? "$1{frame}$3" : "$1{i}$3"), call.span);
        }
    }

    bool is_in_scope(const std::string& name, Span use) {
        if (declared_.empty()) {
            for (const auto& [span, declaration] : analysis_.declarations) {
                declared_.emplace(declaration.name, Span{span.file, span.end, declaration.scope.end});
            }
        }
        const auto [first, last] = declared_.equal_range(name);
        return std::any_of(first, last, [&](const auto& entry) { return entry.second.contains(use); });
    }

    void check_placeholders(Span span) {
        static const Pattern placeholder(R"~(^(?|\$?\{((<name>)(?:\.<name>)*)\}|\$((<name>))))~");
        const std::string_view text = file_.text(span);
        const bool is_path = text.find("\\(") == std::string_view::npos && text.find('.') != std::string_view::npos &&
                             text.size() - text.rfind('.') <= sizeof(".webm");
        std::string mended;
        std::string first;
        for (std::size_t at = 0; at < text.size();) {
            const auto match = text[at] == '{' || text[at] == '$' ? placeholder.find(text.substr(at)) : std::nullopt;
            // `export` fills three of them in, and a script may fill its own with `replace`.
            if (match && is_in_scope((*match)[2], span) && !sought_.contains((*match)[0]) &&
                !(is_path && is_one_of((*match)[0], {"{name}", "{i}", "{frame}"})) && !mended.ends_with("\\u")) {
                mended += match->filled("\\($1)");
                first = first.empty() ? (*match)[0] : first;
                at += match->end;
            } else {
                mended += text[at++];
            }
        }
        if (!first.empty()) {
            propose(Code::unfilled_placeholder, span, fmt::format("'{}' stays in the string as it is", first),
                    "a value goes into a string as \\(value)", mended, span);
        }
    }

    const Analysis& analysis_;
    const SourceFile& file_;
    Diagnostics& diagnostics_;
    std::set<std::uint32_t> faulty_lines_;
    /// The string literals that may hold a placeholder.
    std::vector<Span> strings_;
    /// The texts that the script looks for in other strings.
    std::set<std::string> sought_;
    /// Where each name can be read.
    std::multimap<std::string, Span> declared_;
};

}  // namespace

void warn_of_slips(const Program& program, const Analysis& analysis, const SourceSet& sources,
                   Diagnostics& diagnostics) {
    for (FileId file = 0; file < program.files.size(); ++file) {
        SlipSearch(analysis, sources[file], diagnostics).search(program.files[file].script);
    }
}

}  // namespace vidlang
