#pragma once

#include <span>

#include "ast/builtins/runtime.h"
#include "ast/data/data_error.h"
#include "ast/signatures/signature.h"

namespace vidlang {

/// One run of a command. Arguments and options are read by the names that the command declares.
class Invocation {
public:
    Invocation(const Command& command, Span span, std::span<const Argument> arguments, Runtime& runtime)
        : command_(command), span_(span), arguments_(arguments), runtime_(runtime) {}

    /// The first argument, for a command that runs on each piece.
    const Media& input() const { return arguments_.front().value.as<Media>(); }

    bool has(std::string_view name) const { return find(name) != nullptr; }
    const Value& value(std::string_view name) const;
    /// Every argument of a parameter that repeats.
    std::span<const Argument> all(std::string_view name) const;
    const Media& media(std::string_view name) const { return value(name).as<Media>(); }
    /// Every piece in the parameter's arguments, with lists flattened.
    std::vector<Media> pieces(std::string_view name) const;
    std::vector<Media> pieces_of(const Value& value) const;
    Rational number(std::string_view name) const { return value(name).as<Rational>(); }
    /// Rounded. The parameter's bounds must keep it within an int.
    int integer(std::string_view name) const { return static_cast<int>(number(name).round()); }
    std::string string(std::string_view name) const { return std::string(value(name).as<StringValue>().view()); }
    /// For `Takes::text`.
    std::string text(std::string_view name) const;
    bool is_set(std::string_view name) const { return has(name) && value(name).as<bool>(); }
    /// An overshoot stops at the parameter's bounds.
    Curve curve(std::string_view name) const;
    bool has_keyframes(std::string_view name) const { return value(name).if_is<ListValue>() != nullptr; }
    /// Which of the parameter's `choices` was given; the first if none was.
    std::size_t choice(std::string_view name) const;

    std::optional<Rational> optional_number(std::string_view name) const;
    std::optional<int> optional_integer(std::string_view name) const;
    std::optional<std::string> optional_string(std::string_view name) const;
    std::optional<Rgba> optional_colour(std::string_view name) const;

    Runtime& runtime() const { return runtime_; }
    std::string_view name() const { return command_.name; }
    Span span() const { return span_; }
    Span span_of(std::string_view name) const;
    Origin origin() const { return origin_of(span_, runtime_.sources()); }
    static Origin origin_of(Span span, const SourceSet& sources);

    void warn(Code code, std::string message, std::string hint = {}) const;
    /// Reports an edit's warnings at this call.
    edit::Warn edit_warnings() const;
    /// Ends the command with an error at the named argument, or at the whole call if there is none.
    [[noreturn]] void fail(Code code, std::string_view name, std::string message, std::string hint = {}) const;

    /// The result of `work`, whose DataError ends the command at the named argument.
    template <class Work>
    auto blaming(std::string_view name, Work work) const {
        try {
            return work();
        } catch (const DataError& error) {
            fail(error.code(), name, error.what(), error.hint());
        }
    }

private:
    const Argument* find(std::string_view name) const;
    const Parameter& parameter_of(const Argument& given) const;

    const Command& command_;
    Span span_;
    std::span<const Argument> arguments_;
    Runtime& runtime_;
};

}  // namespace vidlang
