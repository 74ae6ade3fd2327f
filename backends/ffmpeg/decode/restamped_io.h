#pragma once

#include "backends/core/containers/restamped_file.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

/// A `RestampedFile` for a demuxer to read.
class RestampedIo {
public:
    RestampedIo(const Source& source, std::int64_t size);
    RestampedIo(const RestampedIo&) = delete;
    RestampedIo& operator=(const RestampedIo&) = delete;
    ~RestampedIo();

    AVIOContext* context() const { return context_; }

private:
    static int read(void* self, std::uint8_t* bytes, int count) noexcept;
    static std::int64_t seek(void* self, std::int64_t offset, int whence) noexcept;

    RestampedFile file_;
    std::int64_t size_;
    std::int64_t position_ = 0;
    AVIOContext* context_ = nullptr;
};

}  // namespace vidlang::ffmpeg
