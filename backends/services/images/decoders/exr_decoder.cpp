#include <algorithm>
#include <cmath>
#include <optional>

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfHeader.h>
#include <ImfIO.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>

#include "backends/core/base/limits.h"
#include "backends/services/images/decoders/decoder.h"
#include "backends/services/images/decoders/row_conversion.h"

namespace vidlang::images {
namespace {

class ExrInput : public Imf::IStream {
public:
    explicit ExrInput(std::string_view bytes) : Imf::IStream("EXR"), bytes_(bytes) {}

    bool read(char* into, int count) override {
        if (count < 0 || position_ > bytes_.size() || bytes_.size() - position_ < static_cast<std::size_t>(count)) {
            throw Iex::InputExc("its data ends early");
        }
        position_ += bytes_.copy(into, count, position_);
        return position_ < bytes_.size();
    }
    std::uint64_t tellg() override { return position_; }
    void seekg(std::uint64_t position) override { position_ = position; }

private:
    std::string_view bytes_;
    std::uint64_t position_ = 0;
};

template <class Step>
auto with_exr_errors(Step step) {
    try {
        return step();
    } catch (const Iex::BaseExc& error) {
        // The cause follows a sentence that names the stream.
        constexpr std::string_view lead = "\"EXR\". ";
        std::string_view cause = error.what();
        cause.remove_prefix(cause.find(lead) == std::string_view::npos ? 0 : cause.find(lead) + lead.size());
        // A header that asks for what the library lacks, or is over its limits, is a wrong argument to it.
        if (dynamic_cast<const Iex::ArgExc*>(&error) != nullptr) {
            refuse_unsupported("EXR", cause);
        }
        refuse_broken("EXR", cause);
    }
}

Size exr_window_size(const Imath::Box2i& window) {
    return checked_size(std::int64_t{window.max.x} - window.min.x + 1, std::int64_t{window.max.y} - window.min.y + 1);
}

/// Renderers name the finished image "Combined", among their other passes.
std::string colour_layer(const Imf::ChannelList& channels) {
    std::optional<std::string> layer;
    for (auto channel = channels.begin(); channel != channels.end(); ++channel) {
        const std::string_view name = channel.name();
        if (name.ends_with(".R") && (!layer || name.ends_with("Combined.R"))) {
            layer = name.substr(0, name.size() - 2);
        }
    }
    if (!layer) {
        refuse_unsupported("EXR", "it has no colour or luminance channel");
    }
    return *layer;
}

class ExrDecoder : public Decoder {
public:
    explicit ExrDecoder(std::string_view bytes) : input_(bytes), file_(input_, 0) {
        const Imf::Header& header = file_.header();
        if ((file_.channels() & (Imf::WRITE_RGB | Imf::WRITE_Y)) == 0) {
            file_.setLayerName(colour_layer(header.channels()));
        }
        if (Imf::hasChromaticities(header)) {
            const auto& [red, green, blue, white] = Imf::chromaticities(header);
            space_.primaries = {red.x, red.y, green.x, green.y, blue.x, blue.y, white.x, white.y};
        }
        const bool alpha = (file_.channels() & Imf::WRITE_A) != 0;
        layout_.alpha = alpha ? RowLayout::Alpha::premultiplied : RowLayout::Alpha::none;
        data_size_ = exr_window_size(header.dataWindow());
        facts = {.codec = "exr",
                 .pixel_format = layout_.name(),
                 .stored = exr_window_size(header.displayWindow()),
                 .pixel_shape = pixel_shape_of(std::lround(header.pixelAspectRatio() * 10'000), 10'000),
                 .alpha = alpha};
    }

    Bitmap decode(std::size_t /*frame*/, Size /*wanted*/) override {
        return with_exr_errors([&] {
            std::vector<Imf::Rgba> stored(data_size_.width);
            std::vector<std::array<float, 4>> shown(facts.stored.width);
            // Without a stride between rows, each one lands in the same place.
            file_.setFrameBuffer(stored.data() - file_.dataWindow().min.x, 1, 0);
            return converted_rows(space_, layout_, facts.stored, [&](int y) {
                read_row(file_.displayWindow().min.y + y, stored, shown);
                return shown.data();
            });
        });
    }

private:
    /// The stored pixels may cover more or less than the frame. The rest is empty.
    void read_row(int y, const std::vector<Imf::Rgba>& stored, std::vector<std::array<float, 4>>& shown) {
        const Imath::Box2i& data = file_.dataWindow();
        const Imath::Box2i& display = file_.displayWindow();
        std::fill(shown.begin(), shown.end(), std::array<float, 4>{});
        if (y < data.min.y || y > data.max.y) {
            return;
        }
        file_.readPixels(y);
        // Light beyond a half float's range is read as infinite, which a matrix would turn into no number.
        const auto finite = [](float light) { return std::clamp<float>(light, -HALF_MAX, HALF_MAX); };
        for (int x = std::max(data.min.x, display.min.x); x <= std::min(data.max.x, display.max.x); ++x) {
            const Imf::Rgba& pixel = stored[x - data.min.x];
            shown[x - display.min.x] = {finite(pixel.r), finite(pixel.g), finite(pixel.b), pixel.a};
        }
    }

    ExrInput input_;
    Imf::RgbaInputFile file_;
    Size data_size_;
    RowLayout layout_{.samples = 4, .bits = 32};
    StatedColour space_ = linear_srgb;
};

}  // namespace

std::unique_ptr<Decoder> open_exr(std::string_view bytes) {
    // The library allocates by the header's numbers, before they can be looked at.
    [[maybe_unused]] static const bool limited = [] {
        Imf::Header::setMaxImageSize(limits::frame_side, limits::frame_side);
        Imf::Header::setMaxTileSize(limits::frame_side, limits::frame_side);
        return true;
    }();
    return with_exr_errors([&] { return std::make_unique<ExrDecoder>(bytes); });
}

}  // namespace vidlang::images
