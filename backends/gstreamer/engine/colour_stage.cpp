#include "backends/gstreamer/engine/colour_stage.h"

#include "backends/core/convert/conversion.h"
#include "backends/gstreamer/engine/kernel_element.h"

namespace vidlang::gst {

Stage colour_stage(const FrameLayout& from, const FrameLayout& to, double peak_nits) {
    const FrameFormat input = from.frame_format();
    const FrameFormat output = to.frame_format();
    // It is prepared on the first frame, because a pipeline that is only explained needs no table.
    return frame_filter_stage(
        Filter::colour, "", from, to,
        [input, output, peak_nits, convert = Conversion()](const Planes& in, const Planes& out, auto) mutable {
            if (!convert) {
                convert = conversion_between(input, output, peak_nits);
            }
            convert(in, out);
        });
}

}  // namespace vidlang::gst
