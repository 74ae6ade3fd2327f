#pragma once

#include <map>

#include "ast/eval/run_script.h"

namespace vidlang::lsp {

/// The text of files as the editor has them, by their canonical paths.
using Buffers = std::map<std::filesystem::path, std::string>;

/// The absolute path with links resolved, as far as it exists.
std::filesystem::path canonical_path(const std::filesystem::path& path);

/// The local disk, with unsaved buffers in place of their files. The buffers must outlive it.
class BufferedDisk : public LocalDisk {
public:
    explicit BufferedDisk(const Buffers& buffers) : buffers_(buffers) {}

    FileFacts look_up(const std::filesystem::path& path) override;
    std::string read(const std::filesystem::path& path, std::size_t most) override;

private:
    const Buffers& buffers_;
};

/// A host that reads buffers, and no media. The buffers must outlive it.
class BufferHost : public Host {
public:
    explicit BufferHost(const Buffers& buffers) : buffers_(buffers), files_(buffers) {}

    /// Runs the script in the buffer of `path`.
    ScriptOutcome run(const std::filesystem::path& path, ScriptStage last_stage);

private:
    Disk& disk() override { return files_; }

    const Buffers& buffers_;
    BufferedDisk files_;
};

}  // namespace vidlang::lsp
