#include "backends/api/loader/module_services.h"

#include <thread>

#include <sys/stat.h>

#include "backends/api/backend.h"
#include "backends/services/analysis/audio_analysis.h"
#include "backends/services/analysis/camera_motion.h"
#include "backends/services/analysis/scenes.h"

namespace vidlang {
namespace {

std::int64_t nanoseconds_of(timespec time) {
    return time.tv_sec * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

SourcePtr ModuleServices::inspect(const std::filesystem::path& path) {
    struct stat file{};
    if (stat(path.c_str(), &file) != 0) {
        // The probe has the words for a file that cannot be reached.
        return modules_->probe().inspect(path);
    }
    const std::array<std::int64_t, 5> stamp{static_cast<std::int64_t>(file.st_dev),
                                            static_cast<std::int64_t>(file.st_ino), file.st_size,
                                            nanoseconds_of(file.st_mtim), nanoseconds_of(file.st_ctim)};
    Inspected& known = inspected_[path.native()];
    if (!known.source || known.stamp != stamp) {
        known = {stamp, modules_->probe().inspect(path)};
    }
    return known.source;
}

AudioAnalysis ModuleServices::analyse(const AudioPlan& audio) {
    return analyse_audio(audio, modules_->probe(), cache_, stop_requested_,
                         progress_of("listening to the audio", {audio.samples, audio.format.rate}));
}

std::vector<float> ModuleServices::frame_changes(const VideoPlan& video) {
    return measure_frame_changes(video, modules_->probe(), cache_, jobs(),
                                 progress_of("finding scenes", video.frames / video.format.rate));
}

std::vector<CameraMove> ModuleServices::camera_motion(const VideoPlan& video) {
    return measure_camera_motion(video, modules_->probe(), cache_, jobs(),
                                 progress_of("following the camera", video.frames / video.format.rate));
}

int ModuleServices::jobs() const {
    return jobs_ > 0 ? jobs_ : static_cast<int>(std::thread::hardware_concurrency());
}

std::function<void(double)> ModuleServices::progress_of(const char* name, Seconds length) const {
    return [this, name, length, observer = std::shared_ptr<AnalysisObserver>()](double done) mutable {
        if (stop_requested_()) {
            throw Interrupted();
        }
        if (observe_) {
            observer = observer ? observer : observe_(name, length);
            observer->progress(done);
        }
    };
}

}  // namespace vidlang
