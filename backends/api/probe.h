#pragma once

#include <filesystem>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "backends/api/motion_detector.h"
#include "backends/core/pixels/planes.h"
#include "backends/core/plan/render_plan.h"

namespace vidlang {

class FrameReader {
public:
    virtual ~FrameReader() = default;
    /// The next frame, valid until the next call; nothing after the last.
    virtual std::optional<Planes> next() = 0;
};

class AudioReader {
public:
    virtual ~AudioReader() = default;
    /// Fills `samples`, whose size is a multiple of the channels, with interleaved floats. Gives the number of
    /// samples per channel, which is less than asked only at the end.
    virtual std::size_t read(std::span<float> samples) = 0;
};

/// Makes single frames as image files. Its decoders stay where they are, so the same moment of a changed edit, or the
/// next frame, costs no seek. It serves one thread at a time.
class StillRenderer {
public:
    virtual ~StillRenderer() = default;
    /// The bytes of the JPEG or PNG file that `plan` describes.
    virtual std::string render(const RenderPlan& plan) = 0;
};

/// Looks into media. One probe serves every back end, so that all get the same plan. Every failure is a Fault.
class Probe {
public:
    virtual ~Probe() = default;
    /// Reads a local file, relative to the working directory. Throws `missing_file` or `bad_media`.
    virtual SourcePtr inspect(const std::filesystem::path& path) = 0;
    /// These two decode for analysis. The plan must outlive the reader.
    virtual std::unique_ptr<FrameReader> watch(const VideoPlan& plan, FrameRange frames) = 0;
    virtual std::unique_ptr<AudioReader> listen(const AudioPlan& plan) = 0;
    /// For frames of that size, which is at least 180 pixels each way.
    virtual std::unique_ptr<MotionDetector> motion_detector(Size size) = 0;
    virtual std::unique_ptr<StillRenderer> still_renderer() = 0;
};

}  // namespace vidlang
