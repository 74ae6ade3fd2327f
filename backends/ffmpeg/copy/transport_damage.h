#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>

#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// Finds lost data in a transport stream, whose frames state no length that would show it.
class TransportDamage {
public:
    explicit TransportDamage(const std::filesystem::path& path) : file_(path, std::ios::binary) {}

    /// Takes one stream's packets in order. True if this one or the one before may be incomplete.
    bool lies_before(const AVPacket& packet);

private:
    bool keeps_sync(std::int64_t begin, std::int64_t end);

    std::ifstream file_;
    std::string block_;
    std::int64_t position_ = -1;
    bool flagged_ = false;
};

}  // namespace vidlang::ffmpeg
