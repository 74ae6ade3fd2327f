#include "backends/ffmpeg/libav/frame_pool.h"

#include <algorithm>
#include <list>
#include <mutex>

extern "C" {
#include <libavutil/imgutils.h>
}

namespace vidlang::ffmpeg {
namespace {

using Block = Owned<AVBufferRef, av_buffer_unref>;

/// The blocks that no frame uses, the latest first.
class SpareBlocks {
public:
    Block take(std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        const auto fitting = std::find_if(blocks_.begin(), blocks_.end(), [&](const Block& block) {
            return block->size >= bytes && block->size <= bytes + bytes / 8;
        });
        if (fitting == blocks_.end()) {
            // The slack lets a decoder's frame, which is a few rows taller, use the same block later.
            return Block(allocated(av_buffer_alloc(bytes + bytes / 16)));
        }
        Block block = std::move(*fitting);
        blocks_.erase(fitting);
        bytes_ -= block->size;
        return block;
    }

    void keep(Block block) {
        const std::scoped_lock lock(mutex_);
        bytes_ += block->size;
        blocks_.push_front(std::move(block));
        while (bytes_ > most_bytes || blocks_.size() > most_blocks) {
            bytes_ -= blocks_.back()->size;
            blocks_.pop_back();
        }
    }

private:
    static constexpr std::size_t most_bytes = 32 << 20;
    static constexpr std::size_t most_blocks = 64;
    std::mutex mutex_;
    std::list<Block> blocks_;
    std::size_t bytes_ = 0;
};

SpareBlocks& spare_blocks() {
    static SpareBlocks blocks;
    return blocks;
}

AVBufferRef* borrowed_block(std::size_t bytes) {
    const auto give_back = [](void* block, std::uint8_t* /*data*/) {
        spare_blocks().keep(Block(static_cast<AVBufferRef*>(block)));
    };
    Block block = spare_blocks().take(bytes);
    AVBufferRef* loan = allocated(av_buffer_create(block->data, bytes, give_back, block.get(), 0));
    std::ignore = block.release();
    return loan;
}

}  // namespace

void give_planes(AVFrame& frame, Size room) {
    // Vector code reads whole registers, and some filters whole blocks, past the end of a row or a plane.
    constexpr int alignment = 64;
    const auto layout = static_cast<AVPixelFormat>(frame.format);
    const int bytes = check(av_image_get_buffer_size(layout, room.width, room.height, alignment), "size a frame");
    frame.buf[0] = borrowed_block(static_cast<std::size_t>(bytes) + 4 * alignment);
    check(av_image_fill_arrays(frame.data, frame.linesize, frame.buf[0]->data, layout, room.width, room.height,
                               alignment),
          "lay out a frame");
}

void share_frame_pool(AVCodecContext& decoder) {
    if ((decoder.codec->capabilities & AV_CODEC_CAP_DR1) == 0 || decoder.thread_count != 1) {
        return;
    }
    decoder.get_buffer2 = [](AVCodecContext* asking, AVFrame* frame, int /*flags*/) {
        Size room{frame->width, frame->height};
        avcodec_align_dimensions(asking, &room.width, &room.height);
        try {
            give_planes(*frame, room);
            return 0;
        } catch (...) {
            return AVERROR(ENOMEM);
        }
    };
}

}  // namespace vidlang::ffmpeg
