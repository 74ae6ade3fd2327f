#include "backends/ffmpeg/probe/colour_tags.h"

#include <algorithm>

namespace vidlang::ffmpeg {
namespace {

ColourMatrix matrix_of(const AVFrame& frame, Size stored) {
    switch (frame.colorspace) {
        case AVCOL_SPC_BT709:
        case AVCOL_SPC_SMPTE240M:
            return ColourMatrix::bt709;
        case AVCOL_SPC_BT470BG:
            return ColourMatrix::bt470bg;
        case AVCOL_SPC_SMPTE170M:
        case AVCOL_SPC_FCC:
            return ColourMatrix::bt601;
        case AVCOL_SPC_BT2020_NCL:
        case AVCOL_SPC_BT2020_CL:
            return ColourMatrix::bt2020;
        default:
            return usual_matrix(stored);
    }
}

template <class Tag>
Tag known_or(int code, std::initializer_list<Tag> known, Tag otherwise) {
    const auto found = std::find_if(known.begin(), known.end(), [&](Tag tag) { return static_cast<int>(tag) == code; });
    return found != known.end() ? *found : otherwise;
}

}  // namespace

ColourSpace colour_tags_of(const AVFrame& frame, Size stored) {
    const ColourMatrix matrix = matrix_of(frame, stored);
    ColourSpace colour = ColourSpace::standard(matrix);
    colour.matrix = matrix;
    using T = Transfer;
    colour.transfer = known_or(frame.color_trc,
                               {T::bt709, T::gamma22, T::gamma28, T::smpte170m, T::smpte240m, T::srgb, T::bt2020_10,
                                T::bt2020_12, T::pq, T::hlg},
                               colour.transfer);
    using P = Primaries;
    colour.primaries =
        known_or(frame.color_primaries,
                 {P::bt709, P::bt470m, P::bt470bg, P::smpte170m, P::smpte240m, P::bt2020, P::dci_p3, P::display_p3},
                 colour.is_hdr() ? P::bt2020 : colour.primaries);
    return colour;
}

}  // namespace vidlang::ffmpeg
