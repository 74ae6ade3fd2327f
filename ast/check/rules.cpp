#include "ast/check/rules.h"

#include <algorithm>

#include <fmt/format.h>

namespace vidlang {
namespace {

constexpr std::size_t most_call_notes = 8;

bool must_be_stream(const Type& type) {
    return may_be_stream(type) && !(type.leaves() & media_kinds).empty();
}

std::string plural(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string call_hint(const Type& type, std::string otherwise) {
    return type.is(TypeKind::function) ? "a command needs its arguments to give a value" : std::move(otherwise);
}

}  // namespace

Verdict check_condition(const Type& type, Span span) {
    if (type.may_be(TypeKind::boolean)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span,
                      fmt::format("a condition must be a Bool, but this is {}", a_type(type)),
                      call_hint(type, "compare with something, as in n > 0")};
}

Verdict check_loop_list(const Type& type, Span span) {
    if (type.may_be(TypeKind::list)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span, fmt::format("'for' needs a List, but this is {}", a_type(type)),
                      call_hint(type, "write a list in [ ], or count with range: for i in range 0 5")};
}

Verdict check_storable(const Type& type, Span span) {
    if (!type.is(TypeKind::nothing)) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span, "this gives no value to assign",
                      "print and loops give nothing; a function gives the value of its last statement"};
}

Verdict check_interpolated(const Type& type, Span span) {
    if (!type.is(TypeKind::nothing) && !type.is(TypeKind::function) && !media_kinds.has(type.kind())) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, span, fmt::format("{} cannot go into a string", a_type(type)),
                      call_hint(type, type.is(TypeKind::nothing) ? "" : R"(for its file's name, write \(name clip))")};
}

Verdict check_reassignment(const ast::Name& name, const Type& before, const Type& after) {
    const bool fits = must_be_stream(before) || must_be_stream(after)
                          ? may_be_stream(before) && may_be_stream(after)
                          : before.may_be(after.kind()) || after.may_be(before.kind());
    if (fits) {
        return std::nullopt;
    }
    return Diagnostic{Code::type_mismatch, name.span,
                      fmt::format("'{}' holds {}, and cannot be given {}", name.text, a_type(before), a_type(after)),
                      "a variable keeps its kind; declare another with :="};
}

Verdict check_unpacking(std::size_t names, const Type& type, std::optional<std::size_t> items, Span span) {
    if (items && *items != names) {
        return Diagnostic{Code::unpack_count, span,
                          fmt::format("there are {} names, but the list has {}", names, plural(*items, "item")),
                          "write one name for each item, and _ for those that are not needed"};
    }
    if (type.may_be(TypeKind::list) || (type.may_be(TypeKind::clip) && names == 2)) {
        return std::nullopt;
    }
    if (type.may_be(TypeKind::clip)) {
        return Diagnostic{Code::unpack_count, span, fmt::format("there are {} names, but a Clip splits in 2", names),
                          "write video, audio := clip"};
    }
    return Diagnostic{Code::type_mismatch, span,
                      fmt::format("only a Clip or a List can be split among names, but this is {}", a_type(type)),
                      "write one name on the left"};
}

bool may_be_stream(const Type& type) {
    return type.leaves().is_within(media_kinds | KindSet{TypeKind::unknown});
}

Diagnostic missing_stream(Span span, std::string_view reader) {
    return {Code::no_stream, span,
            reader.empty() ? "'stream' has no value yet"
                           : fmt::format("'{}' is given no media, and 'stream' has no value yet", reader),
            "stream is the latest media that a statement's command or pipeline gave, as in: open \"talk.mp4\""};
}

Diagnostic not_a_command(const ast::Name& name, const Type& type) {
    std::string hint = "is a |>, a comma or an operator missing?";
    if (type.is(TypeKind::number)) {
        hint = fmt::format("to subtract, write {} - 1; a list needs commas", name.text);
    } else if (type.is(TypeKind::list)) {
        hint = fmt::format("to take one item, write {} |> item 0", name.text);
    }
    return {Code::type_mismatch, name.span, fmt::format("'{}' is {}, not a command", name.text, a_type(type)), hint};
}

Verdict check_function_arguments(const ast::SubExpression& function, const CallSite& site,
                                 std::span<const Argument> arguments) {
    const std::size_t given = count_positional(arguments);
    if (given < arguments.size()) {
        return Diagnostic{Code::unknown_option, arguments[given].label_span,
                          fmt::format("'{}' has no option '{}:'", site.name, arguments[given].label),
                          "a sub-expression takes its arguments in order, without labels"};
    }
    if (given == function.parameters.size()) {
        return std::nullopt;
    }
    std::string names;
    for (const ast::Name& parameter : function.parameters) {
        names += (names.empty() ? "" : ", ") + parameter.text;
    }
    return Diagnostic{
        Code::argument_count, site.span,
        fmt::format("'{}' takes {}, but is given {}", site.name, plural(function.parameters.size(), "argument"), given),
        fmt::format("its parameters are [{}]{}", names, site.piped ? ", and |> fills the first" : "")};
}

Verdict check_item_function(const ast::SubExpression& function, Span span) {
    if (function.parameters.size() <= 2) {
        return std::nullopt;
    }
    return Diagnostic{
        Code::argument_count, span,
        fmt::format("this function has {} parameters, but is called with an item, or an index and an item",
                    function.parameters.size()),
        "write [el] ( … ) or [i, el] ( … )"};
}

std::vector<const ast::Expression*> argument_expressions(const ast::Call& call, const Command* command) {
    const auto takes_function = [](const Parameter& parameter) { return parameter.takes == Takes::function; };
    const bool splits =
        command != nullptr && std::none_of(command->parameters.begin(), command->parameters.end(), takes_function);
    std::vector<const ast::Expression*> expressions;
    for (const ast::Expression& argument : call.arguments) {
        const auto* function = std::get_if<ast::SubExpression>(&argument.node);
        if (splits && function != nullptr && function->body) {
            expressions.push_back(function->parameters_as_list.get());
            expressions.push_back(function->body.get());
        } else {
            expressions.push_back(&argument);
        }
    }
    return expressions;
}

bool has_invalid_argument(const ast::Call& call) {
    return std::any_of(call.arguments.begin(), call.arguments.end(), [](const ast::Expression& argument) {
        return std::holds_alternative<ast::InvalidValue>(argument.node);
    });
}

bool has_too_many(const Command& command, std::span<const Argument> arguments) {
    const std::size_t positional = count_positional(arguments);
    return positional > 0 && command.parameter_at(positional - 1) == nullptr;
}

void add_call_notes(Diagnostic& diagnostic, std::span<const CallSite> calls) {
    Span inner = diagnostic.span;
    for (auto call = calls.rbegin(); call != calls.rend() && diagnostic.notes.size() < most_call_notes; ++call) {
        // A function that is written inside its call is in view already.
        if (!call->span.contains(inner)) {
            diagnostic.notes.push_back({call->span, fmt::format("in this call of '{}'", call->name)});
            inner = call->span;
        }
    }
}

}  // namespace vidlang
