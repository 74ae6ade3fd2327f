#include "backends/api/module.h"
#include "backends/ffmpeg/audio/mixer.h"
#include "backends/ffmpeg/libav/video_frames.h"
#include "backends/ffmpeg/motion/vidstab_detector.h"
#include "backends/ffmpeg/probe/inspect.h"
#include "backends/ffmpeg/render/still_renderer.h"
#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {
namespace {

class RenderedFrames : public FrameReader {
public:
    RenderedFrames(const VideoPlan& plan, FrameRange frames)
        : format_(plan.format.frames), renderer_(plan, ReadingHooks{}) {
        renderer_.start(frames);
    }

    std::optional<Planes> next() override {
        frame_ = renderer_.next();
        return frame_ ? std::optional(planes_of(*frame_, format_)) : std::nullopt;
    }

private:
    FrameFormat format_;
    FrameRenderer renderer_;
    Frame frame_;
};

class FfmpegProbe : public Probe {
public:
    SourcePtr inspect(const std::filesystem::path& path) override { return inspect_file(path); }
    std::unique_ptr<FrameReader> watch(const VideoPlan& plan, FrameRange frames) override {
        return std::make_unique<RenderedFrames>(plan, frames);
    }
    std::unique_ptr<AudioReader> listen(const AudioPlan& plan) override {
        return std::make_unique<Mixer>(plan, std::make_shared<MixContext>());
    }
    std::unique_ptr<MotionDetector> motion_detector(Size size) override { return vidstab_detector(size); }
    std::unique_ptr<StillRenderer> still_renderer() override { return make_still_renderer(); }
};

}  // namespace
}  // namespace vidlang::ffmpeg

vidlang::Probe* vidlang_make_probe() {
    vidlang::ffmpeg::quieten();
    return new vidlang::ffmpeg::FfmpegProbe();
}
