#include "backends/ffmpeg/encode/muxer.h"

#include <algorithm>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/overloaded.h"
#include "backends/ffmpeg/libav/hdr_side_data.h"
#include "backends/ffmpeg/libav/versions.h"

namespace vidlang::ffmpeg {
namespace {

int should_stop(void* report) {
    return static_cast<RenderReport*>(report)->is_stopping() ? 1 : 0;
}

}  // namespace

const char* muxer_name(Container container) {
    switch (container) {
        case Container::mkv:
            return "matroska";
        case Container::m4a:
            return "ipod";
        case Container::ts:
        case Container::hls:
            return "mpegts";
        case Container::png:
        case Container::jpg:
            // Unlike image2, it reads no pattern in the file's name.
            return "image2pipe";
        default:
            return name_of(container);
    }
}

void check_container_holds(Container container, const AVCodecParameters& stream) {
    const AVOutputFormat* muxer = av_guess_format(muxer_name(container), nullptr, nullptr);
    bool holds = muxer != nullptr && avformat_query_codec(muxer, stream.codec_id, FF_COMPLIANCE_NORMAL) != 0;
    if (container == Container::png || container == Container::jpg) {
        holds = stream.codec_id == (container == Container::png ? AV_CODEC_ID_PNG : AV_CODEC_ID_MJPEG);
    } else if (container == Container::gif) {
        holds = stream.codec_id == AV_CODEC_ID_GIF;
    }
    if (!holds) {
        throw Fault(FaultKind::unsupported,
                    fmt::format("a `.{}` file cannot hold {}", name_of(container), avcodec_get_name(stream.codec_id)),
                    "`.mkv` holds almost any codec");
    }
}

Muxer::Muxer(const RenderPlan& plan, const std::filesystem::path& file, const std::vector<CodecParameters>& parameters,
             RenderReport& report)
    : plan_(&plan), report_(&report), file_(file), cues_(plan) {
    if (has_frame_files(plan)) {
        frame_files_ = open_frame_files(plan, file);
        return;
    }
    const Container container = plan.encoding.container;
    // The MP4 muxer opens the file again by this name to move its index to the front.
    const std::string url = "file:" + std::filesystem::absolute(file).string();
    AVFormatContext* format = nullptr;
    check(avformat_alloc_output_context2(&format, nullptr, muxer_name(container), url.c_str()), "set up a muxer");
    format_.reset(format);
    format->interrupt_callback = {should_stop, &report};
    for (const StreamPlan& stream : plan.streams) {
        const AVCodecParameters& own = *parameters.at(time_bases_.size());
        std::visit(Overloaded{[&](const VideoPlan& video) { add_video_stream(own, video.format); },
                              [&](const AudioPlan& audio) { add_stream(own, audio.format.rate); }},
                   stream);
    }
    describe_side_streams(plan, *format);

    Options options;
    if (is_mp4_family(container)) {
        options.set("movflags", "+faststart+write_colr");
        // Edit lists count in this unit, and milliseconds could not end the audio on its last sample.
        options.set("movie_timescale", std::to_string(plan.audio() != nullptr ? plan.audio()->format.rate : 90'000));
    } else if (container == Container::wav) {
        options.set("rf64", "auto");
    } else if (container == Container::ogg) {
        // FFmpeg's own demuxer cuts Vorbis short if all of it lies in one page.
        options.set("page_duration", std::to_string((std::min(plan.length / 2, Seconds(1)) * AV_TIME_BASE).ceil()));
    }
    AVIOContext* io = nullptr;
    check_written(avio_open2(&io, url.c_str(), AVIO_FLAG_WRITE, &format->interrupt_callback, nullptr));
    io_.reset(io);
    format->pb = io;
    check_written(avformat_write_header(format, options.address()));
}

AVStream& Muxer::add_stream(const AVCodecParameters& parameters, Rational per_second) {
    AVStream& stream = *allocated(avformat_new_stream(format_.get(), nullptr));
    check(avcodec_parameters_copy(stream.codecpar, &parameters), "describe a stream");
    stream.time_base = time_bases_.emplace_back(to_av(1 / per_second));
    return stream;
}

void Muxer::add_video_stream(const AVCodecParameters& parameters, const VideoFormat& video) {
    AVStream& stream = add_stream(parameters, video.rate);
    time_bases_.back() = to_av(1 / (video.rate * ticks_per_frame(plan_->encoding)));
    stream.avg_frame_rate = to_av(video.rate);
    stream.sample_aspect_ratio = parameters.sample_aspect_ratio;
    set_hdr_metadata(stream, video.hdr);
    if (video.orientation != Orientation{}) {
        set_display_matrix(stream, display_matrix(video.orientation, video.size));
    }
    if (parameters.codec_id == AV_CODEC_ID_HEVC && is_mp4_family(plan_->encoding.container)) {
        // Apple's players take no other tag.
        stream.codecpar->codec_tag = MKTAG('h', 'v', 'c', '1');
    }
}

void Muxer::write(std::size_t stream, Packet packet) {
    if (frame_files_) {
        frame_files_->add(bytes_of(*packet));
        return;
    }
    write_cues_before(from_av(time_bases_.at(stream)) * packet->pts);
    const AVStream& target = *format_->streams[stream];
    if (target.codecpar->codec_type == AVMEDIA_TYPE_AUDIO) {
        // Matroska's stamps include the codec's delay. Without it, the muxer would move the video late to keep the
        // audio's stamps positive.
        if (!matroska_adds_codec_delay && is_matroska(plan_->encoding.container)) {
            packet->pts += target.codecpar->initial_padding;
        }
        if (target.codecpar->codec_id == AV_CODEC_ID_VORBIS && is_matroska(plan_->encoding.container)) {
            // The first packet gives no samples, so its early stamp need not move the video.
            packet->pts = std::max<std::int64_t>(packet->pts, 0);
        }
        packet->dts = packet->pts;
    }
    packet->stream_index = target.index;
    av_packet_rescale_ts(packet.get(), time_bases_.at(stream), target.time_base);
    check_written(av_interleaved_write_frame(format_.get(), packet.get()));
}

void Muxer::write_cues_before(Seconds time) {
    while (const Packet cue = cues_.next_before(time)) {
        av_packet_rescale_ts(cue.get(), {1, 1000}, format_->streams[cue->stream_index]->time_base);
        check_written(av_interleaved_write_frame(format_.get(), cue.get()));
    }
}

void Muxer::finish() {
    if (frame_files_) {
        frame_files_->finish();
        return;
    }
    write_cues_before(plan_->length + 1);
    check_written(av_write_trailer(format_.get()));
    avio_flush(io_.get());
    check_written(io_->error);
    format_->pb = nullptr;
    check_written(avio_close(io_.release()));
    complete_side_streams(*plan_, file_);
}

void Muxer::check_written(int status) const {
    if (status >= 0) {
        return;
    }
    report_->check_running();
    const bool no_room = status == AVERROR(ENOSPC) || status == AVERROR(EDQUOT) || status == AVERROR(EFBIG);
    throw Fault(FaultKind::cannot_write,
                fmt::format("cannot write \"{}\": {}", plan_->path.string(), error_text(status)),
                no_room ? "free some space, or export to another disk" : "");
}

}  // namespace vidlang::ffmpeg
