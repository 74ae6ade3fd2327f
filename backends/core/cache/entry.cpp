#include "backends/core/cache/entry.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <random>
#include <vector>

#include <fmt/format.h>
#include <xxhash.h>

namespace vidlang {

/// Starts from the entry's name, so that a file under the wrong key counts as damaged.
class Checksum {
public:
    using Value = std::array<char, sizeof(XXH128_canonical_t)>;

    explicit Checksum(const std::filesystem::path& entry) : state_(XXH3_createState(), XXH3_freeState) {
        if (!state_ || XXH3_128bits_reset(state_.get()) != XXH_OK) {
            throw std::bad_alloc();
        }
        add(entry.filename().string());
    }
    void add(std::string_view bytes) { XXH3_128bits_update(state_.get(), bytes.data(), bytes.size()); }
    Value value() const {
        XXH128_canonical_t canonical;
        XXH128_canonicalFromHash(&canonical, XXH3_128bits_digest(state_.get()));
        Value bytes;
        std::memcpy(bytes.data(), canonical.digest, bytes.size());
        return bytes;
    }

private:
    std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state_;
};

EntryWriter::EntryWriter(std::filesystem::path path)
    : path_(std::move(path)), checksum_(std::make_unique<Checksum>(path_)) {
    // Random, not the process id: other machines may share the folder.
    std::random_device random;
    draft_ = fmt::format("{}.{:08x}{:08x}.draft", path_.string(), random(), random());
    std::error_code ignored;
    std::filesystem::create_directories(path_.parent_path(), ignored);
    file_.reset(std::fopen(draft_.c_str(), "wbxe"));
}

EntryWriter::~EntryWriter() {
    std::error_code ignored;
    std::filesystem::remove(draft_, ignored);
}

void EntryWriter::append(std::string_view bytes) {
    checksum_->add(bytes);
    if (file_ && !bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size()) {
        // Give the space back at once: the output may need it.
        file_.reset();
        std::error_code ignored;
        std::filesystem::remove(draft_, ignored);
    }
}

bool EntryWriter::commit() {
    const Checksum::Value checksum = checksum_->value();
    append({checksum.data(), checksum.size()});
    if (!file_ || std::fclose(file_.release()) != 0) {
        return false;
    }
    std::error_code error;
    std::filesystem::rename(draft_, path_, error);
    return !error;
}

std::unique_ptr<EntryReader> EntryReader::open(const std::filesystem::path& path) {
    File file(std::fopen(path.c_str(), "rbe"));
    std::error_code error;
    const std::uint64_t size = std::filesystem::file_size(path, error);
    Checksum::Value stored;
    if (!file || error || size < stored.size()) {
        return nullptr;
    }
    auto reader = std::make_unique<EntryReader>(std::move(file), size);
    Checksum checksum(path);
    std::vector<char> block(std::size_t{1} << 16);
    while (reader->remaining_ > stored.size()) {
        const std::span part(block.data(), std::min<std::uint64_t>(block.size(), reader->remaining_ - stored.size()));
        if (!reader->read(part)) {
            return nullptr;
        }
        checksum.add({part.data(), part.size()});
    }
    if (!reader->read(stored) || stored != checksum.value() || std::fseek(reader->file_.get(), 0, SEEK_SET) != 0) {
        return nullptr;
    }
    reader->remaining_ = size - stored.size();
    return reader;
}

bool EntryReader::read(std::span<char> bytes) {
    if (bytes.size() > remaining_ ||
        (!bytes.empty() && std::fread(bytes.data(), 1, bytes.size(), file_.get()) != bytes.size())) {
        return false;
    }
    remaining_ -= bytes.size();
    return true;
}

}  // namespace vidlang
