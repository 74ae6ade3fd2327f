#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/effects/catalogue.h"
#include "backends/core/timeline/edit.h"

namespace vidlang::edit {
namespace {

Media with_video_effect(Media media, Operation operation, bool changes_anything = true) {
    const NodePtr video = media.needed_video();
    if (changes_anything) {
        media.set_main(StreamKind::video, make_effect(std::move(operation), video));
    }
    return media;
}

Media with_audio_effect(Media media, const Operation& operation, bool changes_anything) {
    for (Stream& stream : media.streams) {
        if (stream.kind == StreamKind::audio && changes_anything) {
            stream.node = make_effect(operation, stream.node);
        }
    }
    return media;
}

/// The largest centred part of `size` that has the proportions of `shape`.
Rect central_part(Size size, Size shape) {
    const Size part{std::min(size.width, rescaled(size.height, shape.width, shape.height)),
                    std::min(size.height, rescaled(size.width, shape.height, shape.width))};
    return {(size.width - part.width) / 4 * 2, (size.height - part.height) / 4 * 2, part};
}

void check_crop(const Media& media, Rect rect) {
    const Size size = media.size();
    if (rect.x < 0 || rect.y < 0 || rect.size.width < 1 || rect.size.height < 1 ||
        rect.size.width > size.width - rect.x || rect.size.height > size.height - rect.y) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("a crop of {}x{} at {}, {} does not fit inside {}, which is {}x{}", rect.size.width,
                                rect.size.height, rect.x, rect.y, media.described(), size.width, size.height),
                    "the order is `crop x y width height`, in pixels from the top left corner");
    }
}

/// Whether it is a row or column, perhaps under edits that keep its size.
bool is_line_up(const Node& top) {
    for (const Node* node = &top; node->format.size == top.format.size; node = node->inputs[0].get()) {
        if (const auto* layout = std::get_if<op::Layout>(&node->operation)) {
            return layout->background.has_value();
        }
        if (node->inputs.size() != 1) {
            break;
        }
    }
    return false;
}

/// Text alone wraps to fit the video, but in a row or column it cannot. `x:` and `y:` may scroll it on purpose.
bool is_cut_off(const Node& cover, const Node& base, const Placement& placement) {
    const bool is_too_wide = !placement.x && cover.format.size.width > base.format.size.width;
    const bool is_too_high = !placement.y && cover.format.size.height > base.format.size.height;
    return base.format.has_size() && (is_too_wide || is_too_high) && is_line_up(cover);
}

}  // namespace

Media volume(const Media& media, const Curve& gain, std::optional<double> in_stereo, std::optional<double> in_mono) {
    return with_audio_effect(media, op::Level{gain.straightened(), in_stereo, in_mono},
                             in_stereo || in_mono || !gain.is_always(1));
}

Media pitch(const Media& media, double factor) {
    return with_audio_effect(media, op::Pitch{factor}, factor != 1);
}

Media filter(const Media& media, const AudioFilter& filter) {
    return with_audio_effect(media, op::Filter{std::make_shared<const AudioFilter>(filter)}, true);
}

Media apply(const Media& media, const Effect& effect, std::vector<Curve> arguments,
            std::shared_ptr<const EffectTable> table) {
    while (arguments.size() < effect.parameters.size()) {
        arguments.emplace_back(effect.parameters[arguments.size()].fallback.value());
    }
    std::vector<double> values;
    bool constant = true;
    for (const Curve& argument : arguments) {
        values.push_back(argument.highest());
        constant = constant && argument.is_always(values.back());
    }
    return with_video_effect(media, op::Effect{&effect, std::move(arguments), std::move(table)},
                             !constant || !effect.changes_nothing(values));
}

Media stabilize(const Media& media, op::Stabilize shots) {
    return with_video_effect(media, std::move(shots));
}

Media flip(const Media& media, Axis axis) {
    return with_video_effect(media, op::Orient{{.flip_h = axis == Axis::horizontal, .flip_v = axis == Axis::vertical}});
}

