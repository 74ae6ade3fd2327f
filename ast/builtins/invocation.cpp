#include "ast/builtins/invocation.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/values/colours.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_piece = 6;

Code code_of_warning(edit::EditWarning warning) {
    switch (warning) {
        case edit::EditWarning::cut_past_end:
            return Code::past_the_end;
        case edit::EditWarning::fade_too_long:
            return Code::long_fade;
        case edit::EditWarning::uneven_lanes:
            return Code::uneven_lanes;
        case edit::EditWarning::overlay_cut_off:
            return Code::cut_off;
        case edit::EditWarning::overlay_unseen:
            break;
    }
    return Code::no_effect;
}

Keyframe keyframe_of(const ListValue& items) {
    Keyframe keyframe{items[0].as<Rational>(), items[1].as<Rational>().to_double()};
    if (items.size() > 2) {
        const auto* name = std::find(easing_names.begin(), easing_names.end(), items[2].as<StringValue>().view());
        keyframe.easing = static_cast<Easing>(name - easing_names.begin());
    }
    return keyframe;
}

Curve::Limits limits_of(const Curve& curve, const Bounds& bounds) {
    Curve::Limits limits{bounds.low ? bounds.low->to_double() : Curve::unlimited.low,
                         bounds.high ? bounds.high->to_double() : Curve::unlimited.high};
    if (bounds.excludes_low) {
        limits.low = (limits.low + std::ranges::min(curve.keyframes(), {}, &Keyframe::value).value) / 2;
    }
    return limits;
}

}  // namespace

std::span<const Argument> Invocation::all(std::string_view name) const {
    const std::size_t positional = count_positional(arguments_);
    for (std::size_t at = 0; at < std::min(positional, command_.parameters.size()); ++at) {
        if (command_.parameters[at].name == name) {
            return arguments_.subspan(at, at + 1 == command_.parameters.size() ? positional - at : 1);
        }
    }
    for (std::size_t at = positional; at < arguments_.size(); ++at) {
        if (arguments_[at].label == name) {
            return arguments_.subspan(at, 1);
        }
    }
    return {};
}

const Argument* Invocation::find(std::string_view name) const {
    const auto found = all(name);
    return found.empty() ? nullptr : &found.front();
}

const Value& Invocation::value(std::string_view name) const {
    const Argument* argument = find(name);
    if (argument == nullptr) {
        throw std::logic_error(fmt::format("'{}' reads '{}', which it does not require", command_.name, name));
    }
    return argument->value;
}

std::vector<Media> Invocation::pieces_of(const Value& value) const {
    const auto* list = value.if_is<ListValue>();
    runtime_.spend(steps_per_piece * (list != nullptr ? list->weight() : 1));
    std::vector<Media> flat;
    for (const Value& leaf : leaves_of(value)) {
        flat.push_back(leaf.as<Media>());
    }
    return flat;
}

std::vector<Media> Invocation::pieces(std::string_view name) const {
    std::vector<Media> flat;
    for (const Argument& argument : all(name)) {
        const std::vector<Media> more = pieces_of(argument.value);
        flat.insert(flat.end(), more.begin(), more.end());
    }
    return flat;
}

std::string Invocation::text(std::string_view name) const {
    std::string words = value_text(value(name));
    runtime_.spend(1 + words.size() / 4);
    return words;
}

Curve Invocation::curve(std::string_view name) const {
    const auto* list = value(name).if_is<ListValue>();
    if (list == nullptr) {
        return number(name).to_double();
    }
    runtime_.spend(list->weight());
    std::vector<Keyframe> keyframes;
    keyframes.reserve(list->size());
    for (std::size_t at = 0; at < list->size(); ++at) {
        keyframes.push_back(keyframe_of((*list)[at].as<ListValue>()));
    }
    const Curve curve(std::move(keyframes));
    return curve.limited(limits_of(curve, parameter_of(*find(name)).bounds));
}

const Parameter& Invocation::parameter_of(const Argument& given) const {
    const auto position = static_cast<std::size_t>(&given - arguments_.data());
    return *(given.is_option() ? command_.option(given.label) : command_.parameter_at(position));
}

std::size_t Invocation::choice(std::string_view name) const {
    const Argument* given = find(name);
    if (given == nullptr) {
        return 0;
    }
    const auto& choices = parameter_of(*given).choices;
    return static_cast<std::size_t>(std::find(choices.begin(), choices.end(), string(name)) - choices.begin());
}

std::optional<Rational> Invocation::optional_number(std::string_view name) const {
    return has(name) ? std::optional(number(name)) : std::nullopt;
}

std::optional<int> Invocation::optional_integer(std::string_view name) const {
    return has(name) ? std::optional(integer(name)) : std::nullopt;
}

std::optional<std::string> Invocation::optional_string(std::string_view name) const {
    return has(name) ? std::optional(string(name)) : std::nullopt;
}

std::optional<Rgba> Invocation::optional_colour(std::string_view name) const {
    return has(name) ? parse_colour(string(name)) : std::nullopt;
}

Span Invocation::span_of(std::string_view name) const {
    const Argument* argument = find(name);
    return argument != nullptr ? argument->span : span_;
}

Origin Invocation::origin_of(Span span, const SourceSet& sources) {
    return {static_cast<int>(span.file), static_cast<int>(sources[span.file].line_at(span.begin)), span.begin,
            span.end};
}

void Invocation::warn(Code code, std::string message, std::string hint) const {
    runtime_.report({code, span_, std::move(message), std::move(hint)});
}

edit::Warn Invocation::edit_warnings() const {
    return [this](edit::EditWarning warning, const std::string& message, const std::string& hint) {
        warn(code_of_warning(warning), message, hint);
    };
}

void Invocation::fail(Code code, std::string_view name, std::string message, std::string hint) const {
    throw CommandFailure({code, span_of(name), std::move(message), std::move(hint)});
}

}  // namespace vidlang
