#pragma once

#include <cstdint>
#include <utility>

namespace vidlang {

/// A call of a command in a script. The timeline only carries it, so that the preview can point at it.
struct Origin {
    int file = 0;
    int line = 0;  ///< From 1; 0 when unknown.
    /// The call's bytes in the file's text.
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    friend bool operator==(const Origin&, const Origin&) = default;
};

/// While it lives, every node that this thread makes records `origin`. So no edit has to pass its call along.
class OriginScope {
public:
    explicit OriginScope(Origin origin) : outer_(std::exchange(innermost(), origin)) {}
    ~OriginScope() { innermost() = outer_; }
    OriginScope(const OriginScope&) = delete;
    OriginScope& operator=(const OriginScope&) = delete;

    static Origin current() { return innermost(); }

private:
    static Origin& innermost() {
        thread_local Origin origin;
        return origin;
    }

    Origin outer_;
};

}  // namespace vidlang
