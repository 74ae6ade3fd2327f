#include "backends/core/planner/image_segments.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/string_literal.h"
#include "backends/core/planner/normalising.h"
#include "backends/core/timeline/image_file.h"

namespace vidlang {
namespace {

FrameGraphPtr image_graph(const SourcePtr& source, std::size_t frame, const VideoRequest& request) {
    const Size pixels = request.pixels;
    primitive::Graphic graphic{
        .label = source->video->still ? fmt::format("still {}", string_literal(source->shown))
                                      : fmt::format("frame {} of {}", frame, string_literal(source->shown)),
        .draw = [image = source->image, frame, pixels] { return image->draw(frame, pixels); },
        .fingerprint = fmt::format("{} frame {}", source->image->cache_key(), frame),
    };
    const FrameGraphPtr leaf = drawn(std::move(graphic), pixels, request.format.with_alpha(true));
    // A graphic always has alpha, which would slow down every effect on an opaque photo.
    return source->video->alpha ? leaf : layering::placed(leaf, {}, {pixels, request.format});
}

}  // namespace

std::vector<Segment> image_segments(const SourcePtr& source, const VideoRequest& request) {
    const std::vector<Seconds>& starts = source->image->frame_starts();
    std::vector<Segment> segments;
    for (VideoRequest rest = request; !rest.frames.empty();) {
        const auto next = std::lower_bound(std::next(starts.begin()), starts.end(), rest.time());
        const auto shown = std::prev(next);
        const VideoRequest part = rest.while_within(shown == starts.begin() ? std::nullopt : std::optional(*shown),
                                                    next == starts.end() ? std::nullopt : std::optional(*next));
        segments.push_back({part.frames, image_graph(source, shown - starts.begin(), request)});
        rest.frames.begin = part.frames.end;
    }
    return segments;
}

double scalable_detail(const Node& node, Size pixels) {
    // These bound the work on a long chain of edits, and the memory for one frame.
    constexpr int most_edits = 16;
    constexpr double most_side = 4096;
    const Node* leaf = &node;
    for (int edits = 0; edits < most_edits && leaf->inputs.size() == 1; ++edits) {
        leaf = leaf->inputs[0].get();
    }
    const auto* footage = std::get_if<op::Footage>(&leaf->operation);
    const bool scalable = footage != nullptr && footage->source->image && footage->source->image->is_scalable();
    return scalable ? std::max(most_side / std::max(pixels.width, pixels.height), 1.0) : 1;
}

}  // namespace vidlang
