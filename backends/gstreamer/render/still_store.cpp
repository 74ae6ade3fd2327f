#include "backends/gstreamer/render/still_store.h"

#include <algorithm>

namespace vidlang::gst {

Buffer StillStore::frame(const std::string& key, const std::function<Buffer()>& make) {
    constexpr std::size_t most_bytes = 40 << 20;
    constexpr std::size_t most_entries = 64;
    if (Buffer kept = find(key)) {
        return kept;
    }
    Buffer made = make();
    const std::scoped_lock lock(mutex_);
    entries_.push_front({key, made});
    bytes_ += gst_buffer_get_size(made.get());
    while (entries_.size() > most_entries || (bytes_ > most_bytes && entries_.size() > 2)) {
        bytes_ -= gst_buffer_get_size(entries_.back().frame.get());
        entries_.pop_back();
    }
    return made;
}

Buffer StillStore::find(const std::string& key) {
    const std::scoped_lock lock(mutex_);
    const auto found = std::find_if(entries_.begin(), entries_.end(), [&](const Entry& e) { return e.key == key; });
    if (found == entries_.end()) {
        return {};
    }
    entries_.splice(entries_.begin(), entries_, found);
    return found->frame;
}

}  // namespace vidlang::gst
