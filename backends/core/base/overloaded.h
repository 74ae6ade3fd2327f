#pragma once

namespace vidlang {

/// One lambda for each alternative of a variant. With no catch-all among them, a forgotten case does not compile.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};

template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace vidlang
