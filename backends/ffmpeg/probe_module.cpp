#include "backends/api/module.h"
#include "backends/ffmpeg/audio/mixer.h"
#include "backends/ffmpeg/libav/pictures.h"
#include "backends/ffmpeg/probe/inspect.h"
#include "backends/ffmpeg/video/painter.h"

namespace vidlang::ffmpeg {
namespace {

class PaintedFrames : public FrameReader {
public:
    explicit PaintedFrames(const PicturePlan& plan) : painter_(plan, {}) { painter_.start({0, plan.frames}); }

    std::optional<Planes> next() override {
        frame_ = painter_.next();
        return frame_ ? std::optional(planes_of(*frame_)) : std::nullopt;
    }

private:
    Painter painter_;
    Frame frame_;
};

class FfmpegProbe : public Probe {
public:
    SourcePtr inspect(const std::filesystem::path& path) override { return inspect_file(path); }
    std::unique_ptr<FrameReader> watch(const PicturePlan& plan) override {
        return std::make_unique<PaintedFrames>(plan);
    }
    std::unique_ptr<SoundReader> listen(const SoundPlan& plan) override {
        return std::make_unique<Mixer>(plan, std::make_shared<SoundRoom>());
    }
};

}  // namespace
}  // namespace vidlang::ffmpeg

vidlang::Probe* vidlang_make_probe() {
    vidlang::ffmpeg::quieten();
    return new vidlang::ffmpeg::FfmpegProbe();
}
