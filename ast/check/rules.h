#pragma once

#include <optional>

#include "ast/signatures/signature.h"
#include "ast/syntax/nodes.h"

// The type rules of everything but commands. The checker applies them to what it can infer, and the evaluator to the
// values, so both word a mistake alike.

namespace vidlang {

using Verdict = std::optional<Diagnostic>;

Verdict check_unary(ast::Operator op, const Type& operand, Span span);
/// `span` is the operator's.
Verdict check_binary(ast::Operator op, const Type& left, const Type& right, Span span);
Type binary_type(ast::Operator op, const Type& left, const Type& right);
Diagnostic division_by_zero(Span divisor);

Verdict check_condition(const Type& type, Span span);
Verdict check_loop_list(const Type& type, Span span);
/// Whether there is a value to give a name to.
Verdict check_storable(const Type& type, Span span);
/// Whether it can stand in `\( )`.
Verdict check_interpolated(const Type& type, Span span);
Verdict check_reassignment(const ast::Name& name, const Type& before, const Type& after);
/// For two or more names. `items` is the length of the list, where it is known.
Verdict check_unpacking(std::size_t names, const Type& type, std::optional<std::size_t> items, Span span);

/// Media, or a list that holds nothing else; `unknown` may be either.
bool may_be_stream(const Type& type);
/// `reader` is the command that took it in place of an argument, if one did.
Diagnostic missing_stream(Span span, std::string_view reader);

Diagnostic not_a_command(const ast::Name& name, const Type& type);
Verdict check_function_arguments(const ast::SubExpression& function, const CallSite& site,
                                 std::span<const Argument> arguments);
/// For the function of `map` or `filter`.
Verdict check_item_function(const ast::SubExpression& function, Span span);

/// A call's positional arguments as `command` reads them; it is null for a sub-expression. See `parameters_as_list`.
std::vector<const ast::Expression*> argument_expressions(const ast::Call& call, const Command* command);

/// Such an argument has been reported, and may have thrown the others out of place.
bool has_invalid_argument(const ast::Call& call);

/// When an argument is at fault too, that is the likely cause, and the count is not reported.
bool has_too_many(const Command& command, std::span<const Argument> arguments);

/// Adds a note for each of the calls, outermost first in `calls`, that led to a diagnostic.
void add_call_notes(Diagnostic& diagnostic, std::span<const CallSite> calls);

}  // namespace vidlang
