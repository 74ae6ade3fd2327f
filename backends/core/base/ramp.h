#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

namespace vidlang {

/// How many steps something has moved by each frame since frame 0. An even pace makes one step a frame. Cheap to copy.
class Pace {
public:
    using Position = std::function<double(std::int64_t frame)>;

    Pace() = default;
    /// `position` is pure. `recipe` stands for it in a cache key, and differs wherever it might.
    Pace(Position position, const std::string& recipe);

    bool is_even() const { return !uneven_; }
    double at(std::int64_t frame) const {
        return uneven_ ? uneven_->position(skipped_ + frame) - origin_ : static_cast<double>(frame);
    }
    /// The same pace, counted from that frame.
    Pace from(std::int64_t frame) const;
    /// Empty for an even pace.
    std::string fingerprint() const;

private:
    struct Uneven {
        Position position;
        std::string fingerprint;
    };

    std::shared_ptr<const Uneven> uneven_;
    std::int64_t skipped_ = 0;
    double origin_ = 0;
};

/// A value that changes over a segment. Frames count from the segment's first.
struct Ramp {
    double first = 0;
    double step = 0;
    Pace pace;

    double at(std::int64_t frame) const { return first + step * pace.at(frame); }
    bool is_always(double value) const { return step == 0 && first == value; }
    Ramp from(std::int64_t frame) const { return {at(frame), step, pace.from(frame)}; }
    Ramp scaled(double factor, double offset = 0) const { return {first * factor + offset, step * factor, pace}; }
};

}  // namespace vidlang
