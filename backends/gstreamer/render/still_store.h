#pragma once

#include <functional>
#include <list>
#include <mutex>
#include <string>

#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {

/// The latest frames of frame graphs that do not move, so that a logo or a photo is made once for all its segments.
/// Thread-safe.
class StillStore {
public:
    Buffer frame(const std::string& key, const std::function<Buffer()>& make);

private:
    struct Entry {
        std::string key;
        Buffer frame;
    };

    Buffer find(const std::string& key);

    std::mutex mutex_;
    std::list<Entry> entries_;  ///< The latest first.
    std::size_t bytes_ = 0;
};

}  // namespace vidlang::gst
