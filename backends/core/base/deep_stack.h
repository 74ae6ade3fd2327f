#pragma once

#include <functional>

namespace vidlang {

/// Runs `work` on a stack that holds the deepest recursion the limits allow, whatever `ulimit -s` says.
/// Waits for it, and rethrows what it throws. A nested call runs in place.
void on_deep_stack(const std::function<void()>& work);

}  // namespace vidlang
