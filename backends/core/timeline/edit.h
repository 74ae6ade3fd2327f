#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "backends/core/timeline/media.h"

/// The edits that commands are made of. Each works out length and format without decoding, and throws a Fault when
/// its arguments do not fit the media. Ranges that need no media (a speed above 0) are the caller's to check.
namespace vidlang::edit {

enum class EditWarning { cut_past_end, fade_too_long, uneven_lanes, overlay_unseen, overlay_cut_off };
using Warn = std::function<void(EditWarning, const std::string& message, const std::string& hint)>;

// Making media.

struct OpenOptions {
    std::optional<int> audio;
    std::optional<Seconds> length;  ///< For a still; other files ignore it.
};
Media open(const SourcePtr& source, const OpenOptions& options = {}, Origin origin = {});
Media flat(Rgba colour, Seconds length);
Media rectangle(Rgba colour, Size size, std::optional<Seconds> length);
/// `measured` is the text's box on `default_frame`.
Media text(TextSpec text_spec, Size measured, std::optional<Seconds> length);
/// Without a size, it takes that of its surroundings.
Media drawn(std::shared_ptr<const Drawing> drawing, std::optional<Size> size, Seconds length);
/// A Video that shows nothing.
Media nothing(Seconds length);
Media tone(double hertz, Seconds length);
Media silence(Seconds length);
Media video_of(const Media& media);
/// Silence, for media without audio.
Media audio_of(const Media& media);

// Time.

/// Negative times count from the end.
Media cut(const Media& media, Seconds from, std::optional<Seconds> to, const Warn& warn, Origin origin = {});
Media remove(const Media& media, Seconds from, Seconds to, const Warn& warn);
Media speed(const Media& media, Rational factor);
/// `factor` counts on the clock of `media`.
Media speed_ramp(const Media& media, const Curve& factor);
Media loop_until(const Media& media, Seconds length);
Media delay(const Media& media, Seconds time);
Media hold(const Media& media, Seconds time);
Media reverse(const Media& media);
Media fade(const Media& media, Seconds in, Seconds out, const Warn& warn);

// Joining. Each throws for an empty list.

Media concat(const std::vector<Media>& pieces);
Media crossfade(const std::vector<Media>& pieces, Seconds overlap, TransitionStyle style = TransitionStyle::dissolve,
                std::optional<Direction> direction = std::nullopt);
/// A lane that is a list goes through `concat` first.
Media trackline(const std::vector<Media>& lanes, const Warn& warn);
Media mix(const Media& media, const std::vector<Media>& others);

// Audio. Media without audio comes back unchanged.

/// `in_stereo` and `in_mono` are as in `op::Level`.
Media volume(const Media& media, const Curve& gain, std::optional<double> in_stereo = std::nullopt,
             std::optional<double> in_mono = std::nullopt);
Media pitch(const Media& media, double factor);
Media filter(const Media& media, const AudioFilter& filter);

// Video. Media without video is a Fault that names the file.

enum class Axis { horizontal, vertical };
enum class ResizeMode { fit, fill, stretch };

/// There is one argument for each of the effect's parameters, but options at the end may be left out.
Media apply(const Media& media, const Effect& effect, std::vector<Curve> arguments,
            std::shared_ptr<const EffectTable> table = nullptr);
Media stabilize(const Media& media, op::Stabilize shots);
Media flip(const Media& media, Axis axis);
/// Clockwise; any whole number.
Media rotate(const Media& media, std::int64_t quarter_turns);
/// Clockwise, keeping the size.
Media rotate_freely(const Media& media, const Curve& degrees);
Media scale(const Media& media, const Curve& factor);
Media resize(const Media& media, int width, std::optional<int> height, ResizeMode mode = ResizeMode::fit);
Media crop(const Media& media, Rect rect);
/// A crop whose top left corner moves.
Media pan(const Media& media, const Curve& x, const Curve& y, Size size);
Media mask(const Media& media, const Media& other);
Media opacity(const Media& media, const Curve& level);
/// A negative `start` counts from the end.
Media overlay(const Media& media, const Media& top, const Placement& placement, Seconds start, const Warn& warn);
Media stack(const std::vector<Media>& pieces, Axis axis);

struct LineUp {
    Axis axis = Axis::horizontal;
    Align align = Align::middle;  ///< Across the axis.
    int gap = 0;
    int padding = 0;
    Rgba background{.alpha = 0};
};
/// A row or column of pieces at their own sizes. Those with no length of their own stay to the end.
Media line_up(const std::vector<Media>& pieces, const LineUp& rule);

}  // namespace vidlang::edit
