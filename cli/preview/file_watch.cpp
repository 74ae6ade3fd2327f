#include "cli/preview/file_watch.h"

#include <algorithm>
#include <thread>
#include <utility>

#include <sys/stat.h>

#include "cli/posix/signals.h"

namespace vidlang {
namespace {

constexpr std::chrono::milliseconds time_between_looks{8};
/// Editors empty or remove a file before they write it.
constexpr std::chrono::milliseconds patience_for_empty_file{200};

std::int64_t nanoseconds_of(timespec time) {
    return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

FileWatch::Stamp FileWatch::stamp_of(const std::filesystem::path& path) {
    struct stat file{};
    if (stat(path.c_str(), &file) != 0) {
        return {};
    }
    return {nanoseconds_of(file.st_ctim), nanoseconds_of(file.st_mtim), file.st_size,
            static_cast<std::int64_t>(file.st_ino)};
}

void FileWatch::reset() {
    const std::lock_guard lock(mutex_);
    reset_at_ = std::chrono::system_clock::now();
    has_changed_ = was_emptied_ = false;
    for (auto& [path, stamp] : stamps_) {
        const Stamp before = std::exchange(stamp, stamp_of(path));
        was_emptied_ = was_emptied_ || (size_of(before) > 0 && size_of(stamp) == 0);
    }
}

void FileWatch::watch(const std::set<std::filesystem::path>& paths) {
    const std::lock_guard lock(mutex_);
    std::erase_if(stamps_, [&](const auto& entry) { return !paths.contains(entry.first); });
    for (const std::filesystem::path& path : paths) {
        if (!stamps_.contains(path)) {
            const Stamp stamp = stamps_[path] = stamp_of(path);
            has_changed_ = has_changed_ || std::chrono::nanoseconds(stamp[0]) > reset_at_.time_since_epoch();
        }
    }
}

bool FileWatch::has_changed() {
    const std::lock_guard lock(mutex_);
    const auto began = std::chrono::steady_clock::now();
    if (!has_changed_ && began >= next_look_) {
        has_changed_ = std::any_of(stamps_.begin(), stamps_.end(),
                                   [](const auto& entry) { return stamp_of(entry.first) != entry.second; });
        // With thousands of files, looking takes a twentieth of the time at most.
        next_look_ = began + time_between_looks + 20 * (std::chrono::steady_clock::now() - began);
    }
    return has_changed_;
}

bool FileWatch::stays_unchanged() {
    std::unique_lock lock(mutex_);
    const auto end = std::chrono::steady_clock::now() + (was_emptied_ ? patience_for_empty_file : time_between_looks);
    lock.unlock();
    do {
        std::this_thread::sleep_for(time_between_looks);
        lock.lock();
        next_look_ = {};
        lock.unlock();
        if (has_changed()) {
            return false;
        }
    } while (std::chrono::steady_clock::now() < end);
    return true;
}

void FileWatch::wait_until_quiet() {
    do {
        check_not_stopped();
        reset();
    } while (!stays_unchanged());
}

}  // namespace vidlang
