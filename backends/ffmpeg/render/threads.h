#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "backends/api/render_report.h"

namespace vidlang::ffmpeg {

/// Runs the first task on this thread and each other on its own, and waits for all. A failure stops the whole render,
/// and is rethrown in preference to the `Interrupted` that it causes in the others.
void run_together(RenderReport& report, const std::vector<std::function<void()>>& tasks);

/// Waits for `ready`, and throws `Interrupted` if the render stops meanwhile.
template <class Ready>
void wait_until(std::condition_variable& changed, std::unique_lock<std::mutex>& lock, const RenderReport& report,
                Ready ready) {
    while (!changed.wait_for(lock, std::chrono::milliseconds(50), ready)) {
        report.check_running();
    }
}

/// A bounded queue of owning pointers from one thread to another.
template <class Item>
class Channel {
public:
    Channel(const RenderReport& report, std::size_t capacity) : report_(&report), capacity_(capacity) {}

    /// A null item marks the end. `weight` is its share of the capacity.
    void push(Item item, std::size_t weight = 1) {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return load_ < capacity_; });
        load_ += weight;
        items_.emplace_back(std::move(item), weight);
        changed_.notify_all();
    }

    Item pop() {
        std::unique_lock lock(mutex_);
        wait_until(changed_, lock, *report_, [&] { return !items_.empty(); });
        auto [item, weight] = std::move(items_.front());
        items_.pop_front();
        load_ -= weight;
        changed_.notify_all();
        return std::move(item);
    }

private:
    const RenderReport* report_;
    std::size_t capacity_;
    std::size_t load_ = 0;
    std::deque<std::pair<Item, std::size_t>> items_;
    std::mutex mutex_;
    std::condition_variable changed_;
};

}  // namespace vidlang::ffmpeg
