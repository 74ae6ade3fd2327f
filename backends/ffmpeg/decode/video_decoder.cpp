#include "backends/ffmpeg/decode/video_decoder.h"

#include <thread>

#include <fmt/format.h>

extern "C" {
#include <libavutil/pixdesc.h>
}

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/libav/frame_pool.h"

namespace vidlang::ffmpeg {
namespace {

/// Up to HD, one thread keeps ahead of the encoder. It also seeks faster, holds fewer frames, and reports damage,
/// which H.264's frame threads do not.
int decoding_threads(const VideoStream& video) {
    const bool heavy = video.stored.width * video.stored.height > 1920 * 1088 && !video.still;
    return heavy ? std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, 4) : 1;
}

bool is_usual(const AVFrame& frame, const VideoStream& video) {
    return frame.width == video.stored.width && frame.height == video.stored.height &&
           frame.format == av_get_pix_fmt(video.pixel_format.c_str());
}

}  // namespace

VideoDecoder::VideoDecoder(const SourcePtr& source, int index, const ReadingHooks& hooks)
    : input_(source, index),
      facts_(&*source->video),
      hooks_(&hooks),
      decoder_(open_decoder(input_.stream(), decoding_threads(*facts_))) {
    if (!decoder_) {
        throw Fault(FaultKind::engine_failure, fmt::format("FFmpeg cannot open a decoder for \"{}\"", source->shown));
    }
    // This decoder conceals all damage in whole frames, so no other source's pixels can show through.
    if (facts_->codec == "h264" && !facts_->interlaced) {
        share_frame_pool(*decoder_);
    }
    // x264 wrote 4:4:4 wrongly before build 151. The decoder makes up for it only if it has read the build number,
    // which is in the first packet alone.
    if (facts_->codec == "h264" && !facts_->pixel_format.ends_with("420p")) {
        next_decoded();
    }
}

const VideoDecoder::TimedFrame& VideoDecoder::at(Seconds time) {
    wanted_ = time;
    if (should_seek(time)) {
        seek(time);
    }
    // At a regular rate the next frame's start is known without decoding it.
    while (!facts_->still && (!facts_->regular || current_.start + 1 / facts_->rate < time)) {
        if (!next_.frame) {
            next_ = next_frame();
        }
        if (!next_.frame || next_.start >= time) {
            break;
        }
        current_ = std::exchange(next_, {});
        current_is_first_ = false;
    }
    if (facts_->regular && time - current_.start > 2 / facts_->rate) {
        hooks_->damaged(*input_.source(), current_.start);
    }
    return current_;
}

bool VideoDecoder::should_seek(Seconds time) const {
    if (!current_.frame || (time <= current_.start && !current_is_first_)) {
        return true;
    }
    // A seek pays only if it lands clearly beyond what is already on its way through the decoder.
    const Seconds worthwhile = last_fed_ + 4 / facts_->rate;
    if (time <= worthwhile || draining_ || (next_.frame && next_.start >= time)) {
        return false;
    }
    const AVIndexEntry* keyframe = avformat_index_get_entry_from_timestamp(
        &input_.stream(), input_.stamp_of(time - 2 / facts_->rate), AVSEEK_FLAG_BACKWARD);
    const std::string& container = input_.source()->container;
    if (keyframe != nullptr && (container == "mov" || container == "matroska" || container == "avi") &&
        input_.time_of(keyframe->timestamp) > worthwhile) {
        return true;
    }
    return container != "mov" && time - last_fed_ > longest_gap_;
}

void VideoDecoder::seek(Seconds time) {
    // The deinterlacer needs the frame before the wanted one, or its result would depend on where seeks fall.
    const Seconds latest = facts_->interlaced ? time - 2 / facts_->rate : time;
    // A GIF's frames paint over one another, whatever its keyframe flags say.
    const bool seekable = !facts_->still && facts_->codec != "gif" && facts_->codec != "apng";
    for (Seconds margin = 0;; margin = std::max(margin * 3, Seconds(1, 4))) {
        hooks_->check_running();
        const bool from_start = !input_.seek(seekable && latest > 1 / facts_->rate ? latest - margin : 0);
        restart();
        if (from_start || find_keyframe(latest)) {
            current_ = next_frame();
        }
        if (from_start || (current_.frame && current_.start < latest)) {
            current_is_first_ = from_start;
            break;
        }
    }
    if (!current_.frame) {
        refuse_early_end(*input_.source(), 0);
    }
    longest_gap_ = std::max(longest_gap_, time - current_.start);
}

