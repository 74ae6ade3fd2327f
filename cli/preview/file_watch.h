#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <map>
#include <mutex>
#include <set>

namespace vidlang {

/// Notices changes to files and folders, also to ones that do not exist yet. Thread-safe.
///
/// It asks the file system again and again. Unlike inotify, that works on network folders, through links, and with
/// editors that save by renaming.
class FileWatch {
public:
    /// Takes every watched path as it is now. Call it before reading them.
    void reset();
    /// Replaces the paths. One that is new, and was written since `reset`, counts as changed.
    void watch(const std::set<std::filesystem::path>& paths);

    /// Cheap enough to call in a tight loop.
    bool has_changed();
    /// Returns once nothing has changed for a moment, because saving takes several steps. Throws `Interrupted`.
    void wait_until_quiet();

private:
    using Stamp = std::array<std::int64_t, 4>;
    static Stamp stamp_of(const std::filesystem::path& path);
    static std::int64_t size_of(const Stamp& stamp) { return stamp[2]; }
    bool stays_unchanged();

    std::mutex mutex_;
    std::map<std::filesystem::path, Stamp> stamps_;
    std::chrono::system_clock::time_point reset_at_;
    std::chrono::steady_clock::time_point next_look_;
    bool has_changed_ = false;
    bool was_emptied_ = false;  ///< Some file was, by the last `reset`.
};

}  // namespace vidlang
