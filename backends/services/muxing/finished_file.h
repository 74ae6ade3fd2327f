#pragma once

#include <cerrno>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

#include "backends/core/plan/render_plan.h"

namespace vidlang {

/// Throws the `cannot_write` Fault for the plan's path and that `errno`.
[[noreturn]] void refuse_writing(const RenderPlan& plan, int error = errno);
/// Throws an `engine_failure` Fault unless a file is as its muxer is known to write it.
void require_of_muxer(bool holds, std::string_view what);

/// A file that a muxer has closed, to be changed in place.
class FinishedFile {
public:
    FinishedFile(const RenderPlan& plan, const std::filesystem::path& path);

    std::istream& stream() { return file_; }
    /// Fewer bytes at the end of the file.
    std::string read(std::int64_t offset, std::int64_t count);
    void write(std::int64_t offset, std::string_view bytes);

private:
    const RenderPlan* plan_;
    std::fstream file_;
};

}  // namespace vidlang
