#include "cli/lsp/buffers.h"

namespace vidlang::lsp {

std::filesystem::path canonical_path(const std::filesystem::path& path) {
    std::error_code error;
    const std::filesystem::path canonical =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? path : canonical;
}

ScriptOutcome BufferHost::run(const std::filesystem::path& path, ScriptStage last_stage) {
    return run_script({.name = path, .bytes = buffers_.at(path), .last_stage = last_stage}, *this);
}

FileFacts BufferedDisk::look_up(const std::filesystem::path& path) {
    FileFacts facts = LocalDisk::look_up(path);
    if (facts.kind == FileFacts::Kind::missing && buffers_.contains(facts.target)) {
        facts.kind = FileFacts::Kind::file;
        facts.identity = facts.target;
    }
    return facts;
}

std::string BufferedDisk::read(const std::filesystem::path& path, std::size_t most) {
    const auto buffer = buffers_.find(canonical_path(path));
    return buffer == buffers_.end() ? LocalDisk::read(path, most) : buffer->second.substr(0, most);
}

}  // namespace vidlang::lsp
