#include "backends/ffmpeg/motion/vidstab_detector.h"

#include <algorithm>
#include <cmath>
#include <mutex>
#include <optional>

extern "C" {
#include <vid.stab/motiondetect.h>
}

#include "backends/core/base/fault.h"

namespace vidlang::ffmpeg {
namespace {

/// A match is refined on the pixels within this distance of its middle.
constexpr int patch_reach = 12;
/// Patches that still differ by this share of their variance do not show the same thing.
constexpr double worst_mismatch = 0.35;

/// vid.stab matches to whole pixels, which would leave a tremor. One step of Lucas and Kanade's method adds the
/// fraction.
std::optional<FieldMotion> refined(const LocalMotion& match, const Plane& before, const Plane& now) {
    const auto is_inside = [&](int x, int y) {
        return std::min({x, y, now.size.width - 1 - x, now.size.height - 1 - y}) > patch_reach;
    };
    if (!is_inside(match.f.x, match.f.y) || !is_inside(match.f.x + match.v.x, match.f.y + match.v.y)) {
        return std::nullopt;
    }
    // Sums of the products of 1, the two gradients, the change and the level.
    std::array<std::array<std::int64_t, 5>, 5> sums{};
    for (int y = match.f.y - patch_reach; y <= match.f.y + patch_reach; ++y) {
        for (int x = match.f.x - patch_reach; x <= match.f.x + patch_reach; ++x) {
            const std::uint8_t* a = before.row(y + match.v.y) + x + match.v.x;
            const std::uint8_t* b = now.row(y) + x;
            const std::array terms{1, a[1] - a[-1] + b[1] - b[-1],
                                   a[before.stride] - a[-before.stride] + b[now.stride] - b[-now.stride], *a - *b,
                                   int{*b}};
            for (std::size_t i = 0; i < terms.size(); ++i) {
                for (std::size_t j = i; j < terms.size(); ++j) {
                    sums[i][j] += terms[i] * terms[j];
                }
            }
        }
    }
    // With the means taken out, a change of exposure does not count.
    const auto covariance = [&](std::size_t i, std::size_t j) {
        return static_cast<double>(sums[i][j] * sums[0][0] - sums[0][i] * sums[0][j]);
    };
    const double determinant = covariance(1, 1) * covariance(2, 2) - covariance(1, 2) * covariance(1, 2);
    // Along a straight edge, no motion can be seen.
    if (determinant <= 0.03 * std::pow(covariance(1, 1) + covariance(2, 2), 2)) {
        return std::nullopt;
    }
    const double across = (covariance(2, 2) * covariance(1, 3) - covariance(1, 2) * covariance(2, 3)) / determinant;
    const double down = (covariance(1, 1) * covariance(2, 3) - covariance(1, 2) * covariance(1, 3)) / determinant;
    const double mismatch = covariance(3, 3) - across * covariance(1, 3) - down * covariance(2, 3);
    // The gradients above are four times their size.
    if (mismatch > worst_mismatch * covariance(4, 4) || 4 * std::hypot(across, down) > 1.5) {
        return std::nullopt;
    }
    return FieldMotion{1.0 * match.f.x, 1.0 * match.f.y, 4 * across - match.v.x, 4 * down - match.v.y};
}

class VidstabDetector : public MotionDetector {
public:
    explicit VidstabDetector(Size size) : before_(size, {}) {
        static std::once_flag once;
        std::call_once(once, [] { vs_log_level = VS_ERROR_TYPE; });
        VSMotionDetectConfig config = vsMotionDetectGetDefaultConfig("vidlang");
        // With more threads, the matches come in any order.
        config.numThreads = 1;
        config.stepSize = 4;
        config.contrastThreshold = 0.1;
        VSFrameInfo info{};  // NOLINT(bugprone-invalid-enum-default-initialization): filled on the next line.
        vsFrameInfoInit(&info, size.width, size.height, PF_GRAY8);
        check(vsMotionDetectInit(&state_, &config, &info));
    }
    VidstabDetector(const VidstabDetector&) = delete;
    VidstabDetector& operator=(const VidstabDetector&) = delete;
    ~VidstabDetector() override { vsMotionDetectionCleanup(&state_); }

    std::vector<FieldMotion> next(const Plane& luma) override {
        VSFrame frame{{luma.data}, {static_cast<int>(luma.stride)}};
        LocalMotions matches{};
        const std::unique_ptr<LocalMotions, decltype(&vs_vector_del)> owner(&matches, vs_vector_del);
        check(vsMotionDetection(&state_, &matches, &frame));
        std::vector<FieldMotion> fields;
        for (int at = 0; at < vs_vector_size(&matches); ++at) {
            const auto& match = *static_cast<const LocalMotion*>(vs_vector_get(&matches, at));
            if (const std::optional<FieldMotion> field = refined(match, before_.planes().luma, luma)) {
                fields.push_back(*field);
            }
        }
        copy_plane(luma, before_.planes().luma, 8);
        return fields;
    }

private:
    static void check(int status) {
        if (status != VS_OK) {
            throw Fault(FaultKind::engine_failure, "vid.stab cannot follow the motion of this video");
        }
    }

    FrameBuffer before_;
    VSMotionDetect state_{};
};

}  // namespace

std::unique_ptr<MotionDetector> vidstab_detector(Size size) {
    return std::make_unique<VidstabDetector>(size);
}

}  // namespace vidlang::ffmpeg
