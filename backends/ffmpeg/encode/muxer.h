#pragma once

#include <filesystem>

#include "backends/api/render_report.h"
#include "backends/core/plan/render_plan.h"
#include "backends/ffmpeg/libav/libav.h"

namespace vidlang::ffmpeg {

const char* muxer_name(Container container);
/// Throws an `unsupported` Fault if the container is known not to hold that codec.
void check_container_holds(Container container, const AVCodecParameters& stream);

/// One file being written. Failures are `cannot_write` Faults that name the plan's path.
class Muxer {
public:
    /// Either stream may be null. Writes the header.
    Muxer(const RenderPlan& plan, const std::filesystem::path& file, const AVCodecParameters* video,
          const AVCodecParameters* audio, RenderReport& report);

    /// Stamped in frames.
    void write_video(Packet packet);
    /// Stamped in samples, where 0 is the first that is heard.
    void write_audio(Packet packet);
    void finish();

private:
    struct FreeFormat {
        void operator()(AVFormatContext* format) const { avformat_free_context(format); }
    };
    struct Stream {
        AVStream* stream = nullptr;
        AVRational time_base{};
    };

    Stream add_stream(const AVCodecParameters& parameters, Rational per_second);
    void write(const Stream& stream, Packet packet);
    void check_written(int status) const;

    const RenderPlan* plan_;
    RenderReport* report_;
    IoContext io_;
    std::unique_ptr<AVFormatContext, FreeFormat> format_;
    Stream video_;
    Stream audio_;
};

}  // namespace vidlang::ffmpeg
