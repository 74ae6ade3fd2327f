#include "backends/ffmpeg/render/still_renderer.h"

#include "backends/ffmpeg/encode/video_encoder.h"
#include "backends/ffmpeg/libav/filter_graph.h"
#include "backends/ffmpeg/libav/video_frames.h"
#include "backends/ffmpeg/video/frame_renderer.h"

namespace vidlang::ffmpeg {
namespace {

class KeptDecoderStills : public StillRenderer {
public:
    std::string render(const RenderPlan& plan) override {
        // After a failure, no decoder is kept.
        std::shared_ptr<SharedDecoders> decoders = std::move(decoders_);
        decoders = decoders ? decoders : std::make_shared<SharedDecoders>(ReadingHooks{.has_spare_cores = true});
        const VideoEncoderSettings settings(plan.video()->format, plan.encoding);
        FrameRenderer renderer(*plan.video(), decoders);
        renderer.start({0, 1});
        Frame frame = converter_.apply(settings.conversion(), renderer.next());

        std::string bytes;
        const PacketSink append = [&](Packet packet) { bytes += bytes_of(*packet); };
        const CodecContext encoder = settings.open();
        encode(*encoder, for_encoder(std::move(frame), *encoder, 0).get(), append);
        encode(*encoder, nullptr, append);
        decoders_ = decoders;
        return bytes;
    }

private:
    std::shared_ptr<SharedDecoders> decoders_;
    FrameFilter converter_;
};

}  // namespace

std::unique_ptr<StillRenderer> make_still_renderer() {
    return std::make_unique<KeptDecoderStills>();
}

}  // namespace vidlang::ffmpeg
