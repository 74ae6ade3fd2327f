#pragma once

#include "backends/api/media_services.h"

namespace vidlang {

/// A media services whose files exist by name alone.
///
/// A name that holds "missing" is a `missing_file` Fault, and one that holds "broken" a `bad_media` one. Audio
/// extensions give 48 kHz stereo, .png and .jpg an 800x600 still, and anything else 1280x720 at 30 with audio. All
/// last 10 s. Words in the name change that: "silent" has no audio, "short" lasts 1 s, "small" is 320x240 at 25.
class FakeServices : public MediaServices, private Typesetter {
public:
    SourcePtr inspect(const std::filesystem::path& path) override;
    /// Letters are half as wide as the font is high, and are drawn as one solid box.
    Typesetter& typesetter() override { return *this; }
    /// Level 0.25 and -15 LUFS wherever an audio clip plays, and silence elsewhere. A clip of "interview" pauses for
    /// its middle fifth.
    AudioAnalysis analyse(const AudioPlan& audio) override;
    /// A cut wherever a segment starts.
    std::vector<float> frame_changes(const VideoPlan& video) override;
    std::vector<CameraMove> camera_motion(const VideoPlan& video) override;

private:
    Size measure(const TextSpec& text, Setting setting) override;
    Bitmap draw(const TextSpec& text, Setting setting, Size pixels) override;
    /// A waveform of silence stands in.
    std::shared_ptr<const Drawing> substation(const SubstationScript& script) override;
};

}  // namespace vidlang
