#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace vidlang {

/// How a player is to unfold the frames of a 360° or stereo video.
struct Projection {
    enum class Eyes { one, top_bottom, bottom_top, left_right, right_left };
    enum class Surface { flat, equirectangular, cubemap };

    Eyes eyes = Eyes::one;
    Surface surface = Surface::flat;
    std::array<std::int32_t, 3> pose{};     ///< Yaw, pitch and roll, in 65,536ths of a degree.
    std::array<std::uint32_t, 4> bounds{};  ///< What an equirectangular frame lacks at the top, bottom, left and right.
    std::uint32_t padding = 0;              ///< The pixels around each face of a cubemap.

    /// For people: "360°, stereo". Empty for an ordinary video.
    std::string described() const {
        const std::string sphere = surface == Surface::flat ? "" : "360°";
        return eyes == Eyes::one ? sphere : sphere + (sphere.empty() ? "stereo" : ", stereo");
    }
    friend bool operator==(const Projection&, const Projection&) = default;
};

}  // namespace vidlang
