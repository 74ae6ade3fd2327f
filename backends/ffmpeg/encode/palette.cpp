#include "backends/ffmpeg/encode/palette.h"

#include <optional>
#include <vector>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/libav/filter_graph.h"

namespace vidlang::ffmpeg {
namespace {

constexpr std::int64_t most_kept_bytes = 128 << 20;

}  // namespace

void paint_with_own_palette(const std::function<void(const FrameSink&)>& paint, const FrameSink& sink) {
    std::optional<FilterGraph> filter;
    std::vector<Frame> kept;
    std::int64_t bytes = 0;
    paint([&](Frame frame) {
        bytes += std::int64_t{frame->linesize[0]} * frame->height;
        if (bytes <= most_kept_bytes) {
            kept.push_back(shared(*frame));
        } else {
            kept.clear();
        }
        if (!filter) {
            filter.emplace("palettegen", std::vector<const AVFrame*>{frame.get()});
        }
        filter->push(std::move(frame));
    });
    filter.value().push(nullptr);
    Frame palette = filter->pull();
    if (!palette) {
        throw Fault(FaultKind::engine_failure, "FFmpeg gave no palette");
    }
    palette->pts = 0;

    const auto pass_on = [&] {
        while (Frame frame = filter->pull()) {
            sink(std::move(frame));
        }
    };
    std::int64_t stamp = 0;
    const FrameSink map_colours = [&](Frame frame) {
        if (palette) {
            // Dithering only what moved keeps the still parts from shimmering, and the file small.
            filter.emplace("[in0][in1]paletteuse=diff_mode=rectangle",
                           std::vector<const AVFrame*>{frame.get(), palette.get()});
            filter->push(std::exchange(palette, nullptr), 1);
            filter->push(nullptr, 1);
        }
        frame->pts = stamp++;
        filter->push(std::move(frame));
        pass_on();
    };
    if (kept.empty()) {
        paint(map_colours);
    }
    for (Frame& frame : kept) {
        map_colours(std::move(frame));
    }
    filter->push(nullptr);
    pass_on();
}

}  // namespace vidlang::ffmpeg
