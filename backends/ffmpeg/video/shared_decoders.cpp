#include "backends/ffmpeg/video/shared_decoders.h"

namespace vidlang::ffmpeg {

std::shared_ptr<VideoDecoder> SharedDecoders::decoder_for(const primitive::Footage& footage, std::int64_t segment_start,
                                                          std::int64_t first) {
    const auto lease = [&] {
        return pool_.lease(footage.source, footage.source->video->index, footage.time_at(first), hooks_);
    };
    // Footage that plays backwards is read in batches, so two readers would not keep in step. Nor would two ramps.
    if (footage.step <= 0 || !footage.pace.is_even()) {
        return lease();
    }
    std::erase_if(in_use_, [](const auto& entry) { return entry.second.expired(); });
    std::weak_ptr<VideoDecoder>& known = in_use_[{footage.source.get(), footage.time_at(-segment_start), footage.step}];
    std::shared_ptr<VideoDecoder> decoder = known.lock();
    if (!decoder) {
        known = decoder = lease();
    }
    return decoder;
}

}  // namespace vidlang::ffmpeg
