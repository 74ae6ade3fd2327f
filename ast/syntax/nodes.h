#pragma once

#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ast/source/span.h"
#include "backends/core/base/rational.h"

// The AST. Chains of operators, pipes and `else if` are flat, so its depth is bounded by the nesting limit.

namespace vidlang::ast {

struct Expression;
struct Statement;
using ExpressionPtr = std::unique_ptr<Expression>;

struct Name {
    std::string text;
    Span span;

    bool is_discard() const { return text == "_"; }
};

struct Block {
    Span span;
    std::vector<Statement> statements;
};

struct NumberLiteral {
    Rational value;
};

struct StringLiteral {
    std::string value;
};

struct BoolLiteral {
    bool value;
};

struct Variable {
    Name name;
};

struct StreamValue {};

/// `*`: the variable being assigned.
struct SelfValue {
    /// The name on the left of `=`; nothing where there is not exactly one.
    std::optional<Name> target;
};

/// A literal whose fault has been reported.
struct InvalidValue {};

struct ListLiteral {
    std::vector<Expression> items;
};

/// `(name: value, …)`. The names differ.
struct RecordLiteral {
    struct Field {
        Name name;
        ExpressionPtr value;
    };
    std::vector<Field> fields;
};

/// `record.name.name…`. A name's span includes its dot. An empty name is missing, which has been reported.
struct FieldAccess {
    ExpressionPtr record;
    std::vector<Name> fields;
};

/// `"text \(value) text"`: string literals and the values between them, in order.
struct Interpolation {
    std::vector<Expression> parts;
};

/// `( inner )`. It matters to the meaning, because a pipeline in brackets leaves `stream` alone.
struct Group {
    ExpressionPtr inner;
};

/// `[parameters] ( body )` or `[parameters] { block }`.
struct SubExpression {
    std::vector<Name> parameters;
    /// Null when the body is `block`.
    ExpressionPtr body;
    Block block;
    /// With `body`: the parameters read as a list of variables. `trackline [a, b] (c)` means this and then `body`,
    /// because that command takes no function. It is no child of this node.
    ExpressionPtr parameters_as_list;
};

enum class Operator {
    add,
    subtract,
    multiply,
    divide,
    join,
    equal,
    not_equal,
    less,
    less_or_equal,
    greater,
    greater_or_equal,
    logical_and,
    logical_or,
    logical_not,
};

/// As it is written: "+", "and".
std::string_view operator_text(Operator op);

/// A sign (`add` or `subtract`), or `logical_not`.
struct Unary {
    Operator op;
    ExpressionPtr operand;
};

/// Operators of one precedence, applied from the left: `first op operand op operand…`.
struct Chain {
    struct Step {
        Operator op;
        Span op_span;
        ExpressionPtr operand;
    };
    ExpressionPtr first;
    std::vector<Step> steps;
};

struct Option {
    Name label;
    ExpressionPtr value;
};

struct Call {
    Span span;
    Name command;
    std::vector<Expression> arguments;
    std::vector<Option> options;
};

/// `input |> call |> call…`, or with a null `input`, `call |> call…`. A lone command is a pipeline of one call.
struct Pipeline {
    ExpressionPtr input;
    std::vector<Call> calls;
};

struct Expression {
    Span span;
    std::variant<InvalidValue, NumberLiteral, StringLiteral, BoolLiteral, Variable, StreamValue, SelfValue, ListLiteral,
                 RecordLiteral, FieldAccess, Interpolation, Group, SubExpression, Unary, Chain, Pipeline>
        node;
};

struct Assignment {
    std::vector<Name> names;
    /// `:=` rather than `=`.
    bool declares;
    Expression value;
};

struct ExpressionStatement {
    Expression value;
};

struct IfStatement {
    struct Branch {
        Expression condition;
        Block body;
    };
    std::vector<Branch> branches;
    std::optional<Block> otherwise;
};

struct ForStatement {
    /// The element, or the index and the element.
    std::vector<Name> names;
    Expression list;
    Block body;
};

struct WhileStatement {
    Expression condition;
    Block body;
    /// `do { } while c`.
    bool body_first;
};

struct ImportStatement {
    std::string path;
    Span path_span;
};

/// A statement with a syntax error, which has been reported.
struct BrokenStatement {
    /// What it seems to declare, so that later uses are not reported as well.
    std::vector<Name> names;
    bool is_import = false;
};

struct Statement {
    Span span;
    std::variant<BrokenStatement, Assignment, ExpressionStatement, IfStatement, ForStatement, WhileStatement,
                 ImportStatement>
        node;
};

/// One file's statements.
using Script = Block;

}  // namespace vidlang::ast
