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

NodePtr footage_node(const SourcePtr& source, std::optional<Seconds> length, Origin origin) {
    const VideoStream& stream = *source->video;
    const op::Footage footage{source, origin};
    if (stream.still) {
        return make_leaf(footage, checked_length(length.value_or(still_length)),
                         {.sizing = StreamFormat::Sizing::still, .size = stream.size, .elastic = !length});
    }
    const ColourMatrix matrix = ColourSpace::standard(stream.colour.matrix).matrix;
    return make_leaf(
        footage, stream.length,
        {.sizing = StreamFormat::Sizing::moving, .size = stream.size, .rate = stream.rate, .matrix = matrix});
}

Media single(StreamKind kind, NodePtr node, SourcePtr source = nullptr) {
    return {
        kind == StreamKind::video ? MediaKind::video : MediaKind::audio, {{kind, std::move(node)}}, std::move(source)};
}

void check_audio_stream(const Source& source, int wanted) {
    const auto count = static_cast<int>(source.audio_streams.size());
    if (wanted < 0 || wanted >= count) {
        throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" has no audio stream {}", source.shown, wanted),
                    count == 0 ? "it has no audio at all" : fmt::format("it has {}, counted from 0", count));
    }
}

}  // namespace

Media open(const SourcePtr& source, const OpenOptions& options, Origin origin) {
    Media media{.source = source};
    if (options.audio) {
        check_audio_stream(*source, *options.audio);
    }
    if (source->video) {
        media.add(StreamKind::video, footage_node(source, options.length, origin));
    }
    if (!source->audio_streams.empty()) {
        const int index = options.audio.value_or(0);
        const AudioStream& stream = source->audio_streams[index];
        // Without video, time starts at the chosen stream's first sample.
        const Seconds lead = media.video() ? 0 : stream.start;
        Seconds length = stream.end;
        if (media.video() && length - media.video()->length > Seconds(1, 4)) {
            media = hold(media, length - media.video()->length);
        } else if (media.video()) {
            length = media.video()->length;
        }
        media.add(
            StreamKind::audio,
            window(make_leaf(op::Recording{source, index, origin}, length,
                             {.sample_rate = stream.rate, .channels = stream.channels, .speakers = stream.speakers}),
                   lead, length - lead));
    }
    if (media.streams.empty() || media.length() <= 0) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" holds no frame and no sample", source->shown));
    }
    return media;
}

Media flat(Rgba colour, Seconds length) {
    return single(StreamKind::video,
                  make_leaf(op::Flat{colour}, checked_length(length), {.sizing = StreamFormat::Sizing::flat}));
}

Media text(TextSpec text_spec, Size measured, std::optional<Seconds> length) {
    return single(StreamKind::video,
                  make_leaf(op::Text{std::make_shared<const TextSpec>(std::move(text_spec))},
                            checked_length(length.value_or(still_length)),
                            {.sizing = StreamFormat::Sizing::text, .size = measured, .elastic = !length}));
}

Media nothing(Seconds length) {
    return single(StreamKind::video, make_leaf(op::Blank{}, checked_length(length)));
}

Media tone(double hertz, Seconds length) {
    return single(StreamKind::audio, make_leaf(op::Tone{hertz}, checked_length(length), {.channels = 1}));
}

Media silence(Seconds length) {
    return single(StreamKind::audio, make_leaf(op::Blank{}, checked_length(length)));
}

Media video_of(const Media& media) {
    return single(StreamKind::video, media.needed_video(), media.source);
}

Media audio_of(const Media& media) {
    return single(StreamKind::audio, media.audio() ? media.audio() : make_leaf(op::Blank{}, media.length()),
                  media.source);
}

}  // namespace vidlang::edit