Media rotate(const Media& media, std::int64_t quarter_turns) {
    constexpr std::array<Orientation, 4> turns{{{}, {true, true, false}, {false, true, true}, {true, false, true}}};
    const auto turn = static_cast<std::size_t>((quarter_turns % 4 + 4) % 4);
    return with_video_effect(media, op::Orient{turns.at(turn)}, turn != 0);
}

Media rotate_freely(const Media& media, const Curve& degrees) {
    return with_video_effect(media, op::Rotate{degrees}, !degrees.is_always(0));
}

Media scale(const Media& media, const Curve& factor) {
    // A flat colour has no size but that of its surroundings.
    const StreamFormat& format = media.needed_video()->format;
    if (!format.has_size() && format.sizing != StreamFormat::Sizing::text) {
        return apply(media, effects::zoom, {factor});
    }
    return with_video_effect(media, op::Scale{factor}, !factor.is_always(1));
}

Media resize(const Media& media, int width, std::optional<int> height, ResizeMode mode) {
    const StreamFormat& format = media.needed_video()->format;
    const Size size{width, height.value_or(rescaled(format.size.height, width, format.size.width))};
    limits::check_size(size);
    const bool stretches = !height || mode == ResizeMode::stretch || format.sizing == StreamFormat::Sizing::flat;
    const Media input = !stretches && mode == ResizeMode::fill ? crop(media, central_part(format.size, size)) : media;
    const Rect cell = !stretches && mode == ResizeMode::fit ? fitted(format.size, size) : Rect{.size = size};
    const bool same = format.has_size() && !format.mixed && input.size() == size;
    return with_video_effect(input, op::Layout{size, {cell}}, !same);
}

Media crop(const Media& media, Rect rect) {
    const Size size = media.size();
    check_crop(media, rect);
    const StreamFormat& format = media.video()->format;
    return with_video_effect(media, op::Crop{rect}, rect.size != size || !format.has_size() || format.mixed);
}

Media pan(const Media& media, const Curve& x, const Curve& y, Size size) {
    const auto furthest = [](const Curve& curve) {
        return static_cast<int>(std::ceil(std::ranges::max(curve.keyframes(), {}, &Keyframe::value).value));
    };
    check_crop(media, {furthest(x), furthest(y), size});
    const Size whole = media.size();
    return with_video_effect(media, op::Pan{size, x.limited({0, static_cast<double>(whole.width - size.width)}),
                                            y.limited({0, static_cast<double>(whole.height - size.height)})});
}

Media mask(const Media& media, const Media& other) {
    const NodePtr video = media.needed_video();
    Media result = media;
    result.set_main(StreamKind::video,
                    make_node(op::Mask{}, {video, stretched(other.needed_video(), video->length)}, video->length));
    return result;
}

Media opacity(const Media& media, const Curve& level) {
    return with_video_effect(media, op::Level{level}, !level.is_always(1));
}

Media overlay(const Media& media, const Media& top, const Placement& placement, Seconds start, const Warn& warn) {
    const NodePtr base = media.needed_video();
    const NodePtr cover = top.needed_video();
    start = start < 0 ? std::max(base->length + start, Seconds(0)) : start;
    if (start >= base->length) {
        warn(EditWarning::overlay_unseen,
             fmt::format("this overlay starts at {}, but {} lasts {}", time_text(start), media.described(),
                         time_text(base->length)),
             "it is never seen");
        return media;
    }
    if (is_cut_off(*cover, *base, placement)) {
        warn(EditWarning::overlay_cut_off,
             fmt::format("this overlay is {}x{}, so part of it lies outside the video, which is {}x{}",
                         top.size().width, top.size().height, media.size().width, media.size().height),
             "text in a row or column does not follow the video's size, so give it a `size:` or a `width:`");
    }
    Media result = top.audio() ? mix(media, {delay(audio_of(top), start)}) : media;
    result.set_main(StreamKind::video, make_node(op::Overlay{start, placement},
                                                 {base, stretched(cover, base->length - start)}, base->length));
    return result;
}

}  // namespace vidlang::edit
