#include <mutex>
#include <string>
#include <unordered_map>

#include "backends/api/module.h"
#include "backends/core/base/digest.h"
#include "backends/core/base/limits.h"
#include "backends/services/text/ink_identity.h"
#include "backends/services/text/rasterising.h"
#include "backends/services/text/substation_drawing.h"

namespace vidlang {
namespace {

constexpr std::size_t most_remembered_texts = 50'000;

class PangoTypesetter : public Typesetter {
public:
    Size measure(const TextSpec& text, Setting setting) override {
        const std::lock_guard lock(mutex_);
        return laid_out(text, setting).box;
    }

    std::string fingerprint(const TextSpec& text, Setting setting) override {
        const std::lock_guard lock(mutex_);
        return laid_out(text, setting).fingerprint;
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

    std::shared_ptr<const Drawing> substation(const SubstationScript& script) override {
        const std::lock_guard lock(mutex_);
        // A renderer holds the list of fonts, so a batch of clips with one header shares it.
        std::weak_ptr<AssRenderer>& kept = renderers_[AssRenderer::key(script)];
        std::shared_ptr<AssRenderer> renderer = kept.lock();
        if (!renderer) {
            kept = renderer = std::make_shared<AssRenderer>(script);
        }
        return substation_drawing(script, std::move(renderer), code_);
    }

private:
    struct LaidOut {
        Size box;
        std::string fingerprint;
    };

    /// Laying out is most of the work of planning subtitles, so each text is laid out once.
    const LaidOut& laid_out(const TextSpec& text, Setting setting) {
        const std::string key = digest(Typesetter::fingerprint(text, setting));
        if (const auto known = laid_out_.find(key); known != laid_out_.end()) {
            return known->second;
        }
        if (laid_out_.size() == most_remembered_texts) {
            laid_out_.clear();
        }
        const TextBlock block(fonts_, text, setting);
        return laid_out_[key] = {block.box(), digest(key + block.glyphs() + code_)};
    }

    std::mutex mutex_;
    Fonts fonts_;
    std::string code_ = drawing_code_identity();
    std::unordered_map<std::string, LaidOut> laid_out_;
    std::unordered_map<std::string, std::weak_ptr<AssRenderer>> renderers_;
};

}  // namespace
}  // namespace vidlang

vidlang::Typesetter* vidlang_make_typesetter() {
    return new vidlang::PangoTypesetter();
}
