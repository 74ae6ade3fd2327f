#pragma once

#include <map>
#include <set>
#include <unordered_map>

#include "ast/check/program.h"
#include "ast/signatures/command.h"

namespace vidlang {

/// A variable, a parameter or a loop's name.
struct Declaration {
    std::string name;
    /// The block, function or file that it belongs to.
    Span scope;
    Type type;
    /// Set when it is declared as a sub-expression.
    const ast::SubExpression* function = nullptr;
    bool is_reassigned = false;
};

/// A name that is read, called or assigned to. It stands for a declaration or for a built-in command.
struct Reference {
    std::optional<Span> declaration;
    const Command* command = nullptr;
    Type type;
};

/// What the checker learned. Inside a function, a type covers every call.
struct Analysis {
    std::unordered_map<const ast::Expression*, Type> expression_types;
    std::unordered_map<const ast::Call*, Type> call_types;
    /// Both by the span of the name.
    std::map<Span, Declaration> declarations;
    std::map<Span, Reference> references;
    /// What each `.name` is read from, by its span.
    std::map<Span, Type> field_owners;
    /// Every use of a name that is not in scope, though only the first is reported.
    std::set<Span> unresolved;
    /// Where `stream` is read, by name or by a command that is given no media.
    std::set<Span> stream_reads;
};

/// Resolves names and infers types in every branch and function, whether or not it would run.
Analysis check(const Program& program, Diagnostics& diagnostics);

}  // namespace vidlang
