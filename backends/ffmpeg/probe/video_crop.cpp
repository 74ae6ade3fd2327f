#include "backends/ffmpeg/probe/video_crop.h"

#include <fstream>

#include "backends/core/containers/matroska_track.h"
#include "backends/core/containers/mp4_track.h"

namespace vidlang::ffmpeg {
namespace {

bool cuts_into(Rect part, Size frame) {
    return part.size != frame && part.x >= 0 && part.y >= 0 && part.size.width > 0 && part.size.height > 0 &&
           part.x <= frame.width - part.size.width && part.y <= frame.height - part.size.height;
}

/// Its clean aperture only matches the movie to the photo, and what lies outside is picture too.
bool is_live_photo(const AVFormatContext& format) {
    return av_dict_get(format.metadata, "com.apple.quicktime.content.identifier", nullptr, 0) != nullptr;
}

std::optional<ContainerCrop> matroska_crop(const MatroskaFrame& frame, Size decoded) {
    // Where the stream has made the crop already, the track's size is not the decoded one.
    if (frame.whole != decoded || !cuts_into(frame.kept, decoded)) {
        return std::nullopt;
    }
    // Tools that add a crop often leave the display size at that of the whole frame.
    const bool stated = frame.display.width > 0 && frame.display.height > 0 && frame.display != frame.whole;
    const Size kept = frame.kept.size;
    return ContainerCrop{
        {decoded, frame.kept},
        stated ? Rational(frame.display.width, frame.display.height) / Rational(kept.width, kept.height) : 1};
}

}  // namespace

std::optional<ContainerCrop> container_crop(const Demuxer& input, int index, Size decoded) {
    std::ifstream file(input.path(), std::ios::binary);
    if (input.container() == "matroska") {
        const std::optional<MatroskaFrame> frame = matroska_frame(file, input.ordinal_of(index));
        return frame ? matroska_crop(*frame, decoded) : std::nullopt;
    }
    if (input.container() == "mov" && !is_live_photo(input.format())) {
        const std::optional<Rect> aperture = Mp4Track(file, input.format().streams[index]->id).clean_aperture(decoded);
        if (aperture && cuts_into(*aperture, decoded)) {
            return ContainerCrop{{decoded, *aperture}, std::nullopt};
        }
    }
    return std::nullopt;
}

}  // namespace vidlang::ffmpeg
