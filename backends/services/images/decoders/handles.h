#pragma once

#include <memory>
#include <new>

namespace vidlang::images {

template <auto release>
struct Release {
    void operator()(auto* handle) const { release(handle); }
};

/// Owns a library's handle.
template <class Handle, auto release>
using Owned = std::unique_ptr<Handle, Release<release>>;

/// For calls that give null only when memory runs out.
template <class Handle>
Handle* allocated(Handle* handle) {
    return handle != nullptr ? handle : throw std::bad_alloc();
}

}  // namespace vidlang::images
