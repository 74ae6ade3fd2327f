#include "backends/core/cache/cache.h"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/digest.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

/// The version of the layout and of the entry format. Another version's folder is never read.
constexpr const char* entries_folder = "entries-v1";
constexpr const char* pins_folder = "pins-v1";
constexpr std::size_t key_length = 32;
constexpr std::chrono::hours pin_life{7 * 24};
/// A draft that has not grown for this long was left by a killed run.
constexpr std::chrono::hours draft_life{6};

struct StoredFile {
    fs::path path;
    std::uint64_t bytes = 0;
    fs::file_time_type used;
    bool draft = false;

    bool older_than(std::chrono::hours age) const { return used < fs::file_time_type::clock::now() - age; }
    bool remove() const {
        std::error_code ignored;
        return fs::remove(path, ignored);
    }
};

/// The entries and drafts in a folder, and nothing else that it may hold.
std::vector<StoredFile> stored_files(const fs::path& folder) {
    std::vector<StoredFile> files;
    std::error_code error;
    for (fs::directory_iterator item(folder, error); !error && item != fs::directory_iterator();
         item.increment(error)) {
        const std::string name = item->path().filename().string();
        const bool draft = name.ends_with(".draft");
        const std::size_t digits = std::min(name.find_first_not_of("0123456789abcdef"), name.size());
        std::error_code no_size;
        std::error_code no_time;
        StoredFile file{item->path(), item->file_size(no_size), item->last_write_time(no_time), draft};
        if (digits == key_length && (draft || name.size() == key_length) && !no_size && !no_time) {
            files.push_back(std::move(file));
        }
    }
    return files;
}

std::optional<std::string> read_whole(const std::unique_ptr<EntryReader>& reader) {
    if (!reader) {
        return std::nullopt;
    }
    std::string bytes(reader->remaining(), '\0');
    return reader->read(bytes) ? std::optional(std::move(bytes)) : std::nullopt;
}

bool write_whole(const fs::path& path, std::string_view bytes) {
    EntryWriter writer(path);
    writer.append(bytes);
    return writer.commit();
}

std::string key_list(const std::vector<std::string>& keys) {
    return fmt::format("{}", fmt::join(keys, ""));
}

/// Also removes the pins that have expired.
std::set<std::string> pinned_keys(const fs::path& folder) {
    std::set<std::string> keys;
    for (const StoredFile& pin : stored_files(folder)) {
        if (pin.older_than(pin_life)) {
            pin.remove();
            continue;
        }
        const std::string list = read_whole(EntryReader::open(pin.path)).value_or("");
        for (std::size_t at = 0; at < list.size(); at += key_length) {
            keys.insert(list.substr(at, key_length));
        }
    }
    return keys;
}

}  // namespace

fs::path Cache::default_folder() {
    // The XDG specification says to ignore a relative path.
    if (const char* base = std::getenv("XDG_CACHE_HOME"); base != nullptr && base[0] == '/') {
        return fs::path(base) / "vidlang";
    }
    const char* home = std::getenv("HOME");
    return home != nullptr && home[0] != '\0' ? fs::path(home) / ".cache" / "vidlang" : fs::path();
}

Cache::Cache(fs::path folder, std::uint64_t capacity) : folder_(std::move(folder)), capacity_(capacity) {}

fs::path Cache::entry_path(const std::string& key) const {
    return folder_ / entries_folder / key;
}

bool Cache::contains(const std::string& key) const {
    std::error_code ignored;
    return fs::is_regular_file(entry_path(key), ignored);
}

std::unique_ptr<EntryReader> Cache::read(const std::string& key) const {
    if (!contains(key)) {
        return nullptr;
    }
    const fs::path path = entry_path(key);
    std::unique_ptr<EntryReader> reader = EntryReader::open(path);
    std::error_code ignored;
    if (reader) {
        fs::last_write_time(path, fs::file_time_type::clock::now(), ignored);
    } else {
        fs::remove(path, ignored);
    }
    return reader;
}

std::unique_ptr<EntryWriter> Cache::write(const std::string& key) const {
    return std::make_unique<EntryWriter>(entry_path(key));
}

std::optional<std::string> Cache::load(const std::string& key) const {
    return read_whole(read(key));
}

bool Cache::store(const std::string& key, std::string_view bytes) const {
    return write_whole(entry_path(key), bytes);
}

bool Cache::pin(const std::vector<std::string>& keys) const {
    const std::string list = key_list(keys);
    return write_whole(folder_ / pins_folder / digest(list), list);
}

void Cache::unpin(const std::vector<std::string>& keys) const {
    std::error_code ignored;
    fs::remove(folder_ / pins_folder / digest(key_list(keys)), ignored);
}

Cache::Usage Cache::usage() const {
    Usage total;
    for (const StoredFile& file : stored_files(folder_ / entries_folder)) {
        total.entries += file.draft ? 0 : 1;
        total.bytes += file.bytes;
    }
    return total;
}

void Cache::trim() const {
    evict_down_to(capacity_);
}

Cache::Usage Cache::clear() const {
    return evict_down_to(0);
}

Cache::Usage Cache::evict_down_to(std::uint64_t bytes) const {
    std::vector<StoredFile> files = stored_files(folder_ / entries_folder);
    // Read after the entries: a shard pins before it writes, so whatever was listed has its pin by now.
    const std::set<std::string> pinned = pinned_keys(folder_ / pins_folder);
    std::sort(files.begin(), files.end(), [](const StoredFile& a, const StoredFile& b) { return a.used < b.used; });
    std::uint64_t total = 0;
    for (const StoredFile& file : files) {
        total += file.bytes;
    }
    Usage removed;
    for (const StoredFile& file : files) {
        const bool needed = pinned.contains(file.path.filename().string().substr(0, key_length));
        const bool unwanted = file.draft ? file.older_than(draft_life) || (bytes == 0 && !needed)
                                         : total - removed.bytes > bytes && !needed;
        if (unwanted && file.remove()) {
            removed.entries += file.draft ? 0 : 1;
            removed.bytes += file.bytes;
        }
    }
    return removed;
}

}  // namespace vidlang
