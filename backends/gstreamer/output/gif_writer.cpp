#include "backends/gstreamer/output/gif_writer.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <memory>
#include <span>
#include <vector>

#include <gif_lib.h>
#include <libimagequant.h>

#include "backends/core/base/fault.h"
#include "backends/services/muxing/finished_file.h"

namespace vidlang::gst {
namespace {

/// The last of a GIF's 256 colours shows what lies beneath.
constexpr int transparent_index = 255;
constexpr int half_opaque = 128;

template <class Handle, auto Destroy>
struct DestroyWith {
    void operator()(Handle* handle) const { Destroy(handle); }
};
template <class Handle, auto Destroy>
using Quantising = std::unique_ptr<Handle, DestroyWith<Handle, Destroy>>;

void require_quantised(bool succeeded) {
    if (!succeeded) {
        throw Fault(FaultKind::engine_failure, "libimagequant could not choose the colours of a GIF");
    }
}

/// One palette for all frames, so that what stands still does not flicker.
class Palette {
public:
    explicit Palette(Size size) : size_(size) {
        require_quantised(settings_ && histogram_ && liq_set_max_colors(settings_.get(), transparent_index) == LIQ_OK);
    }

    void count(std::string_view frame) {
        require_quantised(liq_histogram_add_image(histogram_.get(), settings_.get(), image_of(frame).get()) == LIQ_OK);
    }

    /// After the last `count`.
    std::array<GifColorType, 256> choose() {
        // Dithering would refine the palette for each frame, unless its colours are fixed.
        const liq_palette chosen = quantised();
        histogram_.reset(liq_histogram_create(settings_.get()));
        for (const liq_color colour : std::span(chosen.entries).first(chosen.count)) {
            require_quantised(histogram_ && liq_histogram_add_fixed_color(histogram_.get(), colour, 0) == LIQ_OK);
        }
        // A histogram must hold something beside them.
        const liq_histogram_entry any{chosen.entries[0], 1};
        require_quantised(liq_histogram_add_colors(histogram_.get(), settings_.get(), &any, 1, 0) == LIQ_OK);
        const liq_palette fixed = quantised();
        std::array<GifColorType, 256> colours{};
        std::transform(std::begin(fixed.entries), std::begin(fixed.entries) + fixed.count, colours.begin(),
                       [](liq_color colour) { return GifColorType{colour.r, colour.g, colour.b}; });
        return colours;
    }

    std::vector<GifPixelType> dithered(std::string_view frame) {
        std::vector<GifPixelType> indices(frame.size() / 4);
        require_quantised(
            liq_write_remapped_image(result_.get(), image_of(frame).get(), indices.data(), indices.size()) == LIQ_OK);
        return indices;
    }

private:
    liq_palette quantised() {
        liq_result* result = nullptr;
        require_quantised(liq_histogram_quantize(histogram_.get(), settings_.get(), &result) == LIQ_OK);
        result_.reset(result);
        require_quantised(liq_set_dithering_level(result, 1) == LIQ_OK);
        return *liq_get_palette(result);
    }

    /// Transparency is a matter of the frame, not of the palette.
    Quantising<liq_image, liq_image_destroy> image_of(std::string_view frame) {
        opaque_ = frame;
        for (std::size_t at = 3; at < opaque_.size(); at += 4) {
            opaque_[at] = static_cast<char>(0xFF);
        }
        Quantising<liq_image, liq_image_destroy> image(
            liq_image_create_rgba(settings_.get(), opaque_.data(), size_.width, size_.height, 0));
        require_quantised(image != nullptr);
        return image;
    }

