#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/timeline/edit.h"

namespace vidlang::edit {
namespace {

constexpr Seconds still_length = 5;

Seconds checked_length(Seconds length) {
    if (length <= 0) {
        throw Fault(FaultKind::out_of_range, "a length must be more than 0");
    }
    return length;
}

TrackPtr footage_track(const SourcePtr& source, std::optional<Seconds> length, Origin origin) {
    const PictureStream& stream = *source->picture;
    const op::Footage footage{source, origin};
    if (stream.still) {
        return make_leaf(footage, checked_length(length.value_or(still_length)),
                         {.sizing = Look::Sizing::still, .size = stream.size, .elastic = !length});
    }
    const Matrix matrix = stream.matrix == Matrix::bt2020 ? Matrix::bt709 : stream.matrix;
    return make_leaf(footage, stream.length,
                     {.sizing = Look::Sizing::moving, .size = stream.size, .rate = stream.rate, .matrix = matrix});
}

void check_sound_stream(const Source& source, int wanted) {
    const auto count = static_cast<int>(source.sounds.size());
    if (wanted < 0 || wanted >= count) {
        throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" has no sound stream {}", source.shown, wanted),
                    count == 0 ? "it has no sound at all" : fmt::format("it has {}, counted from 0", count));
    }
}

}  // namespace

Media open(const SourcePtr& source, const OpenOptions& options, Origin origin) {
    Media media{.source = source};
    if (options.audio) {
        check_sound_stream(*source, *options.audio);
    }
    if (source->picture) {
        media.picture = footage_track(source, options.length, origin);
    }
    if (!source->sounds.empty()) {
        const int index = options.audio.value_or(0);
        const SoundStream& stream = source->sounds[index];
        // Without a picture, time starts at the chosen stream's first sample.
        const Seconds lead = media.picture ? 0 : stream.start;
        Seconds length = stream.end;
        if (media.picture && length - media.picture->length > Seconds(1, 4)) {
            media = hold(media, length - media.picture->length);
        } else if (media.picture) {
            length = media.picture->length;
        }
        media.sound = window(make_leaf(op::Recording{source, index, origin}, length,
                                       {.sample_rate = stream.rate, .channels = stream.channels}),
                             lead, length - lead);
    }
    if ((!media.picture && !media.sound) || media.length() <= 0) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" holds no frame and no sample", source->shown));
    }
    return media;
}

Media flat(Rgba colour, Seconds length) {
    return {MediaKind::video, make_leaf(op::Flat{colour}, checked_length(length), {.sizing = Look::Sizing::flat})};
}

Media text(Lettering lettering, Size measured, std::optional<Seconds> length) {
    return {MediaKind::video, make_leaf(op::Text{std::make_shared<const Lettering>(std::move(lettering))},
                                        checked_length(length.value_or(still_length)),
                                        {.sizing = Look::Sizing::lettering, .size = measured, .elastic = !length})};
}

Media nothing(Seconds length) {
    return {MediaKind::video, make_leaf(op::Blank{}, checked_length(length))};
}

Media tone(double hertz, Seconds length) {
    return {MediaKind::audio, nullptr, make_leaf(op::Tone{hertz}, checked_length(length), {.channels = 1})};
}

Media silence(Seconds length) {
    return {MediaKind::audio, nullptr, make_leaf(op::Blank{}, checked_length(length))};
}

Media picture_of(const Media& media) {
    return {MediaKind::video, media.needed_picture(), nullptr, media.source};
}

Media sound_of(const Media& media) {
    return {MediaKind::audio, nullptr, media.sound ? media.sound : make_leaf(op::Blank{}, media.length()),
            media.source};
}

}  // namespace vidlang::edit
