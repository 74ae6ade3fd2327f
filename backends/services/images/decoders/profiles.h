#pragma once

#include <lcms2.h>

#include "backends/services/images/decoders/handles.h"
#include "backends/services/images/decoders/stated_colour.h"

namespace vidlang::images {

using Profile = Owned<void, cmsCloseProfile>;
using Transform = Owned<void, cmsDeleteTransform>;

/// Null if the data is no ICC profile. Such an image is shown as if it had none, as browsers do.
Profile parsed_profile(const std::string& data);
/// Null if the primaries span no gamut.
Profile linear_profile(const Chromaticities& primaries);

/// Between two of Little CMS's pixel formats. Null if the profile does not fit `from`, or lacks a part.
Transform transform_to_srgb(const Profile& profile, cmsUInt32Number from, cmsUInt32Number to, cmsUInt32Number flags);

/// Whether converting from a grey or RGB profile would change no more than rounding does.
bool looks_like_srgb(const Profile& profile);
/// Whether an RGB profile is only three curves and a matrix.
bool is_curves_and_matrix(const Profile& profile);

/// The red, green and blue of such a profile, each in linear sRGB.
using Colourants = std::array<std::array<float, 3>, 3>;
Colourants colourants_of(const Profile& profile);

}  // namespace vidlang::images