    Size size_;
    std::string opaque_;
    Quantising<liq_attr, liq_attr_destroy> settings_{liq_attr_create()};
    Quantising<liq_histogram, liq_histogram_destroy> histogram_{liq_histogram_create(settings_.get())};
    Quantising<liq_result, liq_result_destroy> result_;
};

class GifFile {
public:
    GifFile(const RenderPlan& plan, const std::filesystem::path& path, std::array<GifColorType, 256> colours)
        : plan_(&plan), format_(plan.video()->format), file_(path, std::ios::binary) {
        const auto put = +[](GifFileType* gif, const GifByteType* bytes, int count) {
            return static_cast<std::ofstream*>(gif->UserData)->write(reinterpret_cast<const char*>(bytes), count)
                       ? count
                       : 0;
        };
        gif_.reset(EGifOpen(&file_, put, nullptr));
        check(gif_ ? GIF_OK : GIF_ERROR);
        EGifSetGifVersion(gif_.get(), true);
        const ColorMapObject palette{static_cast<int>(colours.size()), 8, false, colours.data()};
        check(EGifPutScreenDesc(gif_.get(), format_.size.width, format_.size.height, 8, transparent_index, &palette));
        constexpr std::string_view loop_extension = "NETSCAPE2.0";
        constexpr std::array<GifByteType, 3> for_ever{1, 0, 0};
        check(EGifPutExtensionLeader(gif_.get(), APPLICATION_EXT_FUNC_CODE));
        check(EGifPutExtensionBlock(gif_.get(), loop_extension.size(), loop_extension.data()));
        check(EGifPutExtensionBlock(gif_.get(), for_ever.size(), for_ever.data()));
        check(EGifPutExtensionTrailer(gif_.get()));
    }

    /// Without alpha, a pixel that has not changed is left transparent, so that the earlier frame shows.
    void add(std::string_view frame, std::vector<GifPixelType> indices) {
        const bool has_alpha = format_.frames.pixels.alpha;
        for (std::size_t at = 0; at < indices.size(); ++at) {
            const bool is_hidden = has_alpha ? static_cast<unsigned char>(frame[4 * at + 3]) < half_opaque
                                             : frames_ > 0 && std::memcmp(&frame[4 * at], &previous_[4 * at], 3) == 0;
            indices[at] = is_hidden ? transparent_index : indices[at];
        }
        previous_ = frame;
        const std::int64_t start = hundredths_at(frames_);
        const GraphicsControlBlock control{has_alpha ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT, false,
                                           static_cast<int>(hundredths_at(frames_ + 1) - start),
                                           has_alpha || frames_ > 0 ? transparent_index : NO_TRANSPARENT_COLOR};
        std::array<GifByteType, 4> extension{};
        EGifGCBToExtension(&control, extension.data());
        check(EGifPutExtension(gif_.get(), GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()));
        check(EGifPutImageDesc(gif_.get(), 0, 0, format_.size.width, format_.size.height, false, nullptr));
        check(EGifPutLine(gif_.get(), indices.data(), static_cast<int>(indices.size())));
        ++frames_;
    }

    void finish() {
        check(EGifCloseFile(gif_.release(), nullptr));
        file_.close();
        check(GIF_OK);
    }

private:
    struct CloseGif {
        void operator()(GifFileType* gif) const { EGifCloseFile(gif, nullptr); }
    };

    std::int64_t hundredths_at(std::int64_t frame) const { return (frame * 100 / format_.rate).round(); }

    void check(int status) const {
        if (status != GIF_OK || !file_) {
            refuse_writing(*plan_);
        }
    }

    const RenderPlan* plan_;
    VideoFormat format_;
    std::ofstream file_;
    std::unique_ptr<GifFileType, CloseGif> gif_;
    std::string previous_;
    std::int64_t frames_ = 0;
};

}  // namespace

void write_gif(const RenderPlan& plan, const std::filesystem::path& path,
               const std::function<void(const ImageSink&)>& paint) {
    const Size size = plan.video()->format.size;
    const auto whole = [&](std::string_view frame) {
        require_of_muxer(std::ssize(frame) == std::int64_t{4} * size.width * size.height, "frames without padding");
        return frame;
    };
    Palette palette(size);
    paint([&](std::string_view frame) { palette.count(whole(frame)); });
    GifFile file(plan, path, palette.choose());
    paint([&](std::string_view frame) { file.add(frame, palette.dithered(whole(frame))); });
    file.finish();
}

}  // namespace vidlang::gst
