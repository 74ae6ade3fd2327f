#include "ast/signatures/argument_values.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/source/spelling.h"
#include "ast/values/colours.h"
#include "backends/core/base/limits.h"

namespace vidlang {
namespace {

class ValueCheck {
public:
    ValueCheck(std::string_view command, const Parameter& parameter, const Argument& given)
        : command_(command), parameter_(parameter), given_(given) {}

    std::optional<Diagnostic> number(Rational value) const {
        if ((parameter_.takes == Takes::pixels || parameter_.takes == Takes::pixels_curve) &&
            value.abs() > limits::frame_side) {
            return fault(Code::limit,
                         fmt::format("is {}, over the limit of {} pixels", number_text(value), limits::frame_side));
        }
        if (parameter_.takes == Takes::whole && !value.is_whole()) {
            return fault(Code::out_of_range, fmt::format("must be a whole number, but is {}", number_text(value)),
                         "round and floor give one");
        }
        if (!parameter_.bounds.allow(value)) {
            return fault(Code::out_of_range,
                         fmt::format("must be {}, but is {}", parameter_.bounds.text(), number_text(value)),
                         fmt::format("'{}' is {}", parameter_.name, parameter_.help));
        }
        return std::nullopt;
    }

    std::optional<Diagnostic> string(std::string_view text) const {
        if (parameter_.takes == Takes::colour && !parse_colour(text)) {
            return fault(Code::out_of_range, fmt::format("must be a colour, but is \"{}\"", text), colour_hint(text));
        }
        const auto& choices = parameter_.choices;
        if (choices.empty() || std::find(choices.begin(), choices.end(), text) != choices.end()) {
            return std::nullopt;
        }
        Speller speller(text);
        for (const std::string& choice : choices) {
            speller.offer(choice);
        }
        return fault(Code::out_of_range,
                     fmt::format("must be one of \"{}\", but is \"{}\"", fmt::join(choices, "\", \""), text),
                     speller.hint(fmt::format("'{}' is {}", parameter_.name, parameter_.help)));
    }

    std::optional<Diagnostic> keyframes(const ListValue& list) const {
        for (std::size_t at = 0; at < list.size(); ++at) {
            const Value item = list[at];
            const auto* pair = item.if_is<ListValue>();
            if (pair == nullptr || !is_keyframe(*pair)) {
                return malformed_keyframes();
            }
            if (auto wrong = number((*pair)[1].as<Rational>())) {
                return wrong;
            }
            if (auto wrong = pair->size() > 2 ? easing((*pair)[2].as<StringValue>().view()) : std::nullopt) {
                return wrong;
            }
        }
        return std::nullopt;
    }

    Diagnostic malformed_keyframes() const {
        return fault(Code::type_mismatch, "must be a Number, or a list of [time, value] pairs",
                     R"(keyframes look like [[0, 1], [5, 0.5]], or with an easing [[0, 1], [5, 0.5, "ease"]])");
    }

private:
    static bool is_keyframe(const ListValue& items) {
        const auto is_number = [&](std::size_t at) { return items[at].if_is<Rational>() != nullptr; };
        return (items.size() == 2 || (items.size() == 3 && items[2].if_is<StringValue>() != nullptr)) && is_number(0) &&
               is_number(1);
    }

    std::optional<Diagnostic> easing(std::string_view name) const {
        if (std::find(easing_names.begin(), easing_names.end(), name) != easing_names.end()) {
            return std::nullopt;
        }
        Speller speller(name);
        for (const char* known : easing_names) {
            speller.offer(known);
        }
        return fault(Code::out_of_range, fmt::format("has the unknown easing \"{}\"", name),
                     speller.hint(fmt::format("the easings are \"{}\"", fmt::join(easing_names, "\", \""))));
    }

    Diagnostic fault(Code code, const std::string& complaint, std::string hint = {}) const {
        return {code, given_.span,
                fmt::format("'{}{}' of '{}' {}", parameter_.name, given_.is_option() ? ":" : "", command_, complaint),
                std::move(hint)};
    }

    std::string_view command_;
    const Parameter& parameter_;
    const Argument& given_;
};

}  // namespace

std::optional<Diagnostic> check_value(std::string_view command, const Parameter& parameter, const Argument& given) {
    const ValueCheck check(command, parameter, given);
    if (const auto* number = given.value.if_is<Rational>()) {
        return check.number(*number);
    }
    if (const auto* string = given.value.if_is<StringValue>()) {
        return check.string(string->view());
    }
    if (!takes_keyframes(parameter.takes)) {
        return std::nullopt;
    }
    const std::span<const Type> items = given.type.item_types();
    if (std::any_of(items.begin(), items.end(), [](const Type& item) { return item.is(TypeKind::number); })) {
        return check.malformed_keyframes();
    }
    const auto* list = given.value.if_is<ListValue>();
    return list != nullptr ? check.keyframes(*list) : std::nullopt;
}

}  // namespace vidlang
