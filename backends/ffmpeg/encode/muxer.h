#pragma once

#include <filesystem>

#include "backends/api/render_report.h"
#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/encode/side_streams.h"
#include "backends/ffmpeg/libav/libav.h"
#include "backends/services/muxing/frame_files.h"

namespace vidlang::ffmpeg {

const char* muxer_name(Container container);
/// Throws an `unsupported` Fault if the container is known not to hold that codec.
void check_container_holds(Container container, const AVCodecParameters& stream);

/// How finely `Muxer::write` counts a frame of video.
inline int ticks_per_frame(const Encoding& encoding) {
    return encoding.keeps_timestamps ? 1000 : 1;
}

/// One file being written. Failures are `cannot_write` Faults that name the plan's path.
class Muxer {
public:
    /// `parameters` has one item for each of the plan's streams. Writes the header.
    Muxer(const RenderPlan& plan, const std::filesystem::path& file, const std::vector<CodecParameters>& parameters,
          RenderReport& report);

    /// Video is stamped in `ticks_per_frame`, and audio in samples, where 0 is the first that is heard.
    void write(std::size_t stream, Packet packet);
    void finish();

private:
    struct FreeFormat {
        void operator()(AVFormatContext* format) const { avformat_free_context(format); }
    };

    AVStream& add_stream(const AVCodecParameters& parameters, Rational per_second);
    void add_video_stream(const AVCodecParameters& parameters, const VideoFormat& video);
    void write_cues_before(Seconds time);
    void check_written(int status) const;

    const RenderPlan* plan_;
    RenderReport* report_;
    std::filesystem::path file_;
    std::unique_ptr<FrameFiles> frame_files_;  ///< If set, it takes the place of all that follows.
    CuePackets cues_;
    IoContext io_;
    std::unique_ptr<AVFormatContext, FreeFormat> format_;
    std::vector<AVRational> time_bases_;  ///< Of the packets that `write` takes.
};

}  // namespace vidlang::ffmpeg
