#pragma once

#include <span>

#include "ast/signatures/command.h"
#include "ast/source/diagnostics.h"

// Whether arguments fit a command. The checker asks with types and literals, and the evaluator again with values.

namespace vidlang {

struct Argument {
    Span span;
    Type type;
    /// Poison where it is not known.
    Value value;
    /// Set for an option.
    std::string_view label;
    Span label_span;
    /// An option whose value is written as a plain string.
    bool is_string_literal = false;

    bool is_option() const { return !label.empty(); }
};

struct CallSite {
    /// The command's name and what follows it.
    Span span;
    /// As the script spells it, which for a command that is used as a value is not its own name.
    std::string_view name;
    /// The first argument came through `|>`.
    bool piped = false;
};

/// Here and below, options follow the positional arguments.
std::size_t count_positional(std::span<const Argument> arguments);

/// Whether `stream` has to be put before these arguments.
bool needs_stream(const Command& command, const CallSite& site, std::span<const Argument> arguments);

/// All that is wrong with a call. A wrong count hides the rest.
std::vector<Diagnostic> check_arguments(const Command& command, const CallSite& site,
                                        std::span<const Argument> arguments);

/// The arguments must have passed `check_arguments`. What a function gives to `map` is the caller's to fill in.
Type result_type(const Command& command, std::span<const Argument> arguments);

/// The type of these kinds of media joined.
Type joined_type(KindSet kinds);

/// The error for playing these kinds end to end, if there is one.
std::optional<Diagnostic> check_sequence(KindSet kinds, Span span);

/// The error if the function of `filter` gives this type.
std::optional<Diagnostic> check_verdict(const Type& verdict, Span function);

/// The error if `sort` is to order by this type.
std::optional<Diagnostic> check_sort_key(const Type& key, Span span);

/// "a Number", "a Video or Clip".
std::string_view takes_text(Takes takes);

/// "clip |> cut from [to]".
std::string usage(const Command& command);

}  // namespace vidlang
