#include "backends/services/images/decoders/profiles.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <vector>

namespace vidlang::images {

Profile parsed_profile(const std::string& data) {
    return Profile(data.empty() ? nullptr : cmsOpenProfileFromMem(data.data(), data.size()));
}

Profile linear_profile(const Chromaticities& primaries) {
    const auto point = [&](std::size_t index) { return cmsCIExyY{primaries[2 * index], primaries[2 * index + 1], 1}; };
    const cmsCIExyYTRIPLE corners{point(0), point(1), point(2)};
    const cmsCIExyY white = point(3);
    const Owned<cmsToneCurve, cmsFreeToneCurve> line(allocated(cmsBuildGamma(nullptr, 1)));
    std::array curves{line.get(), line.get(), line.get()};
    return Profile(white.y > 0 ? cmsCreateRGBProfile(&white, &corners, curves.data()) : nullptr);
}

Transform transform_to_srgb(const Profile& profile, cmsUInt32Number from, cmsUInt32Number to, cmsUInt32Number flags) {
    const Profile srgb(allocated(cmsCreate_sRGBProfile()));
    return Transform(cmsCreateTransform(profile.get(), from, srgb.get(), to, INTENT_PERCEPTUAL, flags));
}

bool looks_like_srgb(const Profile& profile) {
    const bool grey = cmsGetColorSpace(profile.get()) == cmsSigGrayData;
    constexpr std::array<std::uint8_t, 7> levels{0, 12, 32, 72, 128, 192, 255};
    std::vector<std::uint8_t> samples;
    for (const std::uint8_t red : levels) {
        for (const std::uint8_t green : levels) {
            for (const std::uint8_t blue : levels) {
                samples.insert(samples.end(), {red, grey ? red : green, grey ? red : blue});
            }
        }
    }
    const Transform transform =
        transform_to_srgb(profile, grey ? TYPE_GRAY_8 | EXTRA_SH(2) : TYPE_RGB_8, TYPE_RGB_8, cmsFLAGS_NOOPTIMIZE);
    if (!transform) {
        return false;
    }
    std::vector<std::uint8_t> converted(samples.size());
    cmsDoTransform(transform.get(), samples.data(), converted.data(), samples.size() / 3);
    return std::equal(samples.begin(), samples.end(), converted.begin(),
                      [](int before, int after) { return std::abs(before - after) <= 2; });
}

bool is_curves_and_matrix(const Profile& profile) {
    constexpr std::array tags{cmsSigRedColorantTag, cmsSigGreenColorantTag, cmsSigBlueColorantTag,
                              cmsSigRedTRCTag,      cmsSigGreenTRCTag,      cmsSigBlueTRCTag};
    return cmsGetColorSpace(profile.get()) == cmsSigRgbData && cmsIsTag(profile.get(), cmsSigAToB0Tag) == 0 &&
           std::all_of(tags.begin(), tags.end(), [&](auto tag) { return cmsReadTag(profile.get(), tag) != nullptr; });
}

Colourants colourants_of(const Profile& profile) {
    const Profile xyz(allocated(cmsCreateXYZProfile()));
    const Profile srgb = linear_profile(srgb_primaries);
    const Transform transform(allocated(cmsCreateTransform(xyz.get(), TYPE_XYZ_DBL, allocated(srgb.get()), TYPE_RGB_FLT,
                                                           INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_NOOPTIMIZE)));
    constexpr std::array tags{cmsSigRedColorantTag, cmsSigGreenColorantTag, cmsSigBlueColorantTag};
    Colourants colourants{};
    for (std::size_t channel = 0; channel < tags.size(); ++channel) {
        cmsDoTransform(transform.get(), cmsReadTag(profile.get(), tags[channel]), colourants[channel].data(), 1);
    }
    return colourants;
}

}  // namespace vidlang::images
