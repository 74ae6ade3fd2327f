#include "backends/ffmpeg/decode/demuxer.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <fstream>
#include <utility>

#include <fmt/format.h>

extern "C" {
#include <libavutil/intreadwrite.h>
}

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/containers/mp4_boxes.h"
#include "backends/ffmpeg/decode/identity.h"
#include "backends/ffmpeg/libav/versions.h"

namespace vidlang::ffmpeg {
namespace {

std::string first_name(const AVInputFormat& format) {
    const std::string_view names = format.name;
    return std::string(names.substr(0, names.find(',')));
}

template <std::size_t Count>
bool is_among(std::string_view name, const std::array<std::string_view, Count>& names) {
    return std::find(names.begin(), names.end(), name) != names.end();
}

/// Formats that only point at other files or at servers.
constexpr std::array<std::string_view, 8> playlists{"hls", "dash", "concat", "imf",
                                                    "sdp", "rtsp", "vobsub", "svg_pipe"};
/// Formats whose header says all that the search through their packets would.
constexpr std::array<std::string_view, 4> self_describing{"mov", "matroska", "jpeg_pipe", "png_pipe"};

int refuse_other_files(AVFormatContext* /*format*/, AVIOContext** /*io*/, const char* /*url*/, int /*flags*/,
                       AVDictionary** /*options*/) {
    return AVERROR(EPERM);
}

/// Whether an MP4's header, which recorders write last, is missing or runs past the end of the file.
bool lacks_movie_header(const std::filesystem::path& path, std::int64_t size) {
    std::ifstream file(path, std::ios::binary);
    const std::optional<Mp4Box> header = find_box(file, {}, {"moov"});
    // An image has `meta` in its place.
    return header ? header->end > size : !find_box(file, {}, {"meta"});
}

bool lists_samples(const AVFormatContext& format) {
    return std::any_of(format.streams, format.streams + format.nb_streams,
                       [](const AVStream* stream) { return avformat_index_get_entries_count(stream) > 0; });
}

/// AVI fills the ticks between frames with empty chunks, which are not in its index.
std::int64_t avi_frame_ticks(AVStream& stream) {
    constexpr int enough_frames = 16;
    std::int64_t shortest = 0;
    for (int i = 1; i < std::min(avformat_index_get_entries_count(&stream), enough_frames); ++i) {
        const std::int64_t later = avformat_index_get_entry(&stream, i)->timestamp;
        const std::int64_t gap = later - avformat_index_get_entry(&stream, i - 1)->timestamp;
        shortest = i == 1 ? gap : std::min(shortest, gap);
    }
    return std::max<std::int64_t>(shortest, 1);
}

/// FFmpeg 5.1 writes too short a delay into Matroska for Opus under 48 kHz. The codec's own header has the right one.
void skip_whole_opus_delay(AVPacket& packet, const AVCodecParameters& codec) {
    constexpr int pre_skip_offset = 10;
    std::uint8_t* skip = av_packet_get_side_data(&packet, AV_PKT_DATA_SKIP_SAMPLES, nullptr);
    if (skip != nullptr && AV_RL32(skip) > 0 && codec.extradata_size >= pre_skip_offset + 2) {
        const std::uint32_t delay = std::max<std::uint32_t>(AV_RL32(skip), AV_RL16(codec.extradata + pre_skip_offset));
        AV_WL32(skip, delay);
    }
}

/// The Ogg demuxer of FFmpeg 8 ends at a link of another rate or channel count than it has noted.
Packet read_across_links(Demuxer& input, AVCodecParameters& codec) {
    const int rate = std::exchange(codec.sample_rate, 0);
    const int channels = std::exchange(codec.ch_layout.nb_channels, 0);
    Packet packet = input.read();
    codec.sample_rate = codec.sample_rate > 0 ? codec.sample_rate : rate;
    if (const int stated = std::exchange(codec.ch_layout.nb_channels, channels); stated > 0 && stated != channels) {
        av_channel_layout_uninit(&codec.ch_layout);
        av_channel_layout_default(&codec.ch_layout, stated);
    }
    return packet;
}

const TrackEdits* edit_list_of(const Source& source, int index) {
    for (const AudioStream& audio : source.audio_streams) {
        if (audio.index == index && audio.edit_list) {
            return &*audio.edit_list;
        }
    }
    const std::optional<VideoStream>& video = source.video;
    return video && video->index == index && video->edit_list ? &*video->edit_list : nullptr;
}

}  // namespace

Demuxer::Demuxer(const Source& source, EditLists edit_lists) : path_(source.path), shown_(source.shown) {
    AVIOContext* io = nullptr;
    if (const int status = avio_open(&io, ("file:" + path_.string()).c_str(), AVIO_FLAG_READ); status < 0) {
        refuse("cannot be read: " + error_text(status));
    }
    io_.reset(io);
    const AVInputFormat* kind = nullptr;
    if (av_probe_input_buffer2(io, &kind, "", nullptr, 0, 1 << 24) < 0) {
        refuse(io->error < 0 ? "cannot be read: " + error_text(io->error) : "is not a media file");
    }
    if (is_among(first_name(*kind), playlists)) {
        refuse("is not a media file: it refers to other files", "open those files themselves");
    }
    if (!source.clock_jumps.empty()) {
        restamped_ = std::make_unique<RestampedIo>(source, avio_size(io));
    }
    Options options;
    if (edit_lists == EditLists::ignored) {
        options.set("ignore_editlist", "1");
    }
    AVFormatContext* format = allocated(avformat_alloc_context());
    format->pb = restamped_ ? restamped_->context() : io;
    format->io_open = refuse_other_files;
    // On failure this frees the context.
    if (const int status = avformat_open_input(&format, "", kind, options.address()); status < 0) {
        refuse_header(*kind, status);
    }
    format_.reset(format);
    if (container() == "mov" && !lists_samples(*format) && lacks_movie_header(path_, avio_size(io))) {
        refuse_header(*kind, AVERROR_EOF);
    }
    if (container() == "mpeg") {
        // A program stream stamps only some of its pictures, and the demuxer can work out the rest.
        format->flags |= AVFMT_FLAG_GENPTS;
    }
    if (!is_among(container(), self_describing)) {
        if (const int status = avformat_find_stream_info(format, nullptr); status < 0) {
            refuse_header(*kind, status);
        }
    }
}

void Demuxer::refuse(const std::string& cause, const char* hint) const {
    throw Fault(FaultKind::bad_media, fmt::format("\"{}\" {}", shown_, cause), hint);
}

void Demuxer::refuse_header(const AVInputFormat& kind, int status) const {
    const char* format = kind.long_name != nullptr ? kind.long_name : kind.name;
    if (first_name(kind) == "mov" ? lacks_movie_header(path_, avio_size(io_.get()))
                                  : status == AVERROR_EOF || (status == AVERROR(EIO) && avio_feof(io_.get()) != 0)) {
        refuse(fmt::format("is cut off: its {} header is missing or incomplete", format),
               "if it is still being recorded or copied, wait until that ends");
    }
    refuse(fmt::format("is unsupported: its {} header cannot be read ({})", format, error_text(status)));
}

std::string Demuxer::container() const {
    return first_name(*format_->iformat);
}

int Demuxer::ordinal_of(int stream) const {
    const AVMediaType kind = format_->streams[stream]->codecpar->codec_type;
    return static_cast<int>(std::count_if(format_->streams, format_->streams + stream, [&](const AVStream* other) {
        return other->codecpar->codec_type == kind && (other->disposition & AV_DISPOSITION_ATTACHED_PIC) == 0;
    }));
}

Packet Demuxer::read() {
    constexpr int most_failures = 100;
    Packet packet = new_packet();
    AVIOContext* io = format_->pb;
    for (int failures = 0; failures < most_failures; ++failures) {
        const std::int64_t before = avio_tell(io);
        const int status = av_read_frame(format_.get(), packet.get());
        if (status >= 0) {
            AVStream& stream = *format_->streams[packet->stream_index];
            if (stream.codecpar->codec_type == AVMEDIA_TYPE_VIDEO && container() == "avi") {
                // AVI stores only the order of decoding, and the demuxer guesses the rest for some frames.
                packet->pts = AV_NOPTS_VALUE;
                packet->duration = avi_frame_ticks(stream);
            }
            if (stream.codecpar->codec_id == AV_CODEC_ID_OPUS && container() == "matroska") {
                skip_whole_opus_delay(*packet, *stream.codecpar);
            }
            return packet;
        }
        if (status == AVERROR(ENOMEM) || (io->error < 0 && io->error != AVERROR_EOF)) {
            refuse("cannot be read: " + error_text(status));
        }
        if (status == AVERROR_EOF) {
            break;
        }
        // A transport stream asks to be called again for as long as it searches through a hole.
        if (status == AVERROR(EAGAIN) && avio_tell(io) > before) {
            failures = 0;
        }
    }
    return nullptr;
}

bool Demuxer::seek(int stream, Seconds time) {
    const std::int64_t stamp = (time / from_av(format_->streams[stream]->time_base)).floor();
    return av_seek_frame(format_.get(), stream, stamp, AVSEEK_FLAG_BACKWARD) >= 0;
}

void Demuxer::seek_to_byte(std::int64_t position) {
    if (const int status = av_seek_frame(format_.get(), -1, position, AVSEEK_FLAG_BYTE); status < 0) {
        refuse("cannot be read: " + error_text(status));
    }
}

StreamDemuxer::StreamDemuxer(SourcePtr source, int index)
    : source_(std::move(source)),
      index_(index),
      edit_list_(edit_list_of(*source_, index)),
      zero_(edit_list_ != nullptr ? edit_list_->first_stamp : source_->zero) {
    open();
}

void StreamDemuxer::open() {
    check_unchanged(*source_);
    input_.emplace(*source_, edit_list_ != nullptr ? Demuxer::EditLists::ignored : Demuxer::EditLists::followed);
    AVFormatContext& format = input_->format();
    if (index_ >= static_cast<int>(format.nb_streams)) {
        throw Fault(FaultKind::bad_media, fmt::format("\"{}\" has lost a stream", source_->shown));
    }
    for (int i = 0; i < static_cast<int>(format.nb_streams); ++i) {
        // Matroska finds its way through the video's keyframes, also when only the audio is wanted.
        const bool guides = source_->container == "matroska" && source_->video && i == source_->video->index;
        format.streams[i]->discard = i == index_ || guides ? AVDISCARD_DEFAULT : AVDISCARD_ALL;
    }
    if (!description_.empty()) {
        description_ = bytes_of(stream().codecpar->extradata, stream().codecpar->extradata_size);
    }
    at_start_ = true;
}

/// The demuxer gives new codec settings with one packet only, which after a seek may never reach the decoder.
void StreamDemuxer::repeat_description(AVPacket& packet) {
    const bool is_video = stream().codecpar->codec_type == AVMEDIA_TYPE_VIDEO;
    const bool may_start = is_video ? (packet.flags & AV_PKT_FLAG_KEY) != 0 : just_sought_;
    just_sought_ = false;
    std::size_t size = 0;
    if (const std::uint8_t* data = av_packet_get_side_data(&packet, AV_PKT_DATA_NEW_EXTRADATA, &size)) {
        description_ = bytes_of(data, size);
        if (is_video && !may_start) {
            // `qtmux` changes over one frame early. New settings can only hold from a keyframe.
            av_packet_free_side_data(&packet);
        }
    } else if (may_start && !description_.empty()) {
        std::ranges::copy(description_,
                          allocated(av_packet_new_side_data(&packet, AV_PKT_DATA_NEW_EXTRADATA, description_.size())));
    }
}

Packet StreamDemuxer::read() {
    at_start_ = false;
    const bool chained = !source_->audio_streams.empty() && source_->audio_streams[0].links > 1;
    Packet packet;
    // A decoder would take an empty packet for the end of the stream.
    do {
        packet = chained ? read_across_links(*input_, *stream().codecpar) : input_->read();
    } while (packet && (packet->stream_index != index_ || packet->size == 0));
    if (packet && source_->container == "mov") {
        repeat_description(*packet);
    }
    return packet;
}

bool StreamDemuxer::seek(Seconds time) {
    const bool by_video = source_->container == "matroska" && source_->video;
    just_sought_ = true;
    if (time > 0) {
        at_start_ = false;
        if (input_->seek(by_video ? source_->video->index : index_, time + zero_)) {
            return true;
        }
    }
    if (!at_start_) {
        open();
    }
    return false;
}

CodecContext open_decoder(const AVStream& stream, int threads) {
    const AVCodecID id = stream.codecpar->codec_id;
    const AVCodec* codec = nullptr;
    // Only libvpx reads the alpha that WebM stores beside the video.
    if (av_dict_get(stream.metadata, "alpha_mode", nullptr, 0) != nullptr &&
        (id == AV_CODEC_ID_VP8 || id == AV_CODEC_ID_VP9)) {
        codec = avcodec_find_decoder_by_name(id == AV_CODEC_ID_VP8 ? "libvpx" : "libvpx-vp9");
    }
    // FFmpeg's own Speex decoder gives another waveform than the reference one, which GStreamer uses.
    if (id == AV_CODEC_ID_SPEEX) {
        codec = avcodec_find_decoder_by_name("libspeex");
    }
    codec = codec != nullptr ? codec : avcodec_find_decoder(id);
    if (codec == nullptr) {
        return nullptr;
    }
    CodecContext decoder(allocated(avcodec_alloc_context3(codec)));
    check(avcodec_parameters_to_context(decoder.get(), stream.codecpar), "set up a decoder");
    decoder->pkt_timebase = stream.time_base;
    decoder->framerate = stream.avg_frame_rate;
    decoder->thread_count = threads;
    // Otherwise a crop on the left is rounded down to keep rows aligned.
    decoder->flags |= AV_CODEC_FLAG_UNALIGNED;
    decoder->max_pixels = std::int64_t{limits::frame_side} * limits::frame_side;
    return avcodec_open2(decoder.get(), codec, nullptr) < 0 ? nullptr : std::move(decoder);
}

bool send_packet(AVCodecContext& decoder, const AVPacket* packet) {
    const int status = avcodec_send_packet(&decoder, packet);
    if (status == AVERROR(ENOMEM)) {
        check(status, "decode a packet");
    }
    return status >= 0;
}

bool receive_frame(AVCodecContext& decoder, AVFrame& frame, const std::function<void()>& damaged) {
    // Nothing promises that failures end.
    constexpr int most_failures = 32;
    for (int failures = 0; failures < most_failures; ++failures) {
        const int status = avcodec_receive_frame(&decoder, &frame);
        if (status >= 0 || status == AVERROR(EAGAIN) || status == AVERROR_EOF) {
            return status >= 0;
        }
        if (status == AVERROR(ENOMEM)) {
            check(status, "decode a frame");
        }
        damaged();
    }
    return false;
}

std::int64_t stamp_of(const AVFrame& frame, const AVCodecContext& decoder, const std::string& container) {
    // AVI stores only the order of decoding, and a decoder that reorders frames gives each some packets later.
    if (container == "avi" && decoder.codec_type == AVMEDIA_TYPE_VIDEO) {
        const std::int64_t ticks = std::max<std::int64_t>(duration_of(frame), 1);
        return frame.pkt_dts == AV_NOPTS_VALUE ? AV_NOPTS_VALUE : frame.pkt_dts - decoder.has_b_frames * ticks;
    }
    return frame.best_effort_timestamp;
}

}  // namespace vidlang::ffmpeg
