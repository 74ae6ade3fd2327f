#include "backends/ffmpeg/decode/video_decoder.h"

#include <thread>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/decode/concealment.h"
#include "backends/ffmpeg/libav/frame_pool.h"

namespace vidlang::ffmpeg {
namespace {

/// Up to HD, one thread keeps ahead of a video encoder. It also seeks faster, and holds fewer frames.
int decoding_threads(const VideoStream& video, bool has_spare_cores) {
    const int area = video.stored.width * video.stored.height;
    const bool heavy = area > (has_spare_cores ? 640 * 480 : 1920 * 1088) && !video.still;
    return heavy ? std::clamp(static_cast<int>(std::thread::hardware_concurrency()), 1, 4) : 1;
}

bool are_alike(const AVFrame& a, const AVFrame& b) {
    return a.width == b.width && a.height == b.height && a.format == b.format;
}

void apply_crop(AVFrame& frame, const FrameCrop& crop) {
    if (Size{frame.width, frame.height} != crop.whole) {
        return;
    }
    frame.crop_left = crop.kept.x;
    frame.crop_top = crop.kept.y;
    frame.crop_right = crop.whole.width - crop.kept.x - crop.kept.size.width;
    frame.crop_bottom = crop.whole.height - crop.kept.y - crop.kept.size.height;
    check(av_frame_apply_cropping(&frame, AV_FRAME_CROP_UNALIGNED), "crop a frame");
}

}  // namespace

VideoDecoder::VideoDecoder(const SourcePtr& source, int index, const ReadingHooks& hooks)
    : input_(source, index), facts_(&*source->video), hooks_(&hooks) {
    start_decoder(decoding_threads(*facts_, hooks.has_spare_cores));
}

void VideoDecoder::start_decoder(int threads) {
    concealments_ = threads > 1 ? std::optional(threaded_concealments()) : std::nullopt;
    decoder_ = open_decoder(input_.stream(), threads);
    if (!decoder_) {
        throw Fault(FaultKind::engine_failure,
                    fmt::format("FFmpeg cannot open a decoder for \"{}\"", input_.source()->shown));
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
    time = facts_->stored_time(time);
    advance_to(time);
    if (concealments_ && *concealments_ != threaded_concealments()) {
        // Only one thread can tell whether the damage is in this file, and where.
        input_.seek(0);
        restart();
        start_decoder(1);
        advance_to(time);
    }
    if (facts_->regular && time - current_.start > 2 / facts_->rate) {
        report_damage(current_.start);
    }
    return current_;
}

void VideoDecoder::advance_to(Seconds time) {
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
}

bool VideoDecoder::should_seek(Seconds time) const {
    if (!current_.frame || (time <= current_.start && !current_is_first_)) {
        return true;
    }
    // A seek pays only if it lands clearly beyond what is already on its way through the decoder.
    const Seconds worthwhile = last_fed_ + 4 / facts_->rate;
    if (time <= worthwhile || (draining_ && !keyframe_) || (next_.frame && next_.start >= time)) {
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
    unlike_ = {};
    sequence_size_.clear();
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
    TimedFrame next = facts_->interlaced ? next_deinterlaced() : next_decoded();
    if (next.frame && facts_->crop) {
        apply_crop(*next.frame, *facts_->crop);
    }
    return next;
}

VideoDecoder::TimedFrame VideoDecoder::next_deinterlaced() {
    for (;;) {
        if (Frame frame = deinterlacer_ ? deinterlacer_->pull() : nullptr) {
            TimedFrame video{std::move(frame), deinterlacing_.front()};
            deinterlacing_.pop_front();
            return video;
        }
        if (deinterlacer_ && !deinterlacer_input_) {
            deinterlacer_.reset();
            deinterlacing_.clear();
        }
        TimedFrame decoded = unlike_.frame ? std::exchange(unlike_, {}) : next_decoded();
        if (deinterlacer_ && (!decoded.frame || !are_alike(*decoded.frame, *deinterlacer_input_))) {
            unlike_ = std::move(decoded);
            deinterlacer_input_.reset();
            deinterlacer_->push(nullptr);
            continue;
        }
        if (!decoded.frame) {
            return {};
        }
        if (!deinterlacer_) {
            deinterlacer_input_ = shared(*decoded.frame);
            deinterlacer_ =
                std::make_unique<FilterGraph>(deinterlace_filter, std::vector<const AVFrame*>{decoded.frame.get()});
        }
        decoded.frame->pts = ++deinterlaced_frames_;
        deinterlacing_.push_back(decoded.start);
        deinterlacer_->push(std::move(decoded.frame));
    }
}

VideoDecoder::TimedFrame VideoDecoder::next_decoded() {
    for (Frame frame = new_frame();;) {
        hooks_->check_running();
        if (!receive_frame(*decoder_, *frame, [&] { report_damage(last_fed_); })) {
            if (draining_ && !keyframe_) {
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
            report_damage(start);
        }
        last_decoded_ = start;
        return {std::move(frame), start};
    }
}

void VideoDecoder::feed() {
    if (draining_) {
        avcodec_flush_buffers(decoder_.get());
    }
    Packet packet = keyframe_ ? std::move(keyframe_) : input_.read();
    if (packet && changes_size(*packet)) {
        // The decoder would drop the frame that it holds back, so it is drained first.
        keyframe_ = std::exchange(packet, nullptr);
    }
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
        report_damage(last_fed_);
    }
}

bool VideoDecoder::changes_size(const AVPacket& packet) {
    constexpr std::string_view sequence_header("\0\0\1\xB3", 4);
    if ((facts_->codec != "mpeg1video" && facts_->codec != "mpeg2video") ||
        !bytes_of(packet).starts_with(sequence_header)) {
        return false;
    }
    const std::string before = std::exchange(sequence_size_, bytes_of(packet).substr(sequence_header.size(), 3));
    return !before.empty() && before != sequence_size_;
}

bool VideoDecoder::is_needless(const AVPacket& packet) {
    if (decoder_->codec_id != AV_CODEC_ID_H264 || packet.pts == AV_NOPTS_VALUE || facts_->interlaced ||
        last_fed_ >= wanted_) {
        return false;
    }
    const bool overtaken = best_fed_ && *best_fed_ > last_fed_;
    best_fed_ = overtaken ? best_fed_ : last_fed_;
    return overtaken || (facts_->regular && last_fed_ + 1 / facts_->rate < std::min(wanted_, facts_->length));
}

}  // namespace vidlang::ffmpeg
