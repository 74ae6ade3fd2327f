#include "backends/ffmpeg/probe/inspect.h"

#include <algorithm>
#include <array>
#include <fstream>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/containers/matroska_track.h"
#include "backends/core/containers/mp4_track.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/probe/audio_changes.h"
#include "backends/ffmpeg/probe/audio_edits.h"
#include "backends/ffmpeg/probe/audio_facts.h"
#include "backends/ffmpeg/probe/clock_jumps.h"
#include "backends/ffmpeg/probe/file_metadata.h"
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
    if (input.container() == "avi") {
        AVIOContext* io = input.format().pb;
        const bool found = avio_seek(io, 4, SEEK_SET) >= 0;
        const std::int64_t size = avio_rl32(io);
        return found && size != 0xFFFF'FFFF ? size : 0;
    }
    std::ifstream file(input.path(), std::ios::binary);
    return input.container() == "matroska" ? matroska_end(file) : 0;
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

/// The codec's name, or else the four letters by which the file calls it.
std::string codec_text(const AVCodecParameters& stream) {
    std::array<char, AV_FOURCC_MAX_STRING_SIZE> letters{};
    if (stream.codec_id != AV_CODEC_ID_NONE) {
        return avcodec_get_name(stream.codec_id);
    }
    return stream.codec_tag != 0 ? av_fourcc_make_string(letters.data(), stream.codec_tag) : "unknown";
}

/// Throws unless the scan has decoded a frame of that stream.
void require_decodable(const Source& source, const Demuxer& input, int index, const FileScan& scan) {
    const auto found = scan.streams.find(index);
    const StreamScan* seen = found != scan.streams.end() ? &found->second : nullptr;
    const AVCodecParameters& stream = *input.format().streams[index]->codecpar;
    const char* side = stream.codec_type == AVMEDIA_TYPE_VIDEO ? "video" : "audio";
    const auto refuse = [&](const std::string& cause, const char* hint) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" {}", source.shown, cause), hint);
    };
    if (seen != nullptr && seen->encrypted) {
        refuse(fmt::format("is unsupported: its {} is encrypted", side), "");
    }
    if (seen != nullptr && seen->first) {
        return;
    }
    if (avcodec_find_decoder(stream.codec_id) == nullptr) {
        refuse(fmt::format("is unsupported: there is no decoder for its {} ({})", side, codec_text(stream)),
               "convert it with the program that wrote it");
    }
    if (seen != nullptr) {
        limits::check_size({seen->decoder->width, seen->decoder->height});
    }
    if (promised_bytes(input) > avio_size(input.format().pb) ||
        (source.container == "mov" && first_missing_sample(input, index))) {
        refuse(fmt::format("is cut off: it ends before its {} starts", side), "copy or download the file again");
    }
    refuse(fmt::format("is unsupported: none of its {} ({}) can be decoded", side, codec_text(stream)),
           "it may use a rare feature of its format, or be incomplete");
}

/// Adds what an MP4's video track states beyond what the demuxer tells. With several edits, the stream is measured
/// again as it is stored.
void add_track_facts(Source& source, VideoStream& video, int track_id) {
    std::ifstream file(source.path, std::ios::binary);
    const Mp4Track track(file, track_id);
    if (std::optional<TrackEdits> list = track.several_edits()) {
        Demuxer stored(source, Demuxer::EditLists::ignored);
        const FileScan scan = scan_streams(stored, {video.index});
        require_decodable(source, stored, video.index, scan);
        video = video_facts(stored, video.index, scan);
        list->first_stamp = scan.streams.at(video.index).start;
        source.zero = list->edits.front().start;
        video.regular = false;
        video.frames = 0;
        video.length = video.frame_start(list->length());
        video.edit_list = std::move(list);
        video.copy_obstacle = "the source has several edits";
    }
    if (track.sample_descriptions() > 1) {
        video.several_descriptions = true;
        video.copy_obstacle = "the source's track has several sample descriptions";
    }
}

}  // namespace

SourcePtr inspect_file(const std::filesystem::path& path) {
    Source source{.path = std::filesystem::current_path() / path, .shown = path.string()};
    source.identity = file_identity(path.empty() ? path : source.path, source.shown);
    std::optional<Demuxer> opened(std::in_place, source);
    source.container = opened->container();
    const std::vector<int> streams = wanted_streams(opened->format());
    if (streams.empty()) {
        throw Fault(FaultKind::bad_media,
                    fmt::format("\"{}\" is not a media file: it holds neither video nor audio", source.shown));
    }
    if (source.container == "mpegts" || source.container == "mpeg") {
        source.clock_jumps = find_clock_jumps(*opened, streams);
        opened.emplace(source);
    }
    Demuxer& input = *opened;
    source.timecode = timecode_of(input.format());
    const FileScan seen = scan_streams(input, streams);
    require_decodable(source, input, streams[0], seen);
    source.zero = seen.streams.at(streams[0]).start;
    if (const AVStream& main = *input.format().streams[streams[0]]; main.codecpar->codec_type == AVMEDIA_TYPE_VIDEO) {
        VideoStream video = video_facts(input, main.index, seen);
        if (source.container == "mov") {
            add_track_facts(source, video, main.id);
        }
        source.video = std::move(video);
    }
    for (const auto& [index, stream] : seen.streams) {
        if (stream.first && stream.decoder->codec_type == AVMEDIA_TYPE_AUDIO) {
            AudioStream& audio = source.audio_streams.emplace_back(audio_facts(input, index, stream));
            audio.start -= source.zero;
            audio.end -= source.zero;
        }
    }
    add_audio_edits(source, input);
    measure_changing_audio(source);
    note_cut_off(source, input, streams);
    source.metadata = metadata_of(source, input);
    return std::make_shared<const Source>(std::move(source));
}

}  // namespace vidlang::ffmpeg
