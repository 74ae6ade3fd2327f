#include "backends/services/analysis/camera_motion.h"

#include <algorithm>
#include <complex>
#include <cstring>

namespace vidlang {
namespace {

/// Part of the cache key. Raise it when the measurement changes.
constexpr std::string_view motion_version = "camera motion 1";

constexpr std::size_t fewest_fields = 6;
/// Round by round, the pixels by which a field may miss the fit and still count half.
constexpr std::array fit_tolerances{4.0, 2.0, 1.0, 0.5, 0.5, 0.3, 0.3};

double median_of(const std::vector<FieldMotion>& fields, double FieldMotion::* member) {
    std::vector<double> values(fields.size());
    std::transform(fields.begin(), fields.end(), values.begin(), std::mem_fn(member));
    const auto middle = values.begin() + std::ssize(values) / 2;
    std::nth_element(values.begin(), middle, values.end());
    return *middle;
}

}  // namespace

// vid.stab's own fit calls rand(), so two machines of a farm would not agree on it. This is reweighted least squares.
CameraMove common_move(const std::vector<FieldMotion>& fields, Size frame) {
    if (fields.size() < fewest_fields) {
        return {};
    }
    // A point p moves by `shift + spin * p`, where the imaginary part of `spin` turns and the real part magnifies.
    using Point = std::complex<double>;
    Point shift(median_of(fields, &FieldMotion::across), median_of(fields, &FieldMotion::down));
    Point spin;
    for (const double tolerance : fit_tolerances) {
        double total = 0;
        double spread = 0;
        Point places;
        Point moves;
        Point products;
        for (const FieldMotion& field : fields) {
            const Point place(field.x - frame.width / 2.0, field.y - frame.height / 2.0);
            const Point move(field.across, field.down);
            const double weight = 1 / (1 + std::norm((move - shift - spin * place) / tolerance));
            total += weight;
            spread += weight * std::norm(place);
            places += weight * place;
            moves += weight * move;
            products += weight * move * std::conj(place);
        }
        // The added term keeps a few fields close together from deciding on a turn.
        spin = (products - moves * std::conj(places) / total) / (spread - std::norm(places) / total + 400);
        shift = (moves - spin * places) / total;
    }
    return {static_cast<float>(shift.real() / frame.height), static_cast<float>(shift.imag() / frame.height),
            static_cast<float>(spin.imag())};
}

std::vector<CameraMove> measure_camera_motion(const VideoPlan& video, Probe& probe, const Cache* cache, int jobs,
                                              const AnalysisProgress& progress) {
    const std::string key = analysis_key(motion_version, video);
    std::vector<CameraMove> moves(video.frames);
    const std::size_t bytes = moves.size() * sizeof(CameraMove);
    if (const auto stored = cache != nullptr ? cache->load(key) : std::nullopt; stored && stored->size() == bytes) {
        std::memcpy(static_cast<void*>(moves.data()), stored->data(), bytes);
        return moves;
    }
    watch_in_parts(video, probe, jobs, 1, progress, [&](FrameRange part) {
        return [&moves, part, detector = std::shared_ptr(probe.motion_detector(video.format.size))](
                   std::int64_t number, const Planes& frame) {
            const std::vector<FieldMotion> fields = detector->next(frame.luma);
            if (number >= part.begin) {
                moves[number] = common_move(fields, frame.size());
            }
        };
    });
    if (cache != nullptr) {
        cache->store(key, {reinterpret_cast<const char*>(moves.data()), bytes});
    }
    return moves;
}

}  // namespace vidlang
