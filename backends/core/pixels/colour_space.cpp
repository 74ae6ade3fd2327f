#include "backends/core/pixels/colour_space.h"

namespace vidlang {

ColourSpace ColourSpace::standard(ColourMatrix matrix) {
    if (luma_shares(matrix) == luma_shares(ColourMatrix::bt601)) {
        return {Primaries::smpte170m, Transfer::smpte170m, ColourMatrix::bt601};
    }
    return {};
}

bool ColourSpace::has_light_of(const ColourSpace& other) const {
    return gamut() == other.gamut() && (transfer == other.transfer || (!is_hdr() && !other.is_hdr()));
}

bool ColourSpace::looks_like(const ColourSpace& other) const {
    return has_light_of(other) && luma_shares(matrix) == luma_shares(other.matrix) && full_range == other.full_range;
}

ColourMatrix usual_matrix(Size size) {
    return size.height >= 720 ? ColourMatrix::bt709 : ColourMatrix::bt601;
}

LumaShares luma_shares(ColourMatrix matrix) {
    switch (matrix) {
        case ColourMatrix::bt709:
            return {0.2126, 0.0722};
        case ColourMatrix::bt470bg:
        case ColourMatrix::bt601:
            return {0.299, 0.114};
        case ColourMatrix::bt2020:
            return {0.2627, 0.0593};
        case ColourMatrix::rgb:
            break;
    }
    return {};
}

const char* name_of(ColourMatrix matrix) {
    switch (matrix) {
        case ColourMatrix::bt709:
            return "bt709";
        case ColourMatrix::bt470bg:
        case ColourMatrix::bt601:
            return "bt601";
        case ColourMatrix::bt2020:
            return "bt2020";
        case ColourMatrix::rgb:
            break;
    }
    return "rgb";
}

const char* name_of(Transfer transfer) {
    if (transfer == Transfer::pq) {
        return "pq";
    }
    return transfer == Transfer::hlg ? "hlg" : "sdr";
}

std::string name_of(const ColourSpace& colour) {
    std::string name = name_of(colour.matrix);
    name += colour.full_range ? " full-range" : "";
    name += colour.primaries == Primaries::bt2020 ? " wide-gamut" : "";
    name += colour.primaries == Primaries::dci_p3 ? " dci-p3" : "";
    name += colour.primaries == Primaries::display_p3 ? " display-p3" : "";
    return colour.is_hdr() ? name + ' ' + name_of(colour.transfer) : name;
}

}  // namespace vidlang
