#include "backends/core/pixels/paint.h"

#include <algorithm>

#include "backends/core/pixels/dispatch.h"

namespace vidlang {
namespace {

/// Gives a colour's Y', Cb, Cr and alpha.
class LevelCoder {
public:
    explicit LevelCoder(const FrameFormat& format) : top_(format.pixels.top_level()) {
        const LumaShares shares = luma_shares(format.colour.matrix);
        const Levels levels = format.levels();
        const auto single = [](double value) { return static_cast<float>(value); };
        shares_ = {single(shares.red), single(shares.green()), single(shares.blue)};
        scales_ = {single(levels.luma_span / 255), single(levels.chroma_span / 510 / (1 - shares.blue)),
                   single(levels.chroma_span / 510 / (1 - shares.red))};
        // Each offset carries an extra half, which rounds.
        black_ = single(levels.black + 0.5);
        neutral_ = single(levels.neutral + 0.5);
    }

    std::array<int, 4> operator()(Rgba colour) const {
        const float red = colour.red;
        const float green = colour.green;
        const float blue = colour.blue;
        const float luma = shares_[0] * red + shares_[1] * green + shares_[2] * blue;
        const auto level = [&](float value) { return std::min(static_cast<int>(value), top_); };
        return {level(black_ + scales_[0] * luma), level(neutral_ + scales_[1] * (blue - luma)),
                level(neutral_ + scales_[2] * (red - luma)), (colour.alpha * top_ + 127) / 255};
    }

private:
    int top_;
    std::array<float, 3> shares_{};
    std::array<float, 3> scales_{};
    float black_ = 0;
    float neutral_ = 0;
};

template <class Sample>
void paint_rows(const Bitmap& bitmap, const Planes& frame) {
    const LevelCoder coder(frame.format);
    const int width = bitmap.size.width;
    const std::uint8_t* pixel = bitmap.pixels.data();
    for (int y = 0; y < bitmap.size.height; ++y) {
        auto* __restrict luma = frame.luma.row<Sample>(y);
        auto* __restrict blue = frame.chroma[0].row<Sample>(y);
        auto* __restrict red = frame.chroma[1].row<Sample>(y);
        auto* __restrict alpha = frame.alpha.row<Sample>(y);
        for (int x = 0; x < width; ++x, pixel += 4) {
            const std::array<int, 4> levels = coder({pixel[0], pixel[1], pixel[2], pixel[3]});
            luma[x] = static_cast<Sample>(levels[0]);
            blue[x] = static_cast<Sample>(levels[1]);
            red[x] = static_cast<Sample>(levels[2]);
            alpha[x] = static_cast<Sample>(levels[3]);
        }
    }
}

}  // namespace

void fill(const Planes& frame, Rgba colour) {
    const std::array<int, 4> levels = LevelCoder(frame.format)(colour);
    const std::array planes{frame.luma, frame.chroma[0], frame.chroma[1], frame.alpha};
    dispatch(frame.depth(), [&]<class Sample>(Sample) {
        for (std::size_t at = 0; at < planes.size(); ++at) {
            for (int y = 0; y < planes[at].size.height; ++y) {
                std::fill_n(planes[at].row<Sample>(y), planes[at].size.width, static_cast<Sample>(levels[at]));
            }
        }
    });
}

void paint_bitmap(const Bitmap& bitmap, const Planes& frame) {
    dispatch(frame.depth(), [&]<class Sample>(Sample) { paint_rows<Sample>(bitmap, frame); });
}

}  // namespace vidlang
