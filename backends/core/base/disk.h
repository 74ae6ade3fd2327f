#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace vidlang {

struct FileFacts {
    enum class Kind { missing, file, folder, other };

    Kind kind = Kind::missing;
    /// The absolute path of the folder entry that the path names: links are followed up to its last part.
    std::string entry;
    /// The same, with the last part followed too.
    std::string target;
    /// Equal for all links to one file, hard ones too. Empty when it is missing.
    std::string identity;
};

/// All that the front end asks of the file system. It only reads. Paths are relative to the working directory.
class Disk {
public:
    virtual ~Disk() = default;
    virtual FileFacts look_up(const std::filesystem::path& path) = 0;
    /// The names in a folder, in any order. Throws a Fault if it cannot be read.
    virtual std::vector<std::string> list(const std::filesystem::path& folder) = 0;
    /// At most `most` bytes from the start of a file. Throws a Fault if it cannot be read.
    virtual std::string read(const std::filesystem::path& path, std::size_t most) = 0;
};

class LocalDisk : public Disk {
public:
    FileFacts look_up(const std::filesystem::path& path) override;
    std::vector<std::string> list(const std::filesystem::path& folder) override;
    std::string read(const std::filesystem::path& path, std::size_t most) override;
};

}  // namespace vidlang
