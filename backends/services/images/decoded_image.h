#pragma once

#include <mutex>

#include "backends/core/timeline/image_file.h"
#include "backends/services/images/open_image.h"
#include "backends/services/images/recent.h"

namespace vidlang::images {

/// What all images share, so that memory does not grow with their number.
struct ImageMemory {
    struct Drawn {
        std::string identity;
        std::size_t frame = 0;
        Bitmap bitmap;
        std::size_t bytes() const { return bitmap.pixels.size(); }
    };

    static constexpr std::size_t budget = 40 << 20;
    /// For a photo that lies under one segment after another, and for an animation that loops.
    Recent<Drawn> drawn{512, budget};
    /// Animations that are under way.
    Recent<OpenImage> playing{32, budget};
};

/// Holds no pixels and no open file. It reads the file again to draw it.
class DecodedImage : public ImageFile {
public:
    DecodedImage(const Source& source, ImageFormat format, const ImageFacts& facts, std::vector<Seconds> starts,
                 std::shared_ptr<ImageMemory> memory);

    const std::vector<Seconds>& frame_starts() const override { return starts_; }
    bool is_scalable() const override { return scalable_; }
    Bitmap draw(std::size_t frame, Size pixels) const override;
    std::string cache_key() const override;

private:
    /// Decodes a frame, and leaves it in `ImageMemory::drawn`.
    Bitmap draw_afresh(std::size_t frame, Size pixels) const;
    std::unique_ptr<OpenImage> opened_before(std::size_t frame) const;

    std::filesystem::path path_;
    std::string shown_;
    std::string identity_;
    ImageFormat format_;
    bool scalable_;
    bool uses_fonts_;
    std::vector<Seconds> starts_;
    std::shared_ptr<ImageMemory> memory_;
    /// Makes a second thread wait for the first one's bitmap, instead of decoding too.
    mutable std::mutex mutex_;
    mutable std::size_t last_frame_ = 0;
};

}  // namespace vidlang::images
