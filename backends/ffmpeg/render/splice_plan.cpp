#include "backends/ffmpeg/render/splice_plan.h"

#include <cstring>

#include "backends/core/base/fault.h"
#include "backends/ffmpeg/encode/video_encoder.h"

namespace vidlang::ffmpeg {
namespace {

std::string trial_packet(const RenderPlan& plan, const SeamEncoder& candidate) {
    CodecContext encoder;
    try {
        encoder = VideoEncoderSettings(plan.video()->format, plan.encoding, candidate.options, candidate.name).open();
    } catch (const Fault&) {
        return "";
    }
    const Frame frame = new_frame();
    frame->width = encoder->width;
    frame->height = encoder->height;
    frame->format = encoder->pix_fmt;
    frame->pts = 0;
    check(av_frame_get_buffer(frame.get(), 0), "make a frame");
    std::memset(frame->buf[0]->data, 0, frame->buf[0]->size);
    std::string bytes;
    const PacketSink keep = [&](Packet packet) { bytes += bytes_of(*packet); };
    encode(*encoder, frame.get(), keep);
    encode(*encoder, nullptr, keep);
    return bytes;
}

std::optional<SeamEncoder> seam_encoder_for(const RenderPlan& plan, const Bitstream& bitstream,
                                            const std::vector<Copy>& copies) {
    std::int64_t copied = 0;
    for (const Copy& copy : copies) {
        copied += copy.frames.count();
    }
    const TrialEncode trial = [&](const SeamEncoder& candidate) { return trial_packet(plan, candidate); };
    return bitstream.seam_encoder(copies, copied < plan.video()->frames ? trial : nullptr);
}

}  // namespace

SplicePlan plan_splice(const RenderPlan& plan, VideoCopier& copier) {
    copier = VideoCopier(bitstream_for(plan.encoding, plan.video()->format));
    CopyPlan copies = plan_copies(plan, copier);
    // H.264 is encoded for splicing even when nothing is copied, which keeps its chunks valid once something is.
    const bool splices =
        !copies.copies.empty() || (copier.bitstream() != nullptr && plan.encoding.video == VideoCodec::h264);
    if (const auto encoder = splices ? seam_encoder_for(plan, *copier.bitstream(), copies.copies) : std::nullopt) {
        return {std::move(copies), *encoder};
    }
    for (const Copy& copy : copies.copies) {
        copies.obstacles[copy.source.get()] = "no encoder here can write frames that fit between the source's";
    }
    copies.copies.clear();
    copier = VideoCopier();
    return {std::move(copies), {}};
}

}  // namespace vidlang::ffmpeg
