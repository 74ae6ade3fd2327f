#include "backends/services/images/code_identity.h"

#include <array>

#include <OpenEXRConfig.h>
#include <avif/avif.h>
#include <dlfcn.h>
#include <lcms2.h>
#include <libheif/heif.h>
#include <librsvg/rsvg.h>
#include <png.h>
#include <tiffio.h>
#include <webp/decode.h>
#include <zimg.h>

#include "backends/core/base/digest.h"
#include "backends/services/images/open_image.h"

namespace vidlang::images {
namespace {

/// It stands for libjpeg too, which states its version only to the compiler.
std::string module_digest() {
    static const char marker = 0;
    Dl_info module{};
    if (dladdr(&marker, &module) == 0) {
        throw Fault(FaultKind::engine_failure, "the module 'images' cannot find its own file");
    }
    return naming_file(module.dli_fname, [&] { return digest(read_image_file(module.dli_fname)); });
}

}  // namespace

const std::string& code_identity() {
    static const std::string identity = [] {
        std::array<unsigned, 3> zimg{};
        auto& [major_version, minor_version, patch] = zimg;
        zimg_get_version_info(&major_version, &minor_version, &patch);
        return digest(fmt::format("{} {} {} {} {} {} {} {} {}.{}.{} {} {}.{}.{}", module_digest(), heif_get_version(),
                                  avifVersion(), WebPGetDecoderVersion(), png_access_version_number(), TIFFGetVersion(),
                                  OPENEXR_VERSION_STRING, cmsGetEncodedCMMversion(), rsvg_major_version,
                                  rsvg_minor_version, rsvg_micro_version, cairo_version(), major_version, minor_version,
                                  patch));
    }();
    return identity;
}

}  // namespace vidlang::images
