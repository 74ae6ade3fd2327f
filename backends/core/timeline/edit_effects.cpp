#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/timeline/edit.h"

namespace vidlang::edit {
namespace {

Media with_picture_effect(Media media, Operation operation, bool changes_anything = true) {
    const TrackPtr& picture = media.needed_picture();
    if (changes_anything) {
        media.picture = make_effect(std::move(operation), picture);
    }
    return media;
}

Media with_sound_effect(Media media, Operation operation, bool changes_anything) {
    if (media.sound && changes_anything) {
        media.sound = make_effect(std::move(operation), media.sound);
    }
    return media;
}

/// The largest centred part of `size` that has the proportions of `shape`.
Rect central_part(Size size, Size shape) {
    const Size part{std::min(size.width, rescaled(size.height, shape.width, shape.height)),
                    std::min(size.height, rescaled(size.width, shape.height, shape.width))};
    return {(size.width - part.width) / 4 * 2, (size.height - part.height) / 4 * 2, part};
}

}  // namespace

Media volume(const Media& media, const Curve& gain) {
    return with_sound_effect(media, op::Level{gain}, !gain.is_always(1));
}

Media pitch(const Media& media, double factor) {
    return with_sound_effect(media, op::Pitch{factor}, factor != 1);
}

Media grade(const Media& media, Adjustment adjustment) {
    const bool neutral =
        adjustment.kind == Adjustment::Kind::hue ? std::fmod(adjustment.amount, 360) == 0 : adjustment.amount == 1;
    return with_picture_effect(media, op::Grade{adjustment}, !neutral);
}

Media flip(const Media& media, Axis axis) {
    return with_picture_effect(media, op::Turn{{.flip_h = axis == Axis::horizontal, .flip_v = axis == Axis::vertical}});
}

Media rotate(const Media& media, std::int64_t quarter_turns) {
    constexpr std::array<Orientation, 4> turns{{{}, {true, true, false}, {false, true, true}, {true, false, true}}};
    const auto turn = static_cast<std::size_t>((quarter_turns % 4 + 4) % 4);
    return with_picture_effect(media, op::Turn{turns.at(turn)}, turn != 0);
}

Media resize(const Media& media, int width, std::optional<int> height, ResizeMode mode) {
    const Look& look = media.needed_picture()->look;
    const Size size{width, height.value_or(rescaled(look.size.height, width, look.size.width))};
    limits::check_size(size);
    const bool stretches = !height || mode == ResizeMode::stretch || look.sizing == Look::Sizing::flat;
    const Media input = !stretches && mode == ResizeMode::fill ? crop(media, central_part(look.size, size)) : media;
    const Rect cell = !stretches && mode == ResizeMode::fit ? fitted(look.size, size) : Rect{.size = size};
    const bool same = look.has_size() && !look.mixed && input.size() == size;
    return with_picture_effect(input, op::Board{size, {cell}}, !same);
}

Media crop(const Media& media, Rect rect) {
    const Size size = media.size();
    if (rect.x < 0 || rect.y < 0 || rect.size.width < 1 || rect.size.height < 1 ||
        rect.size.width > size.width - rect.x || rect.size.height > size.height - rect.y) {
        throw Fault(FaultKind::out_of_range,
                    fmt::format("a crop of {}x{} at {}, {} does not fit inside {}, which is {}x{}", rect.size.width,
                                rect.size.height, rect.x, rect.y, media.described(), size.width, size.height),
                    "the order is `crop x y width height`, in pixels from the top left corner");
    }
    const Look& look = media.picture->look;
    return with_picture_effect(media, op::Crop{rect}, rect.size != size || !look.has_size() || look.mixed);
}

Media blur(const Media& media, double sigma) {
    return with_picture_effect(media, op::Blur{sigma}, sigma > 0);
}

Media zoom(const Media& media, const Curve& factor) {
    return with_picture_effect(media, op::Zoom{factor}, !factor.is_always(1));
}

Media opacity(const Media& media, const Curve& level) {
    return with_picture_effect(media, op::Level{level}, !level.is_always(1));
}

Media overlay(const Media& media, const Media& top, const Placement& placement, Seconds start, const Warn& warn) {
    const TrackPtr& base = media.needed_picture();
    const TrackPtr& cover = top.needed_picture();
    start = start < 0 ? std::max(base->length + start, Seconds(0)) : start;
    if (start >= base->length) {
        warn(Doubt::overlay_unseen,
             fmt::format("this overlay starts at {}, but {} lasts {}", time_text(start), media.described(),
                         time_text(base->length)),
             "it is never seen");
        return media;
    }
    Media result = top.sound ? mix(media, {delay(sound_of(top), start)}) : media;
    result.picture =
        make_track(op::Overlay{start, placement}, {base, stretched(cover, base->length - start)}, base->length);
    return result;
}

}  // namespace vidlang::edit
