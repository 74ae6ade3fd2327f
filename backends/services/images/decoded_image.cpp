#include "backends/services/images/decoded_image.h"

#include <algorithm>
#include <utility>

#include "backends/core/base/digest.h"
#include "backends/services/images/code_identity.h"
#include "backends/services/images/resampling.h"

namespace vidlang::images {
namespace {

/// Frames this close belong to one run through an animation, and not to another thread's.
constexpr std::size_t nearby_frames = 8;

}  // namespace

DecodedImage::DecodedImage(const Source& source, ImageFormat format, const ImageFacts& facts,
                           std::vector<Seconds> starts, std::shared_ptr<ImageMemory> memory)
    : path_(source.path),
      shown_(source.shown),
      identity_(source.identity),
      format_(format),
      scalable_(facts.scalable),
      uses_fonts_(facts.uses_fonts),
      starts_(std::move(starts)),
      memory_(std::move(memory)) {}

std::string DecodedImage::cache_key() const {
    if (!uses_fonts_) {
        return identity_ + code_identity();
    }
    // A sample stands for whichever fonts are installed.
    const Bitmap sample = draw(0, {512, 512});
    return identity_ + code_identity() +
           digest({reinterpret_cast<const char*>(sample.pixels.data()), sample.pixels.size()});
}

Bitmap DecodedImage::draw(std::size_t frame, Size pixels) const {
    const std::scoped_lock lock(mutex_);
    const std::size_t before = std::exchange(last_frame_, frame);
    if (auto kept = memory_->drawn.take([&](const ImageMemory::Drawn& drawn) {
            return drawn.frame == frame && drawn.bitmap.size == pixels && drawn.identity == identity_;
        })) {
        Bitmap bitmap = kept->bitmap;
        memory_->drawn.put(std::move(kept));
        return bitmap;
    }
    return naming_file(shown_, [&] {
        // Frames decode only forwards, so playing backwards draws a batch ahead of need.
        if (frame < before && before - frame <= nearby_frames) {
            const std::size_t batch =
                std::min<std::size_t>(ImageMemory::budget / 8 / pixels.width / pixels.height, 128);
            for (std::size_t earlier = frame - std::min(frame, batch); earlier < frame; ++earlier) {
                draw_afresh(earlier, pixels);
            }
        }
        return draw_afresh(frame, pixels);
    });
}

Bitmap DecodedImage::draw_afresh(std::size_t frame, Size pixels) const {
    std::unique_ptr<OpenImage> open = opened_before(frame);
    const Orientation orientation = open->decoder->facts.orientation;
    const bool alpha = open->decoder->facts.alpha;
    const Size unturned = orientation.applied_to(pixels);
    Bitmap bitmap = open->decoder->decode(frame, unturned);
    if (frame + 1 < starts_.size()) {
        open->frame = frame;
        memory_->playing.put(std::move(open));
    }
    open = nullptr;
    bitmap = turned(stretched(std::move(bitmap), unturned, alpha), orientation);
    memory_->drawn.put(std::make_unique<ImageMemory::Drawn>(ImageMemory::Drawn{identity_, frame, bitmap}));
    return bitmap;
}

std::unique_ptr<OpenImage> DecodedImage::opened_before(std::size_t frame) const {
    for (const std::size_t reach : {nearby_frames, frame}) {
        if (auto playing = memory_->playing.take([&](const OpenImage& open) {
                return open.identity == identity_ && open.frame <= frame && frame - open.frame <= reach;
            })) {
            return playing;
        }
    }
    std::string content = read_image_file(path_);
    if (digest(content) != identity_) {
        throw Fault(FaultKind::bad_media, "was changed during the run",
                    "run the script again once the file is complete");
    }
    auto open = std::make_unique<OpenImage>(std::move(content), format_);
    open->identity = identity_;
    return open;
}

}  // namespace vidlang::images
