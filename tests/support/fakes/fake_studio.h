#pragma once

#include "backends/api/studio.h"

namespace vidlang {

/// A studio whose files exist by name alone.
///
/// A name that holds "missing" is a `missing_file` Fault, and one that holds "broken" a `bad_media` one. Sound
/// extensions give 48 kHz stereo, .png and .jpg an 800x600 still, and anything else 1280x720 at 30 with sound. All
/// last 10 s. Words in the name change that: "silent" has no sound, "short" lasts 1 s, "small" is 320x240 at 25.
class FakeStudio : public Studio, private Typesetter {
public:
    SourcePtr inspect(const std::filesystem::path& path) override;
    /// Letters are half as wide as the font is high, and are drawn as one solid box.
    Typesetter& typesetter() override { return *this; }
    /// Level 0.25 and -15 LUFS wherever a strand plays, and silence elsewhere.
    SoundAnalysis analyse(const SoundPlan& sound) override;

private:
    Size measure(const Lettering& text, Setting setting) override;
    Bitmap draw(const Lettering& text, Setting setting, Size pixels) override;
};

}  // namespace vidlang
