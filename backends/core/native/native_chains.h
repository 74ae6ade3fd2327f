#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "backends/core/base/fault.h"
#include "backends/core/plan/render_plan.h"

/// The `native` command. A chain is taken apart here and checked against a list. An engine gets the parts, and never
/// the script's text, so it cannot read more into a chain than was checked.
namespace vidlang {

struct NativeFilter {
    struct Option {
        std::string name;  ///< Empty for an FFmpeg option that is given by its position.
        std::string value;
        friend bool operator==(const Option&, const Option&) = default;
    };
    std::string name;
    std::vector<Option> options;
    friend bool operator==(const NativeFilter&, const NativeFilter&) = default;
};
using NativeChain = std::vector<NativeFilter>;

/// These read a chain as `ffmpeg -vf` and `gst-launch-1.0` do. They throw an `out_of_range` Fault for one that is not
/// linear, or uses anything that is not allowed.
NativeChain read_ffmpeg_chain(std::string_view text);
NativeChain read_gst_chain(std::string_view text);

/// One filter in FFmpeg's notation, with everything that could be syntax escaped.
std::string ffmpeg_text(const NativeFilter& filter);
/// Whether an expression in it may read a frame's time.
bool reads_time(const NativeChain& ffmpeg_chain);

/// The table of `effects::native`. A chain that the script leaves out is empty.
struct NativeChains : EffectTable {
    NativeChain ffmpeg;
    NativeChain gst;
    int line = 0;

    /// For an engine that has no chain here, or cannot run one of its filters.
    Fault lacking(std::string_view option) const;
    Fault refused(const NativeFilter& filter, std::string_view reason) const;
};

/// What a filter is tried on before a render: black, which is half transparent if the format has alpha.
Rgba trial_colour(const FrameFormat& format);
/// Whether any pixel of the trial's result still has that alpha.
bool keeps_trial_alpha(const Planes& result);

namespace effects {
/// Its argument is the frame's time.
extern const Effect native;
}  // namespace effects

/// Null unless the node is a `native` effect.
const NativeChains* native_chains_of(const FrameGraph& node);
/// Visits each `native` effect of a plan once for each size and format that it works in.
void for_each_native(const VideoPlan& plan, const std::function<void(const NativeChains&, const FrameGraph&)>& visit);

}  // namespace vidlang
