#include "backends/api/loader/modules.h"

#include <algorithm>

#include <dlfcn.h>
#include <fmt/format.h>

#include "backends/api/loader/image_sniffing.h"
#include "backends/api/module.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

namespace fs = std::filesystem;

constexpr const char* backend_entry = "vidlang_make_backend";

/// The handle is never closed; backends/api/module.h says why.
void* open_module(const fs::path& file) {
    return dlopen(file.c_str(), RTLD_LAZY | RTLD_LOCAL);
}

template <class Maker>
auto make_with(void* entry_point) {
    return std::unique_ptr<std::remove_pointer_t<std::invoke_result_t<Maker>>>(reinterpret_cast<Maker*>(entry_point)());
}

/// Asks the image reader about the files that may need it, and FFmpeg about all else. Each is loaded on first use.
class ModuleProbe : public Probe {
public:
    explicit ModuleProbe(const Modules& modules) : modules_(&modules) {}

    SourcePtr inspect(const fs::path& path) override {
        const std::optional<ImageFormat> format = sniff_image(path);
        const SourcePtr image = format ? images().inspect(path, *format) : nullptr;
        return image ? image : ffmpeg().inspect(path);
    }
    std::unique_ptr<FrameReader> watch(const VideoPlan& plan, FrameRange frames) override {
        return ffmpeg().watch(plan, frames);
    }
    std::unique_ptr<AudioReader> listen(const AudioPlan& plan) override { return ffmpeg().listen(plan); }
    std::unique_ptr<MotionDetector> motion_detector(Size size) override { return ffmpeg().motion_detector(size); }
    std::unique_ptr<StillRenderer> still_renderer() override { return ffmpeg().still_renderer(); }

private:
    Probe& ffmpeg() {
        const std::lock_guard lock(mutex_);
        if (!ffmpeg_) {
            ffmpeg_ = make_with<decltype(vidlang_make_probe)>(modules_->entry_point("ffmpeg", "vidlang_make_probe"));
        }
        return *ffmpeg_;
    }
    ImageReader& images() {
        const std::lock_guard lock(mutex_);
        if (!images_) {
            images_ = make_with<decltype(vidlang_make_image_reader)>(
                modules_->entry_point("images", "vidlang_make_image_reader"));
        }
        return *images_;
    }

    const Modules* modules_;
    std::mutex mutex_;
    std::unique_ptr<Probe> ffmpeg_;
    std::unique_ptr<ImageReader> images_;
};

}  // namespace

fs::path program_path() {
    std::error_code error;
    return fs::read_symlink("/proc/self/exe", error);
}

fs::path program_module_folder() {
    const fs::path home = program_path().parent_path();
    std::error_code error;
    return fs::is_directory(home / "modules", error) ? home / "modules" : home.parent_path() / "lib/vidlang";
}

fs::path Modules::file_of(const std::string& name) const {
    return folder_ / (name + ".so");
}

bool Modules::has(const std::string& name) const {
    std::error_code error;
    return name.find('/') == std::string::npos && fs::is_regular_file(file_of(name), error);
}

std::vector<std::string> Modules::backend_names() const {
    std::vector<std::string> names;
    std::error_code error;
    for (const fs::path& file : fs::directory_iterator(folder_, error)) {
        void* module = file.extension() == ".so" ? open_module(file) : nullptr;
        if (module != nullptr && dlsym(module, backend_entry) != nullptr) {
            names.push_back(file.stem());
        }
    }
    std::sort(names.begin(), names.end());
    return names;
}

void* Modules::entry_point(const std::string& module, const char* symbol) const {
    if (!has(module)) {
        throw Fault(FaultKind::unsupported, fmt::format("the module '{}' is not installed", module),
                    fmt::format("it belongs at \"{}\"", file_of(module).string()));
    }
    void* handle = open_module(file_of(module));
    void* address = handle != nullptr ? dlsym(handle, symbol) : nullptr;
    if (address == nullptr) {
        throw Fault(FaultKind::unsupported, fmt::format("the module '{}' cannot be loaded: {}", module, dlerror()),
                    "install the libraries that it needs, or build it again");
    }
    return address;
}

Backend& Modules::backend(const std::string& name) {
    const std::lock_guard lock(mutex_);
    std::unique_ptr<Backend>& backend = backends_[name];
    if (!backend) {
        backend = make_with<decltype(vidlang_make_backend)>(entry_point(name, backend_entry));
    }
    return *backend;
}

Probe& Modules::probe() {
    const std::lock_guard lock(mutex_);
    if (!probe_) {
        probe_ = std::make_unique<ModuleProbe>(*this);
    }
    return *probe_;
}

Typesetter& Modules::typesetter() {
    const std::lock_guard lock(mutex_);
    if (!typesetter_) {
        typesetter_ = make_with<decltype(vidlang_make_typesetter)>(entry_point("text", "vidlang_make_typesetter"));
    }
    return *typesetter_;
}

}  // namespace vidlang
