#include "backends/ffmpeg/decode/restamped_io.h"

#include <cerrno>
#include <cstdio>
#include <exception>
#include <memory>
#include <tuple>

namespace vidlang::ffmpeg {

RestampedIo::RestampedIo(const Source& source, std::int64_t size) : file_(source), size_(size) {
    constexpr int buffer_bytes = 1 << 15;
    std::unique_ptr<void, decltype(&av_free)> buffer(allocated(av_malloc(buffer_bytes)), av_free);
    context_ = allocated(
        avio_alloc_context(static_cast<std::uint8_t*>(buffer.get()), buffer_bytes, 0, this, read, nullptr, seek));
    std::ignore = buffer.release();
}

RestampedIo::~RestampedIo() {
    // The context may have replaced the buffer that it was given.
    av_free(context_->buffer);
    avio_context_free(&context_);
}

int RestampedIo::read(void* self, std::uint8_t* bytes, int count) noexcept {
    auto& io = *static_cast<RestampedIo*>(self);
    try {
        const auto got = static_cast<int>(io.file_.read(io.position_, {bytes, static_cast<std::size_t>(count)}));
        io.position_ += got;
        if (got > 0) {
            return got;
        }
        return io.position_ < io.size_ ? AVERROR(EIO) : AVERROR_EOF;
    } catch (const std::exception&) {
        return AVERROR(ENOMEM);
    }
}

std::int64_t RestampedIo::seek(void* self, std::int64_t offset, int whence) noexcept {
    auto& io = *static_cast<RestampedIo*>(self);
    if (whence == AVSEEK_SIZE) {
        return io.size_;
    }
    if (whence != SEEK_SET || offset < 0) {
        return AVERROR(EINVAL);
    }
    return io.position_ = offset;
}

}  // namespace vidlang::ffmpeg
