#pragma once

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>

namespace vidlang::images {

/// Keeps the items that were put last, within a budget. Thread-safe.
template <class Item>
class Recent {
public:
    /// Two items stay however large they are, for the two sides of a crossfade.
    Recent(std::size_t most_items, std::size_t most_bytes) : most_items_(most_items), most_bytes_(most_bytes) {}

    /// Removes the newest item that fits, and gives it; null if none does.
    template <class Fits>
    std::unique_ptr<Item> take(Fits fits) {
        const std::scoped_lock lock(mutex_);
        const auto found = std::find_if(items_.begin(), items_.end(), [&](const auto& item) { return fits(*item); });
        if (found == items_.end()) {
            return nullptr;
        }
        std::unique_ptr<Item> item = std::move(*found);
        items_.erase(found);
        bytes_ -= item->bytes();
        return item;
    }

    void put(std::unique_ptr<Item> item) {
        const std::scoped_lock lock(mutex_);
        bytes_ += item->bytes();
        items_.push_front(std::move(item));
        while (items_.size() > most_items_ || (bytes_ > most_bytes_ && items_.size() > 2)) {
            bytes_ -= items_.back()->bytes();
            items_.pop_back();
        }
    }

private:
    std::size_t most_items_;
    std::size_t most_bytes_;
    std::mutex mutex_;
    std::list<std::unique_ptr<Item>> items_;
    std::size_t bytes_ = 0;
};

}  // namespace vidlang::images
