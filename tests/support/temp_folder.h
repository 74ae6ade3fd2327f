#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

/// What tests share. Everything here reports a failure by throwing, which fails the running test.
namespace vidlang::test {

using Path = std::filesystem::path;

std::string read_file(const Path& file);

/// An empty folder that is removed, with all it holds, at the end of its scope.
class TempFolder {
public:
    TempFolder();
    ~TempFolder();
    TempFolder(const TempFolder&) = delete;
    TempFolder& operator=(const TempFolder&) = delete;

    const Path& path() const { return path_; }
    Path operator/(const Path& name) const { return path_ / name; }

    /// These two create missing folders, replace what is there, and give the new file's path.
    Path write(const Path& name, std::string_view bytes) const;
    Path add(const Path& name, const Path& original) const;

    std::string read(const Path& name) const { return read_file(path_ / name); }
    bool has(const Path& name) const { return std::filesystem::exists(path_ / name); }
    /// What a subfolder holds, sorted, with hidden files.
    std::vector<std::string> names(const Path& subfolder = ".") const;

private:
    Path path_;
};

}  // namespace vidlang::test
