#pragma once

#include <optional>

#include "backends/ffmpeg/decode/demuxer.h"

namespace vidlang::ffmpeg {

struct ContainerCrop {
    FrameCrop crop;
    std::optional<Rational> pixel_shape;  ///< Where the demuxer's is wrong, since it overlooked the crop.
};

/// What a container cuts from a stream's decoded frames: Matroska's crop, or QuickTime's clean aperture.
std::optional<ContainerCrop> container_crop(const Demuxer& input, int index, Size decoded);

}  // namespace vidlang::ffmpeg
