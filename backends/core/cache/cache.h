#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/cache/entry.h"

namespace vidlang {

/// A folder of entries named by content keys, shared between runs and machines.
///
/// Nothing here throws: an entry that cannot be stored, found or verified is a miss. Safe to use from several
/// threads and processes. Keys are `digest`s.
class Cache {
public:
    struct Usage {
        std::int64_t entries = 0;
        std::uint64_t bytes = 0;
    };

    static constexpr std::uint64_t default_capacity = std::uint64_t{5} << 30;
    /// `$XDG_CACHE_HOME/vidlang`, or `~/.cache/vidlang`; empty if neither variable is set.
    static std::filesystem::path default_folder();

    explicit Cache(std::filesystem::path folder, std::uint64_t capacity = default_capacity);

    const std::filesystem::path& folder() const { return folder_; }
    std::uint64_t capacity() const { return capacity_; }

    /// A quick look that does not verify the entry.
    bool contains(const std::string& key) const;
    /// Null unless the whole entry is sound. Marks it as used; removes it if it is damaged.
    std::unique_ptr<EntryReader> read(const std::string& key) const;
    /// The entry appears, whole, when the writer commits.
    std::unique_ptr<EntryWriter> write(const std::string& key) const;

    std::optional<std::string> load(const std::string& key) const;
    bool store(const std::string& key, std::string_view bytes) const;

    /// Keeps these entries from eviction until the same set is unpinned, or for a week after it was last pinned.
    bool pin(const std::vector<std::string>& keys) const;
    void unpin(const std::vector<std::string>& keys) const;

    Usage usage() const;
    /// Removes the least recently used entries until the rest fit the capacity. Call it when a run ends.
    void trim() const;
    /// Removes every entry that is not pinned, and no file of anyone else's. Gives what went.
    Usage clear() const;

private:
    std::filesystem::path entry_path(const std::string& key) const;
    Usage evict_down_to(std::uint64_t bytes) const;

    std::filesystem::path folder_;
    std::uint64_t capacity_;
};

}  // namespace vidlang
