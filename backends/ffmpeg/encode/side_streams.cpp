#include "backends/ffmpeg/encode/side_streams.h"

#include <cstring>

#include "backends/core/metadata/cue_markup.h"
#include "backends/ffmpeg/libav/projections.h"
#include "backends/services/muxing/audio_tags.h"
#include "backends/services/muxing/mp4_header.h"

namespace vidlang::ffmpeg {
namespace {

void set_tag(AVDictionary*& tags, const std::string& key, const std::string& value) {
    if (!value.empty()) {
        check(av_dict_set(&tags, key.c_str(), value.c_str(), 0), "set a tag");
    }
}

void label_stream(AVStream& stream, const TrackLabel& label) {
    set_tag(stream.metadata, "language", label.language);
    set_tag(stream.metadata, "title", label.title);
    stream.disposition =
        (label.is_default ? AV_DISPOSITION_DEFAULT : 0) + (label.is_forced ? AV_DISPOSITION_FORCED : 0);
}

AVStream& add_side_stream(AVFormatContext& format, AVMediaType type, AVCodecID codec) {
    AVStream& stream = *allocated(avformat_new_stream(&format, nullptr));
    stream.codecpar->codec_type = type;
    stream.codecpar->codec_id = codec;
    stream.time_base = {1, 1000};
    return stream;
}

void attach_cover(AVFormatContext& format, const CoverArt& cover) {
    AVStream& stream = add_side_stream(format, AVMEDIA_TYPE_ATTACHMENT, AV_CODEC_ID_NONE);
    set_tag(stream.metadata, "filename", cover.file_name());
    set_tag(stream.metadata, "mimetype", cover.media_type());
    stream.codecpar->extradata =
        static_cast<std::uint8_t*>(allocated(av_mallocz(cover.bytes.size() + AV_INPUT_BUFFER_PADDING_SIZE)));
    stream.codecpar->extradata_size = static_cast<int>(cover.bytes.size());
    std::memcpy(stream.codecpar->extradata, cover.bytes.data(), cover.bytes.size());
}

/// The context frees them.
void add_chapters(AVFormatContext& format, const std::vector<TimedText>& chapters) {
    format.chapters = static_cast<AVChapter**>(allocated(av_calloc(chapters.size() + 1, sizeof(AVChapter*))));
    for (const TimedText& text : chapters) {
        auto* chapter = static_cast<AVChapter*>(allocated(av_mallocz(sizeof(AVChapter))));
        format.chapters[format.nb_chapters++] = chapter;
        chapter->id = format.nb_chapters;
        chapter->time_base = {1, 1000};
        chapter->start = (text.from * 1000).round();
        chapter->end = (text.to * 1000).round();
        set_tag(chapter->metadata, "title", text.plain());
    }
}

void describe_matroska(const RenderPlan& plan, AVFormatContext& format) {
    const SideStreams& side = plan.side;
    if (plan.video() != nullptr) {
        format.streams[0]->disposition = AV_DISPOSITION_DEFAULT;
        set_projection(*format.streams[0], side.projection);
    }
    const AVCodecID codec = plan.encoding.container == Container::webm ? AV_CODEC_ID_WEBVTT : AV_CODEC_ID_SUBRIP;
    for (const SubtitlePlan& subtitles : side.subtitles) {
        label_stream(add_side_stream(format, AVMEDIA_TYPE_SUBTITLE, codec), subtitles.label);
    }
    if (side.cover) {
        attach_cover(format, side.cover.get());
    }
    add_chapters(format, side.chapters);
    for (const auto& [key, value] : side.tags) {
        set_tag(format.metadata, key, value);
    }
    set_tag(format.metadata, timecode_tag, side.timecode);
}

}  // namespace

void describe_side_streams(const RenderPlan& plan, AVFormatContext& format) {
    const Container container = plan.encoding.container;
    if (is_mp4_family(container)) {
        set_tag(format.metadata, "comment", mp4_placeholder(plan));
    } else if (holds_video(container)) {
        const std::size_t first = plan.video() != nullptr ? 1 : 0;
        for (std::size_t index = first; index < plan.streams.size(); ++index) {
            label_stream(*format.streams[index], plan.side.audio_label(index - first));
        }
    }
    if (is_matroska(container)) {
        describe_matroska(plan, format);
    }
}

void complete_side_streams(const RenderPlan& plan, const std::filesystem::path& file) {
    if (is_mp4_family(plan.encoding.container)) {
        complete_mp4_header(plan, file);
    } else {
        write_audio_tags(plan, file);
    }
}

CuePackets::CuePackets(const RenderPlan& plan)
    : plan_(&plan), written_(is_matroska(plan.encoding.container) ? plan.side.subtitles.size() : 0) {}

Packet CuePackets::next_before(Seconds time) {
    const TimedText* earliest = nullptr;
    std::size_t stream = 0;
    for (std::size_t at = 0; at < written_.size(); ++at) {
        const std::vector<TimedText>& cues = plan_->side.subtitles[at].cues;
        if (written_[at] < cues.size() && cues[written_[at]].from < time) {
            earliest = &cues[written_[at]];
            time = earliest->from;
            stream = at;
        }
    }
    if (earliest == nullptr) {
        return nullptr;
    }
    ++written_[stream];
    Packet packet = new_packet(
        marked_up(*earliest, plan_->encoding.container == Container::webm ? CueMarkup::webvtt : CueMarkup::subrip));
    packet->stream_index = static_cast<int>(plan_->streams.size() + stream);
    packet->pts = packet->dts = (earliest->from * 1000).round();
    packet->duration = ((earliest->to - earliest->from) * 1000).round();
    packet->flags = AV_PKT_FLAG_KEY;
    return packet;
}

}  // namespace vidlang::ffmpeg
