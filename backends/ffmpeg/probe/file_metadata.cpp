#include "backends/ffmpeg/probe/file_metadata.h"

#include <algorithm>
#include <array>
#include <fstream>

#include "backends/core/base/limits.h"
#include "backends/core/containers/mp4_boxes.h"
#include "backends/core/metadata/cue_markup.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/libav/projections.h"
#include "backends/ffmpeg/probe/subtitle_cues.h"

namespace vidlang::ffmpeg {
namespace {

std::string text_in(const AVDictionary* dictionary, const char* key) {
    const AVDictionaryEntry* entry = av_dict_get(dictionary, key, nullptr, 0);
    return entry != nullptr ? as_utf8(entry->value) : "";
}

void add_tags(const AVDictionary* dictionary, Tags& tags) {
    for (const AVDictionaryEntry* entry = nullptr;
         (entry = av_dict_get(dictionary, "", entry, AV_DICT_IGNORE_SUFFIX)) != nullptr;) {
        const std::string key = tag_key(as_utf8(entry->key));
        std::string value = as_utf8(entry->value);
        if (key == recording_date_tag) {
            const std::int64_t seconds = date_seconds(value).value_or(0);
            value = seconds > 0 ? date_text(seconds) : "";
        }
        if (!key.empty() && !value.empty() && key != timecode_tag && !describes_encoding(key)) {
            tags.emplace(key, std::move(value));
        }
    }
}

Tags tags_in(const Source& source, const AVFormatContext& format) {
    Tags tags;
    add_tags(format.metadata, tags);
    // Ogg has tags only for its streams.
    if (source.container == "ogg" && !source.audio_streams.empty()) {
        add_tags(format.streams[source.audio_streams[0].index]->metadata, tags);
        tags.erase("language");
    }
    // The demuxer gives a tag that has a language once more, as "title-eng".
    std::erase_if(tags, [all = tags](const auto& tag) {
        const std::size_t dash = tag.first.size() - 4;
        const auto plain =
            tag.first.size() > 4 && tag.first[dash] == '-' ? all.find(tag.first.substr(0, dash)) : all.end();
        return plain != all.end() && plain->second == tag.second;
    });
    return tags;
}

/// Older versions of FFmpeg write an MP4 track's name, but do not read it.
std::vector<std::string> mp4_track_names(const Source& source, std::size_t tracks) {
    constexpr std::int64_t longest = 1 << 16;
    std::ifstream file(source.path, std::ios::binary);
    const std::optional<Mp4Box> movie = find_box(file, {}, {"moov"});
    std::vector<std::string> names;
    for (const Mp4Box track : movie ? find_boxes(file, *movie, "trak", tracks) : std::vector<Mp4Box>()) {
        const Mp4Box name = find_box(file, track, {"udta", "name"}).value_or(Mp4Box{0, 0});
        std::string bytes(static_cast<std::size_t>(std::clamp<std::int64_t>(name.end - name.begin, 0, longest)), '\0');
        file.clear();
        file.seekg(name.begin).read(bytes.data(), static_cast<std::streamsize>(bytes.size()));
        names.push_back(as_utf8(bytes));
    }
    return names;
}

bool is_cover(const AVStream& stream) {
    const AVCodecID codec = stream.codecpar->codec_id;
    return (stream.disposition & AV_DISPOSITION_ATTACHED_PIC) != 0 && stream.attached_pic.size > 0 &&
           (codec == AV_CODEC_ID_PNG || codec == AV_CODEC_ID_MJPEG);
}

CoverArt read_cover(const Source& source, int index) {
    check_unchanged(source);
    const Demuxer input(source);
    const AVStream& stream = *input.format().streams[index];
    CoverArt cover{stream.codecpar->codec_id == AV_CODEC_ID_PNG, {}, std::string(bytes_of(stream.attached_pic))};
    const Frame frame = new_frame();
    if (const CodecContext decoder = open_decoder(stream, 1);
        decoder && send_packet(*decoder, &stream.attached_pic) && receive_frame(*decoder, *frame, [] {})) {
        cover.size = {frame->width, frame->height};
    }
    // Muxers refuse a picture without a size. One that cannot be decoded is passed on as it is.
    cover.size = {std::max(cover.size.width, 1), std::max(cover.size.height, 1)};
    return cover;
}

bool holds_text(const AVCodecParameters& stream) {
    const AVCodecDescriptor* codec = avcodec_descriptor_get(stream.codec_id);
    return stream.codec_type == AVMEDIA_TYPE_SUBTITLE && codec != nullptr &&
           (codec->props & AV_CODEC_PROP_TEXT_SUB) != 0 && avcodec_find_decoder(stream.codec_id) != nullptr;
}

/// QuickTime keeps the timecode and the chapters in tracks, which the demuxer has already read.
bool is_read_with_header(const AVCodecParameters& stream) {
    return stream.codec_type == AVMEDIA_TYPE_DATA &&
           (stream.codec_tag == MKTAG('t', 'm', 'c', 'd') || stream.codec_tag == MKTAG('t', 'e', 'x', 't'));
}

OtherStream other_stream(const AVStream& stream, TrackLabel label) {
    using Kind = OtherStream::Kind;
    const AVCodecParameters& codec = *stream.codecpar;
    const std::map<AVMediaType, Kind> kinds{{AVMEDIA_TYPE_VIDEO, Kind::video},
                                            {AVMEDIA_TYPE_AUDIO, Kind::audio},
                                            {AVMEDIA_TYPE_SUBTITLE, Kind::subtitle},
                                            {AVMEDIA_TYPE_ATTACHMENT, Kind::attachment}};
    Kind kind = kinds.contains(codec.codec_type) ? kinds.at(codec.codec_type) : Kind::data;
    kind = (stream.disposition & AV_DISPOSITION_ATTACHED_PIC) != 0 ? Kind::attachment : kind;
    label.title = label.title.empty() ? text_in(stream.metadata, "filename") : label.title;
    std::array<char, AV_FOURCC_MAX_STRING_SIZE> letters{};
    const bool has_only_letters = codec.codec_tag != 0 && (codec.codec_id == AV_CODEC_ID_NONE || kind == Kind::data);
    std::string name = text_in(stream.metadata, "mimetype");
    if (name.empty()) {
        name = has_only_letters ? av_fourcc_make_string(letters.data(), codec.codec_tag)
                                : avcodec_get_name(codec.codec_id);
    }
    return {kind, stream.index, std::move(name), std::move(label)};
}

std::vector<TimedText> chapters_in(const AVFormatContext& format, Seconds zero) {
    constexpr Seconds longest = std::int64_t{limits::length_hours} * 3600;
    std::vector<TimedText> chapters;
    for (const AVChapter* chapter : std::span(format.chapters, format.nb_chapters)) {
        const double tick = av_q2d(chapter->time_base);
        const auto time_of = [&](std::int64_t stamp) {
            return std::abs(static_cast<double>(stamp) * tick) < longest.to_double()
                       ? from_av(chapter->time_base) * stamp - zero
                       : longest;
        };
        chapters.push_back({std::max(time_of(chapter->start), Seconds(0)),
                            chapter->end > chapter->start ? time_of(chapter->end) : longest,
                            {{text_in(chapter->metadata, "title")}}});
    }
    std::stable_sort(chapters.begin(), chapters.end(),
                     [](const TimedText& a, const TimedText& b) { return a.from < b.from; });
    for (std::size_t at = 1; at < chapters.size(); ++at) {
        chapters[at - 1].to = std::min(chapters[at - 1].to, chapters[at].from);
    }
    std::erase_if(chapters, [](const TimedText& chapter) { return chapter.from >= chapter.to; });
    return chapters;
}

std::vector<TrackLabel> labels_in(const Source& source, const AVFormatContext& format) {
    std::vector<std::string> names =
        source.container == "mov" ? mp4_track_names(source, format.nb_streams) : std::vector<std::string>();
    std::vector<TrackLabel> labels;
    auto name = names.begin();
    for (const AVStream* stream : std::span(format.streams, format.nb_streams)) {
        // In Ogg it is the title of the work.
        std::string title = source.container == "ogg" ? "" : text_in(stream->metadata, "title");
        if (name != names.end() && (stream->disposition & AV_DISPOSITION_ATTACHED_PIC) == 0) {
            title = *name++;
        }
        labels.push_back({language_code(text_in(stream->metadata, "language")).value_or(""), std::move(title),
                          (stream->disposition & AV_DISPOSITION_DEFAULT) != 0,
                          (stream->disposition & AV_DISPOSITION_FORCED) != 0});
    }
    return labels;
}

void add_subtitles(const std::vector<const AVStream*>& streams, const std::vector<TrackLabel>& labels,
                   const SourcePtr& file, SourceMetadata& metadata) {
    using Cues = std::map<int, std::vector<TimedText>>;
    std::vector<int> indices(streams.size());
    std::transform(streams.begin(), streams.end(), indices.begin(), [](const AVStream* s) { return s->index; });
    const Deferred<Cues> all([file, indices] { return read_cues(*file, indices); });
    for (const AVStream* stream : streams) {
        metadata.subtitles.push_back(
            {avcodec_get_name(stream->codecpar->codec_id), labels.at(stream->index),
             Deferred<TimedTexts>([all, index = stream->index] { return TimedTexts(all.get().at(index)); })});
    }
}

}  // namespace

SourceMetadata metadata_of(const Source& source, const Demuxer& input) {
    const AVFormatContext& format = input.format();
    // What is read later holds this copy, so that the source does not hold itself.
    const SourcePtr file = std::make_shared<const Source>(source);
    // Formats for audio alone count their chapters from the first sample that is heard.
    const bool counts_from_zero = !source.video && source.container != "matroska";
    SourceMetadata metadata{.chapters = chapters_in(format, counts_from_zero ? 0 : source.zero),
                            .tags = tags_in(source, format)};
    const std::vector<TrackLabel> labels = labels_in(source, format);
    std::vector<const AVStream*> subtitles;
    for (const AVStream* stream : std::span(format.streams, format.nb_streams)) {
        const auto is_this = [&](const AudioStream& audio) { return audio.index == stream->index; };
        if (source.video && source.video->index == stream->index) {
            metadata.projection = projection_of(*stream);
        } else if (std::any_of(source.audio_streams.begin(), source.audio_streams.end(), is_this)) {
            metadata.audio_labels.push_back(labels.at(stream->index));
        } else if (holds_text(*stream->codecpar)) {
            subtitles.push_back(stream);
        } else if (!metadata.cover && is_cover(*stream)) {
            metadata.cover = Deferred<CoverArt>([file, index = stream->index] { return read_cover(*file, index); });
        } else if (!is_read_with_header(*stream->codecpar)) {
            metadata.others.push_back(other_stream(*stream, labels.at(stream->index)));
        }
    }
    add_subtitles(subtitles, labels, file, metadata);
    return metadata;
}

}  // namespace vidlang::ffmpeg
