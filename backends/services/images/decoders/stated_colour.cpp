#include "backends/services/images/decoders/stated_colour.h"

#include <algorithm>
#include <cmath>

#include "backends/core/convert/zimg_graph.h"

namespace vidlang::images {
namespace {

Chromaticities coded_primaries(int code) {
    switch (code) {
        case 4:  // NTSC of 1953.
            return {0.67, 0.33, 0.21, 0.71, 0.14, 0.08, 0.310, 0.316};
        case 8:  // Film.
            return {0.681, 0.319, 0.243, 0.692, 0.145, 0.049, 0.310, 0.316};
        case 9:  // BT.2020.
            return {0.708, 0.292, 0.170, 0.797, 0.131, 0.046, 0.3127, 0.3290};
        case 11:  // DCI-P3.
            return {0.680, 0.320, 0.265, 0.690, 0.150, 0.060, 0.314, 0.351};
        case 12:  // Display P3.
            return {0.680, 0.320, 0.265, 0.690, 0.150, 0.060, 0.3127, 0.3290};
        default:
            return srgb_primaries;
    }
}

double pq_nits(double sample) {
    const double root = std::pow(sample, 1 / 78.84375);
    return 10'000 * std::pow(std::max(root - 0.8359375, 0.0) / (18.8515625 - 18.6875 * root), 1 / 0.1593017578125);
}

}  // namespace

bool StatedColour::has_srgb_primaries() const {
    // This takes in the primaries of SD video, which is shown unconverted too.
    return std::equal(primaries.begin(), primaries.end(), srgb_primaries.begin(),
                      [](double a, double b) { return std::abs(a - b) < 0.015; });
}

double StatedColour::to_light(double sample) const {
    switch (curve) {
        case Curve::power:
            return std::pow(sample, gamma);
        case Curve::pq:
            return pq_nits(sample) / reference_white_nits;
        case Curve::hlg:
            return sample <= 0.5 ? sample * sample / 3
                                 : (std::exp((sample - 0.55991073) / 0.17883277) + 0.28466892) / 12;
        case Curve::srgb:
            break;
    }
    return sample <= 0.04045 ? sample / 12.92 : std::pow((sample + 0.055) / 1.055, 2.4);
}

StatedColour coded_colour(int primaries, int transfer) {
    using enum StatedColour::Curve;
    const Chromaticities stated = coded_primaries(primaries);
    switch (transfer) {
        case 4:
            return {{}, stated, power, 2.2};
        case 5:
            return {{}, stated, power, 2.8};
        case 8:
            return {{}, stated, power, 1};
        case 16:
            return {{}, stated, pq};
        case 17:
            return {{}, stated, power, 2.6};
        case 18:
            return {{}, stated, hlg};
        default:  // Video's own curve too, because an export treats it and sRGB's as one.
            return {{}, stated, srgb};
    }
}

}  // namespace vidlang::images
