#pragma once

#include <memory>
#include <span>
#include <string>
#include <utility>

#include <gst/gst.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/rational.h"

namespace vidlang::gst {

/// One reference to a buffer, sample, event or caps. Copying adds a reference.
template <class T>
class Counted {
public:
    Counted() = default;
    /// Takes over the caller's reference.
    explicit Counted(T* owned) : object_(owned) {}
    /// Adds a reference of its own.
    static Counted sharing(T* borrowed) {
        if (borrowed != nullptr) {
            gst_mini_object_ref(GST_MINI_OBJECT_CAST(borrowed));
        }
        return Counted(borrowed);
    }
    Counted(const Counted& other) : Counted(sharing(other.object_)) {}
    Counted(Counted&& other) noexcept : object_(other.release()) {}
    Counted& operator=(Counted other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    ~Counted() {
        if (object_ != nullptr) {
            gst_mini_object_unref(GST_MINI_OBJECT_CAST(object_));
        }
    }

    T* get() const { return object_; }
    T* operator->() const { return object_; }
    T* release() { return std::exchange(object_, nullptr); }
    explicit operator bool() const { return object_ != nullptr; }

private:
    T* object_ = nullptr;
};

using Buffer = Counted<GstBuffer>;
using Caps = Counted<GstCaps>;

/// A buffer with the caps that say how to read it. Empty at the end of a stream.
struct Sample {
    Buffer buffer;
    Caps caps;
    explicit operator bool() const { return static_cast<bool>(buffer); }
};

struct UnrefObject {
    void operator()(gpointer object) const { gst_object_unref(object); }
};
/// The owner of one reference to an element, pad, bus or factory.
template <class T>
using Object = std::unique_ptr<T, UnrefObject>;

/// Copies and frees a string that GLib allocated.
inline std::string take_text(gchar* text) {
    const std::unique_ptr<gchar, decltype(&g_free)> owned(text, g_free);
    return text == nullptr ? "" : text;
}

/// Throws an `engine_failure` Fault unless `succeeded`. `action` completes "GStreamer could not".
inline void require(bool succeeded, const std::string& action) {
    if (!succeeded) {
        throw Fault(FaultKind::engine_failure, "GStreamer could not " + action);
    }
}

/// A buffer's bytes as elements of type `T`, for as long as this lives. A const `T` maps them for reading only.
template <class T>
class Mapped {
public:
    explicit Mapped(GstBuffer* buffer) : buffer_(buffer) {
        require(gst_buffer_map(buffer, &map_, std::is_const_v<T> ? GST_MAP_READ : GST_MAP_READWRITE), "map a buffer");
    }
    Mapped(const Mapped&) = delete;
    Mapped& operator=(const Mapped&) = delete;
    ~Mapped() { gst_buffer_unmap(buffer_, &map_); }

    std::span<T> values() const { return {static_cast<T*>(static_cast<void*>(map_.data)), map_.size / sizeof(T)}; }

private:
    GstBuffer* buffer_;
    GstMapInfo map_ = GST_MAP_INFO_INIT;
};

inline Buffer new_buffer(std::size_t bytes) {
    Buffer buffer(gst_buffer_new_allocate(nullptr, bytes, nullptr));
    require(static_cast<bool>(buffer), "allocate a buffer");
    return buffer;
}

/// A copy that shares nothing. It lets the original go back to its pool, which holds memory and two descriptors.
inline Buffer detached_copy(const Buffer& buffer) {
    Buffer copy(gst_buffer_copy_deep(buffer.get()));
    require(static_cast<bool>(copy), "copy a buffer");
    return copy;
}

inline constexpr std::int64_t nanoseconds_per_second = 1'000'000'000;

inline std::int64_t nanoseconds(Seconds time) {
    return (time * nanoseconds_per_second).round();
}

}  // namespace vidlang::gst
