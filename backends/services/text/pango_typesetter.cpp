#include <mutex>

#include "backends/api/module.h"
#include "backends/core/base/limits.h"
#include "backends/services/text/rasterising.h"

namespace vidlang {
namespace {

class PangoTypesetter : public Typesetter {
public:
    Size measure(const TextSpec& text, Setting setting) override {
        const std::lock_guard lock(mutex_);
        return TextBlock(fonts_, text, setting).box();
    }

    Bitmap draw(const TextSpec& text, Setting setting, Size pixels) override {
        limits::check_size(pixels);
        const std::lock_guard lock(mutex_);
        return ink_block(TextBlock(fonts_, text, setting), text, pixels);
    }

    bool has_font(const std::string& name) override {
        const std::lock_guard lock(mutex_);
        return fonts_.has(name);
    }

private:
    std::mutex mutex_;
    Fonts fonts_;
};

}  // namespace
}  // namespace vidlang

vidlang::Typesetter* vidlang_make_typesetter() {
    return new vidlang::PangoTypesetter();
}
