#include "backends/ffmpeg/probe/inspect.h"

#include <algorithm>
#include <bit>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/probe/audio_changes.h"
#include "backends/ffmpeg/probe/audio_facts.h"
#include "backends/ffmpeg/probe/video_facts.h"

namespace vidlang::ffmpeg {
namespace {

/// The main video, if there is one, and then every audio stream.
std::vector<int> wanted_streams(const AVFormatContext& format) {
    std::vector<int> streams;
    const AVStream* video = nullptr;
    for (const AVStream* stream : std::span(format.streams, format.nb_streams)) {
        const auto is_default = [](const AVStream* s) { return (s->disposition & AV_DISPOSITION_DEFAULT) != 0; };
        if (stream->codecpar->codec_type == AVMEDIA_TYPE_AUDIO) {
            streams.push_back(stream->index);
        } else if (stream->codecpar->codec_type == AVMEDIA_TYPE_VIDEO &&
                   (stream->disposition & AV_DISPOSITION_ATTACHED_PIC) == 0 &&
                   (video == nullptr || (is_default(stream) && !is_default(video)))) {
            video = stream;
        }
    }
    if (video != nullptr) {
        limits::check_size({video->codecpar->width, video->codecpar->height});
        streams.insert(streams.begin(), video->index);
    }
    return streams;
}

/// The size that a Matroska or AVI header gives its file, or 0.
std::int64_t promised_bytes(const Demuxer& input) {
    AVIOContext* io = input.format().pb;
    if (input.container() == "avi") {
        const bool found = avio_seek(io, 4, SEEK_SET) >= 0;
        const std::int64_t size = avio_rl32(io);
        return found && size != 0xFFFF'FFFF ? size : 0;
    }
    // Each EBML element is an id, then a size whose leading zeros count its extra bytes. All ones means unknown.
    const auto element_size = [io]() -> std::int64_t {
        avio_rb32(io);
        const auto lead = static_cast<std::uint8_t>(avio_r8(io));
        const int extra = std::min(std::countl_zero(lead), 7);
        std::int64_t size = lead & (0x7F >> extra);
        for (int i = 0; i < extra; ++i) {
            size = size << 8 | avio_r8(io);
        }
        return size == (std::int64_t{1} << 7 * (extra + 1)) - 1 ? 0 : size;
    };
    if (input.container() != "matroska" || avio_seek(io, 0, SEEK_SET) < 0 || avio_skip(io, element_size()) < 0) {
        return 0;
    }
    return element_size();
}

/// When the first sample that an MP4's table puts beyond the end of the file would start.
std::optional<Seconds> first_missing_sample(const Demuxer& input, int index) {
    AVStream* stream = input.format().streams[index];
    const std::int64_t size = avio_size(input.format().pb);
    for (int i = 0; i < avformat_index_get_entries_count(stream); ++i) {
        if (const AVIndexEntry* entry = avformat_index_get_entry(stream, i); entry->pos + entry->size > size) {
            return from_av(stream->time_base) * entry->timestamp;
        }
    }
    return std::nullopt;
}

/// A file that was cut off keeps the length that its header promises, so that a script which needs the lost part
/// gets an error, instead of a result that is silently short.
void note_cut_off(Source& source, const Demuxer& input, const std::vector<int>& streams) {
    const AVFormatContext& format = input.format();
    const Seconds measured = source.video ? source.video->length : source.audio_streams[0].end;
    const AVStream& main = *format.streams[streams[0]];
    Seconds promised = from_av(main.time_base) * std::max<std::int64_t>(main.duration, 0);
    if (source.container == "mov") {
        for (const int index : streams) {
            if (const std::optional<Seconds> missing = first_missing_sample(input, index)) {
                source.cut_off = std::min(source.cut_off.value_or(measured), *missing - source.zero);
            }
        }
    } else if (promised_bytes(input) > avio_size(format.pb)) {
        promised = source.container == "avi" ? from_av(main.time_base) * main.nb_frames
                                             : Seconds(std::max<std::int64_t>(format.duration, 0), AV_TIME_BASE);
        // Losing only the index at the end loses no media.
        source.cut_off = promised - measured > Seconds(1, 4) ? std::optional(measured) : std::nullopt;
    }
    if (!source.cut_off) {
        return;
    }
    source.cut_off = std::max(*source.cut_off, Seconds(0));
    if (source.video) {
        source.video->length = std::max(promised, measured);
        source.video->regular = false;
    }
    for (AudioStream& audio : source.audio_streams) {
        audio.end = std::max(promised, audio.end);
    }
}

/// MXF states it for the whole file, and QuickTime for a track.
std::string timecode_of(const AVFormatContext& format) {
    const AVDictionaryEntry* tag = av_dict_get(format.metadata, "timecode", nullptr, 0);
    for (const AVStream* stream : std::span(format.streams, format.nb_streams)) {
        tag = tag != nullptr ? tag : av_dict_get(stream->metadata, "timecode", nullptr, 0);
    }
    return tag != nullptr ? tag->value : "";
}

[[noreturn]] void refuse_undecodable(const Source& source, const AVStream& stream) {
    const AVCodecID codec = stream.codecpar->codec_id;
    const char* side = stream.codecpar->codec_type == AVMEDIA_TYPE_VIDEO ? "video" : "audio";
    throw Fault(FaultKind::bad_media,
                avcodec_find_decoder(codec) == nullptr
                    ? fmt::format("\"{}\" has its {} in a format that cannot be decoded ({})", source.shown, side,
                                  avcodec_get_name(codec))
                    : fmt::format("\"{}\" is damaged or cut off: none of its {} can be decoded", source.shown, side));
}

}  // namespace

SourcePtr inspect_file(const std::filesystem::path& path) {
    Source source{.path = std::filesystem::current_path() / path, .shown = path.string()};
    source.identity = file_identity(path.empty() ? path : source.path, source.shown);
    Demuxer input(source.path, source.shown);
    source.container = input.container();
    source.timecode = timecode_of(input.format());
    const std::vector<int> streams = wanted_streams(input.format());
    if (streams.empty()) {
        throw Fault(FaultKind::bad_media,
                    fmt::format("\"{}\" is not a media file: it holds neither video nor audio", source.shown));
    }
    const FileScan seen = scan_streams(input, streams);
    const auto main = seen.streams.find(streams[0]);
    if (main == seen.streams.end() || !main->second.first) {
        if (main != seen.streams.end()) {
            limits::check_size({main->second.decoder->width, main->second.decoder->height});
        }
        refuse_undecodable(source, *input.format().streams[streams[0]]);
    }
    source.zero = main->second.start;
    for (const auto& [index, stream] : seen.streams) {
        if (stream.first && stream.decoder->codec_type == AVMEDIA_TYPE_VIDEO) {
            source.video = video_facts(input, index, seen);
        } else if (stream.first) {
            AudioStream& audio = source.audio_streams.emplace_back(audio_facts(input, index, stream));
            audio.start -= source.zero;
            audio.end -= source.zero;
        }
    }
    measure_changing_audio(source);
    note_cut_off(source, input, streams);
    return std::make_shared<const Source>(std::move(source));
}

}  // namespace vidlang::ffmpeg
