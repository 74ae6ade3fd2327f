#include "backends/api/loader/module_services.h"

#include <sys/stat.h>

#include "backends/services/analysis/audio_analysis.h"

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
    return analyse_audio(audio, modules_->probe(), cache_, stop_requested_);
}

}  // namespace vidlang
