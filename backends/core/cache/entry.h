#pragma once

#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string_view>

namespace vidlang {

class Checksum;

struct CloseFile {
    void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// Writes an entry under a temporary name: its bytes, then a checksum of its file name and those bytes.
class EntryWriter {
public:
    explicit EntryWriter(std::filesystem::path path);
    /// Discards the entry unless it was committed.
    ~EntryWriter();
    EntryWriter(const EntryWriter&) = delete;
    EntryWriter& operator=(const EntryWriter&) = delete;

    void append(std::string_view bytes);
    /// False if any step failed; then nothing is stored.
    bool commit();

private:
    std::filesystem::path path_;
    std::filesystem::path draft_;
    File file_;
    std::unique_ptr<Checksum> checksum_;
};

/// Reads an entry that was verified when it was opened. It stays readable if it is evicted meanwhile.
class EntryReader {
public:
    /// Null if the file is missing or damaged.
    static std::unique_ptr<EntryReader> open(const std::filesystem::path& path);
    EntryReader(File file, std::uint64_t size) : file_(std::move(file)), remaining_(size) {}

    std::uint64_t remaining() const { return remaining_; }
    /// Fills all of `bytes`, or gives false.
    bool read(std::span<char> bytes);

private:
    File file_;
    std::uint64_t remaining_;
};

}  // namespace vidlang
