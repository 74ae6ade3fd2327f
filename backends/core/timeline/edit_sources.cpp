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
    StreamFormat format{
        .sizing = StreamFormat::Sizing::moving, .size = stream.size, .rate = stream.rate, .matrix = matrix};
    if (source->metadata.projection != Projection{}) {
        format.projection = {source, &source->metadata.projection};
    }
    return make_leaf(footage, stream.length, format);
}

Media single(StreamKind kind, NodePtr node, SourcePtr source = nullptr) {
    return {
        kind == StreamKind::video ? MediaKind::video : MediaKind::audio, {{kind, std::move(node)}}, std::move(source)};
}

/// `length` seconds of an audio stream, from `lead` of the file's clock.
NodePtr recording_node(const SourcePtr& source, std::size_t index, Seconds lead, Seconds length, Origin origin) {
    const AudioStream& stream = source->audio_streams[index];
    return window(make_leaf(op::Recording{source, static_cast<int>(index), origin}, lead + length,
                            {.sample_rate = stream.rate, .channels = stream.channels, .speakers = stream.speakers}),
                  lead, length);
}

TrackLabel audio_label(const Source& source, std::size_t index) {
    return index < source.metadata.audio_labels.size() ? source.metadata.audio_labels[index] : TrackLabel{};
}

void check_audio_stream(const Source& source, int wanted) {
    const auto count = static_cast<int>(source.audio_streams.size());
    if (wanted < 0 || wanted >= count) {
        throw Fault(FaultKind::out_of_range, fmt::format("\"{}\" has no audio stream {}", source.shown, wanted),
                    count == 0 ? "it has no audio at all" : fmt::format("it has {}, counted from 0", count));
    }
}

/// Adds the streams that follow the main ones. The media's time zero lies at `lead` of the file's clock.
void add_further_streams(Media& media, bool with_audio, Seconds lead, Origin origin) {
    const SourcePtr& source = media.source;
    const SourceMetadata& metadata = source->metadata;
    const Seconds length = media.length();
    for (std::size_t index = 1; with_audio && index < source->audio_streams.size(); ++index) {
        media.add(StreamKind::audio, recording_node(source, index, lead, length, origin), audio_label(*source, index));
    }
    const auto texts_node = [&](const Deferred<TimedTexts>& texts) {
        return window(make_leaf(op::Texts{texts}, lead + length), lead, length);
    };
    for (const SubtitleStream& subtitles : metadata.subtitles) {
        media.add(StreamKind::subtitles, texts_node(subtitles.cues), subtitles.label);
    }
    if (!metadata.chapters.empty()) {
        const auto chapters = [source] { return TimedTexts(source->metadata.chapters); };
        media.add(StreamKind::chapters, texts_node(Deferred<TimedTexts>(chapters)));
    }
    if (!metadata.others.empty()) {
        media.incomplete = {source};
    }
}

/// One stream of the media, with what belongs to the whole: its chapters and tags.
Media part_of(const Media& media, StreamKind kind, NodePtr node) {
    Media part = single(kind, std::move(node), media.source);
    part.streams[0].label = media.label(kind);
    part.add(StreamKind::chapters, media.stream(StreamKind::chapters));
    part.tags = media.tags;
    return part;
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
    Seconds lead;
    if (!source->audio_streams.empty()) {
        const auto index = static_cast<std::size_t>(options.audio.value_or(0));
        const AudioStream& stream = source->audio_streams[index];
        // Without video, time starts at the chosen stream's first sample.
        lead = media.video() ? 0 : stream.heard_from();
        Seconds length = stream.heard_until();
        if (media.video() && length - media.video()->length > Seconds(1, 4)) {
            media = hold(media, length - media.video()->length);
        } else if (media.video()) {
            length = media.video()->length;
        }
        media.add(StreamKind::audio, recording_node(source, index, lead, length - lead, origin),
                  audio_label(*source, index));
    }
    if (media.streams.empty() || media.length() <= 0) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" holds no frame and no sample", source->shown));
    }
    add_further_streams(media, !options.audio, lead, origin);
    return media;
}

Media flat(Rgba colour, Seconds length) {
    return single(StreamKind::video,
                  make_leaf(op::Flat{colour}, checked_length(length), {.sizing = StreamFormat::Sizing::flat}));
}

Media rectangle(Rgba colour, Size size, std::optional<Seconds> length) {
    return single(StreamKind::video,
                  make_leaf(op::Flat{colour}, checked_length(length.value_or(still_length)),
                            {.sizing = StreamFormat::Sizing::still, .size = size, .elastic = !length}));
}

Media text(TextSpec text_spec, Size measured, std::optional<Seconds> length) {
    return single(StreamKind::video,
                  make_leaf(op::Text{std::make_shared<const TextSpec>(std::move(text_spec))},
                            checked_length(length.value_or(still_length)),
                            {.sizing = StreamFormat::Sizing::text, .size = measured, .elastic = !length}));
}

Media drawn(std::shared_ptr<const Drawing> drawing, std::optional<Size> size, Seconds length) {
    return single(StreamKind::video,
                  make_leaf(op::Drawn{std::move(drawing)}, checked_length(length),
                            {.sizing = size ? StreamFormat::Sizing::still : StreamFormat::Sizing::flat,
                             .size = size.value_or(default_frame)}));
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
    return part_of(media, StreamKind::video, media.needed_video());
}

Media audio_of(const Media& media) {
    return part_of(media, StreamKind::audio, media.audio() ? media.audio() : make_leaf(op::Blank{}, media.length()));
}

}  // namespace vidlang::edit