void VideoDecoder::restart() {
    avcodec_flush_buffers(decoder_.get());
    deinterlacer_.reset();
    deinterlacing_.clear();
    current_ = {};
    next_ = {};
    keyframe_.reset();
    run_start_ = last_decoded_ = best_fed_ = std::nullopt;
    draining_ = false;
}

bool VideoDecoder::find_keyframe(Seconds time) {
    while ((keyframe_ = input_.read())) {
        if (stamp_of(*keyframe_) == AV_NOPTS_VALUE) {
            continue;
        }
        const Seconds start = start_of(stamp_of(*keyframe_));
        if (start >= time) {
            return false;
        }
        if ((keyframe_->flags & AV_PKT_FLAG_KEY) != 0) {
            run_start_ = start;
            return true;
        }
    }
    return false;
}

VideoDecoder::TimedFrame VideoDecoder::next_frame() {
    if (!facts_->interlaced) {
        return next_decoded();
    }
    for (bool ended = false;;) {
        if (Frame frame = deinterlacer_ ? deinterlacer_->pull() : nullptr) {
            TimedFrame video{std::move(frame), deinterlacing_.front()};
            deinterlacing_.pop_front();
            return video;
        }
        TimedFrame decoded = ended ? TimedFrame{} : next_decoded();
        if (!decoded.frame && (ended || deinterlacing_.empty())) {
            return {};
        }
        ended = !decoded.frame;
        if (decoded.frame && !is_usual(*decoded.frame, *facts_)) {
            // The deinterlacer takes one size and layout only. What it still holds would come out after later frames.
            deinterlacer_.reset();
            deinterlacing_.clear();
            return decoded;
        }
        if (decoded.frame) {
            decoded.frame->pts = decoder_->frame_number;
            deinterlacing_.push_back(decoded.start);
        }
        if (!deinterlacer_) {
            deinterlacer_ =
                std::make_unique<FilterGraph>(deinterlace_filter, std::vector<const AVFrame*>{decoded.frame.get()});
        }
        deinterlacer_->push(std::move(decoded.frame));
    }
}

VideoDecoder::TimedFrame VideoDecoder::next_decoded() {
    for (Frame frame = new_frame();;) {
        hooks_->check_running();
        if (!receive_frame(*decoder_, *frame, [&] { hooks_->damaged(*input_.source(), last_fed_); })) {
            if (draining_) {
                return {};
            }
            feed();
            continue;
        }
        const std::int64_t stamp = stamp_of(*frame, *decoder_, input_.source()->container);
        const Seconds following = last_decoded_ ? *last_decoded_ + 1 / facts_->rate : run_start_.value_or(0);
        const Seconds start = stamp != AV_NOPTS_VALUE ? start_of(stamp) : following;
        if (run_start_ && start < *run_start_) {
            continue;
        }
        if (frame->decode_error_flags != 0 || (frame->flags & AV_FRAME_FLAG_CORRUPT) != 0) {
            hooks_->damaged(*input_.source(), start);
        }
        last_decoded_ = start;
        return {std::move(frame), start};
    }
}

void VideoDecoder::feed() {
    const Packet packet = keyframe_ ? std::move(keyframe_) : input_.read();
    draining_ = !packet;
    if (packet && stamp_of(*packet) != AV_NOPTS_VALUE) {
        last_fed_ = start_of(stamp_of(*packet));
        if (packet->pts != AV_NOPTS_VALUE && run_start_ && last_fed_ < *run_start_) {
            return;
        }
    }
    decoder_->skip_frame = packet && is_needless(*packet) ? AVDISCARD_NONREF : AVDISCARD_DEFAULT;
    // A stream may start in the middle of a group of pictures, which is no damage.
    if (!send_packet(*decoder_, packet.get()) && packet && last_fed_ >= 0) {
        hooks_->damaged(*input_.source(), last_fed_);
    }
}

bool VideoDecoder::is_needless(const AVPacket& packet) {
    if (decoder_->codec_id != AV_CODEC_ID_H264 || packet.pts == AV_NOPTS_VALUE || facts_->interlaced ||
        input_.source()->container == "avi" || last_fed_ >= wanted_) {
        return false;
    }
    const bool overtaken = best_fed_ && *best_fed_ > last_fed_;
    best_fed_ = overtaken ? best_fed_ : last_fed_;
    return overtaken || (facts_->regular && last_fed_ + 1 / facts_->rate < std::min(wanted_, facts_->length));
}

}  // namespace vidlang::ffmpeg
