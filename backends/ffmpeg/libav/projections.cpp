#include "backends/ffmpeg/libav/projections.h"

#include <cstring>

extern "C" {
#include <libavutil/spherical.h>
#include <libavutil/stereo3d.h>
}

#include "backends/ffmpeg/libav/versions.h"

namespace vidlang::ffmpeg {
namespace {

template <class Data>
const Data* stream_side_data(const AVStream& stream, AVPacketSideDataType type) {
    const std::span<const std::uint8_t> bytes = side_data_of(stream, type);
    return bytes.empty() ? nullptr : reinterpret_cast<const Data*>(bytes.data());
}

template <class Data>
void add_stream_side_data(AVStream& stream, AVPacketSideDataType type, const Data& data) {
    std::memcpy(add_side_data(stream, type, sizeof data), &data, sizeof data);
}

Projection::Eyes eyes_of(const AVStereo3D& stereo) {
    using Eyes = Projection::Eyes;
    const bool is_swapped = (stereo.flags & AV_STEREO3D_FLAG_INVERT) != 0;
    if (stereo.type == AV_STEREO3D_TOPBOTTOM) {
        return is_swapped ? Eyes::bottom_top : Eyes::top_bottom;
    }
    if (stereo.type == AV_STEREO3D_SIDEBYSIDE) {
        return is_swapped ? Eyes::right_left : Eyes::left_right;
    }
    return Eyes::one;
}

}  // namespace

Projection projection_of(const AVStream& stream) {
    Projection projection;
    if (const auto* stereo = stream_side_data<AVStereo3D>(stream, AV_PKT_DATA_STEREO3D)) {
        projection.eyes = eyes_of(*stereo);
    }
    const auto* sphere = stream_side_data<AVSphericalMapping>(stream, AV_PKT_DATA_SPHERICAL);
    if (sphere != nullptr && sphere->projection <= AV_SPHERICAL_EQUIRECTANGULAR_TILE) {
        projection.surface = sphere->projection == AV_SPHERICAL_CUBEMAP ? Projection::Surface::cubemap
                                                                        : Projection::Surface::equirectangular;
        projection.pose = {sphere->yaw, sphere->pitch, sphere->roll};
        projection.bounds = {sphere->bound_top, sphere->bound_bottom, sphere->bound_left, sphere->bound_right};
        projection.padding = sphere->padding;
    }
    return projection;
}

void set_projection(AVStream& stream, const Projection& projection) {
    using Eyes = Projection::Eyes;
    if (const Eyes eyes = projection.eyes; eyes != Eyes::one) {
        AVStereo3D stereo{};
        stereo.type =
            eyes == Eyes::top_bottom || eyes == Eyes::bottom_top ? AV_STEREO3D_TOPBOTTOM : AV_STEREO3D_SIDEBYSIDE;
        stereo.flags = eyes == Eyes::bottom_top || eyes == Eyes::right_left ? AV_STEREO3D_FLAG_INVERT : 0;
        add_stream_side_data(stream, AV_PKT_DATA_STEREO3D, stereo);
    }
    if (projection.surface == Projection::Surface::flat) {
        return;
    }
    AVSphericalMapping sphere{};
    const bool is_whole = projection.bounds == decltype(projection.bounds){};
    sphere.projection = is_whole ? AV_SPHERICAL_EQUIRECTANGULAR : AV_SPHERICAL_EQUIRECTANGULAR_TILE;
    if (projection.surface == Projection::Surface::cubemap) {
        sphere.projection = AV_SPHERICAL_CUBEMAP;
    }
    sphere.yaw = projection.pose[0];
    sphere.pitch = projection.pose[1];
    sphere.roll = projection.pose[2];
    sphere.bound_top = projection.bounds[0];
    sphere.bound_bottom = projection.bounds[1];
    sphere.bound_left = projection.bounds[2];
    sphere.bound_right = projection.bounds[3];
    sphere.padding = projection.padding;
    add_stream_side_data(stream, AV_PKT_DATA_SPHERICAL, sphere);
}

}  // namespace vidlang::ffmpeg
