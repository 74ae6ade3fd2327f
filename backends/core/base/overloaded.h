#pragma once

#include <concepts>

namespace vidlang {

/// One lambda for each alternative of a variant. With no catch-all among them, a forgotten case does not compile.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

/// Lets one case serve several alternatives, each of them named: `[](const OneOf<A, B> auto&) {}`.
template <class Type, class... Alternatives>
concept OneOf = (std::same_as<Type, Alternatives> || ...);

}  // namespace vidlang
