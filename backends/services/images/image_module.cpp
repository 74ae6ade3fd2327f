#include <algorithm>

#include "backends/api/module.h"
#include "backends/core/base/digest.h"
#include "backends/core/timeline/frame_rate.h"
#include "backends/services/images/decoded_image.h"

namespace vidlang::images {
namespace {

VideoStream image_stream(const ImageFacts& facts) {
    const auto [width, height] = facts.stored;
    const std::int64_t square_width = facts.pixel_shape == 1 ? width : 2 * (facts.pixel_shape * width / 2).round();
    VideoStream video;
    video.codec = facts.codec;
    video.pixel_format = facts.pixel_format;
    video.stored = facts.stored;
    video.size = facts.orientation.applied_to(checked_size(std::max<std::int64_t>(square_width, 1), height));
    video.orientation = facts.orientation;
    video.frames = std::max<std::int64_t>(std::ssize(facts.durations), 1);
    video.length = 1 / video.rate;
    video.tick = facts.tick;
    video.colour = {.transfer = Transfer::srgb, .matrix = usual_matrix(facts.stored), .full_range = true};
    video.rgb = true;
    video.alpha = facts.alpha;
    video.still = video.frames == 1;
    return video;
}

/// Sets an animation's rate and length, and gives the time at which each frame starts.
std::vector<Seconds> time_frames(VideoStream& video, const std::vector<Seconds>& durations) {
    std::vector<Seconds> starts{0};
    if (video.still) {
        return starts;
    }
    for (const Seconds duration : durations) {
        starts.push_back(starts.back() + duration);
    }
    const Seconds end = starts.back();
    starts.pop_back();
    const FrameRate rate = frame_rate_of(starts, video.tick, 0);
    video.rate = rate.rate;
    for (Seconds& start : starts) {
        start = video.frame_start(start);
    }
    video.length = video.frame_start(end);
    return starts;
}

/// The back ends read these formats too, unless the file proves to need more.
bool back_ends_know(ImageFormat format) {
    return format == ImageFormat::jpeg || format == ImageFormat::png || format == ImageFormat::tiff;
}

/// Null for a file that is better left to the back ends.
std::unique_ptr<OpenImage> opened_if_needed(const std::filesystem::path& path, ImageFormat format) {
    if (std::error_code error; back_ends_know(format) && std::filesystem::file_size(path, error) > most_file_bytes) {
        return nullptr;
    }
    try {
        auto open = std::make_unique<OpenImage>(read_image_file(path), format);
        return open->decoder->facts.ordinary ? nullptr : std::move(open);
    } catch (const Fault& fault) {
        // They read some headers that these two libraries refuse, such as those of a 12-bit JPEG.
        if (fault.kind() == FaultKind::bad_media && (format == ImageFormat::jpeg || format == ImageFormat::png)) {
            return nullptr;
        }
        throw;
    }
}

class LibraryImageReader : public ImageReader {
public:
    SourcePtr inspect(const std::filesystem::path& path, ImageFormat format) override {
        return naming_file(path.string(), [&]() -> SourcePtr {
            const std::unique_ptr<OpenImage> open = opened_if_needed(path, format);
            if (!open) {
                return nullptr;
            }
            const ImageFacts& facts = open->decoder->facts;
            Source source{.path = std::filesystem::current_path() / path,
                          .shown = path.string(),
                          .container = container_name(format),
                          .identity = digest(open->content)};
            source.video = image_stream(facts);
            source.image = std::make_shared<DecodedImage>(source, format, facts,
                                                          time_frames(*source.video, facts.durations), memory_);
            return std::make_shared<const Source>(std::move(source));
        });
    }

private:
    std::shared_ptr<ImageMemory> memory_ = std::make_shared<ImageMemory>();
};

}  // namespace
}  // namespace vidlang::images

vidlang::ImageReader* vidlang_make_image_reader() {
    return new vidlang::images::LibraryImageReader();
}
