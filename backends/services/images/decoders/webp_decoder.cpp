#include <fmt/format.h>
#include <webp/demux.h>

#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/exif.h"
#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

class WebpDecoder : public Decoder {
public:
    explicit WebpDecoder(std::string_view bytes)
        : data_{reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size()}, demuxer_(WebPDemux(&data_)) {
        if (!demuxer_) {
            refuse_broken("WebP", "its chunks are incomplete");
        }
        const std::uint32_t flags = WebPDemuxGetI(demuxer_.get(), WEBP_FF_FORMAT_FLAGS);
        space_.profile = chunk("ICCP");
        facts = {.codec = "webp",
                 .stored = checked_size(WebPDemuxGetI(demuxer_.get(), WEBP_FF_CANVAS_WIDTH),
                                        WebPDemuxGetI(demuxer_.get(), WEBP_FF_CANVAS_HEIGHT)),
                 .orientation = read_exif(chunk("EXIF")).orientation,
                 .alpha = (flags & ALPHA_FLAG) != 0};
        note_frames();
        layout_.alpha = facts.alpha ? RowLayout::Alpha::straight : RowLayout::Alpha::none;
        facts.pixel_format = layout_.name();
        facts.ordinary = (flags & ANIMATION_FLAG) == 0 && !needs_conversion(space_, layout_);
    }

    /// Each frame is painted over the one before, so going back starts again.
    Bitmap decode(std::size_t frame, Size /*wanted*/) override {
        if (!player_ || frame + 1 < played_) {
            player_.reset(WebPAnimDecoderNew(&data_, nullptr));
            played_ = 0;
        }
        for (int end_time = 0; played_ <= frame; ++played_) {
            if (!player_ || WebPAnimDecoderGetNext(player_.get(), &canvas_, &end_time) == 0) {
                refuse_broken("WebP", fmt::format("frame {} cannot be decoded", played_));
            }
        }
        const std::size_t stride = static_cast<std::size_t>(facts.stored.width) * 4;
        return converted_rows(space_, layout_, facts.stored, [&](int y) { return canvas_ + y * stride; });
    }

private:
    std::string_view chunk(const char* name) const {
        WebPChunkIterator found{};
        const Owned<WebPChunkIterator, WebPDemuxReleaseChunkIterator> owner(&found);
        return WebPDemuxGetChunk(demuxer_.get(), name, 1, &found) != 0
                   ? std::string_view(reinterpret_cast<const char*>(found.chunk.bytes), found.chunk.size)
                   : "";
    }

    void note_frames() {
        WebPIterator frame{};
        const Owned<WebPIterator, WebPDemuxReleaseIterator> owner(&frame);
        bool is_cleared = true;
        for (int more = WebPDemuxGetFrame(demuxer_.get(), 1, &frame); more != 0; more = WebPDemuxNextFrame(&frame)) {
            // Browsers give a frame without a duration a tenth of a second.
            facts.durations.emplace_back(frame.duration > 0 ? frame.duration : 100, 1000);
            // The canvas is transparent where no frame covers it, whatever the file's flag says.
            facts.alpha = facts.alpha || (is_cleared && Size{frame.width, frame.height} != facts.stored);
            is_cleared = frame.dispose_method == WEBP_MUX_DISPOSE_BACKGROUND;
        }
    }

    WebPData data_;
    Owned<WebPDemuxer, WebPDemuxDelete> demuxer_;
    Owned<WebPAnimDecoder, WebPAnimDecoderDelete> player_;
    std::size_t played_ = 0;
    std::uint8_t* canvas_ = nullptr;  ///< The player's.
    RowLayout layout_{.samples = 4};
    StatedColour space_;
};

}  // namespace

std::unique_ptr<Decoder> open_webp(std::string_view bytes) {
    return std::make_unique<WebpDecoder>(bytes);
}

}  // namespace vidlang::images
