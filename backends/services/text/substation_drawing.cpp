#include "backends/services/text/substation_drawing.h"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/digest.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

using Event = SubstationScript::Event;
using Motion = SubstationScript::Motion;

/// The events that show, summed over all intervals.
constexpr std::size_t most_showings = 5'000'000;
/// How many ended events are played again, because they decide where the showing ones lie.
constexpr std::size_t most_earlier_events = 16;

/// The smallest area that holds the images that it is given, and what they look like.
class InkSurvey {
public:
    void add(const ASS_Image* images) {
        for (const ASS_Image* image = images; image != nullptr; image = image->next) {
            if (image->w <= 0 || image->h <= 0) {
                continue;
            }
            left_ = std::min(left_, image->dst_x);
            top_ = std::min(top_, image->dst_y);
            right_ = std::max(right_, image->dst_x + image->w);
            bottom_ = std::max(bottom_, image->dst_y + image->h);
            std::string bytes =
                fmt::format("{} {} {} {} {}:", look_, image->dst_x, image->dst_y, image->w, image->color);
            for (int y = 0; y < image->h; ++y) {
                bytes.append(reinterpret_cast<const char*>(image->bitmap) + y * image->stride, image->w);
            }
            look_ = digest(bytes);
        }
    }

    Rect area() const { return right_ > 0 ? Rect{left_, top_, {right_ - left_, bottom_ - top_}} : Rect{}; }
    const std::string& look() const { return look_; }

private:
    int left_ = std::numeric_limits<int>::max();
    int top_ = std::numeric_limits<int>::max();
    int right_ = 0;
    int bottom_ = 0;
    std::string look_;
};

/// Porter and Duff's "over" with straight alpha. The bitmap shows `area` of the frame.
void lay_image(const ASS_Image& image, Rect area, Bitmap& bitmap) {
    const std::array colour{image.color >> 24U, image.color >> 16U & 255U, image.color >> 8U & 255U};
    const unsigned opacity = 255 - (image.color & 255U);
    const int right = std::min(image.dst_x + image.w, area.x + area.size.width);
    const int bottom = std::min(image.dst_y + image.h, area.y + area.size.height);
    for (int y = std::max(image.dst_y, area.y); y < bottom; ++y) {
        const unsigned char* covers = image.bitmap + (y - image.dst_y) * image.stride;
        std::uint8_t* row = bitmap.pixels.data() + std::size_t{4} * (y - area.y) * area.size.width;
        for (int x = std::max(image.dst_x, area.x); x < right; ++x) {
            const unsigned over = covers[x - image.dst_x] * opacity;
            if (over == 0) {
                continue;
            }
            std::uint8_t* pixel = row + 4 * (x - area.x);
            const unsigned under = pixel[3] * (255 * 255 - over) / 255;
            for (std::size_t c = 0; c < 3; ++c) {
                pixel[c] = static_cast<std::uint8_t>((colour[c] * over + pixel[c] * under + (over + under) / 2) /
                                                     (over + under));
            }
            pixel[3] = static_cast<std::uint8_t>((over + under + 127) / 255);
        }
    }
}

class SubstationDrawing : public Drawing {
public:
    SubstationDrawing(const SubstationScript& script, std::shared_ptr<AssRenderer> renderer, const std::string& code)
        : events_(script.events), renderer_(std::move(renderer)), setup_(code + AssRenderer::key(script)) {
        std::vector<std::pair<Seconds, const Event*>> changes;
        for (const Event& event : events_) {
            changes.insert(changes.end(), {{event.from, &event}, {event.to, &event}});
        }
        std::sort(changes.begin(), changes.end());
        std::set<const Event*> showing;
        std::size_t showings = 0;
        for (auto change = changes.begin(); change != changes.end();) {
            edges_.push_back(change->first);
            for (; change != changes.end() && change->first == edges_.back(); ++change) {
                if (!showing.insert(change->second).second) {
                    showing.erase(change->second);
                }
            }
            showings += showing.size();
            if (showings > most_showings) {
                throw Fault(FaultKind::limit, "too many of these subtitles overlap");
            }
            showing_.emplace_back(showing.begin(), showing.end());
        }
    }

    std::string_view name() const override { return "subtitles"; }

    std::optional<std::vector<Words>> words_during(Seconds from, Seconds to) const override {
        std::vector<Words> all;
        for (std::size_t next = std::max<std::size_t>(next_edge(from), 1);
             next < edges_.size() && edges_[next - 1] < to; ++next) {
            Words words{std::max(edges_[next - 1], from), std::min(edges_[next], to)};
            for (const Event* event : showing_[next - 1]) {
                words.text += (words.text.empty() || event->words.empty() ? "" : " / ") + event->words;
            }
            if (!showing_[next - 1].empty() && words.from < words.to) {
                all.push_back(std::move(words));
            }
        }
        return all;
    }

    Interval interval_at(Seconds time, Canvas canvas) const override {
        const std::size_t next = next_edge(time);
        Interval interval{next > 0 ? std::optional(edges_[next - 1]) : std::nullopt,
                          next < edges_.size() ? std::optional(edges_[next]) : std::nullopt};
        if (next == 0 || showing_[next - 1].empty()) {
            return interval;
        }
        Motion motion = Motion::none;
        for (const Event* event : showing_[next - 1]) {
            motion = std::max(motion, event->motion);
        }
        interval.moving = motion != Motion::none;
        const std::int64_t first = milliseconds_of(*interval.from);
        const std::int64_t last = std::max(first, milliseconds_of(*interval.to) - 1);
        const std::array samples{(first + last) / 2, first, last};
        const std::vector<const Event*> played = played_from(next - 1);
        InkSurvey ink;
        renderer_->render(played, std::span(samples).first(interval.moving ? 3 : 1), canvas,
                          [&](const ASS_Image* images) { ink.add(images); });
        interval.area = motion == Motion::anywhere ? Rect{.size = canvas.pixels} : ink.area();
        // The samples' pixels stand for the fonts.
        std::string key = fmt::format("{} {} {}x{}", setup_, ink.look(), canvas.frame.width, canvas.frame.height);
        for (const Event* event : interval.moving ? played : std::vector<const Event*>()) {
            key += fmt::format(" {} {} {}", milliseconds_of(event->from), milliseconds_of(event->to), event->lines);
        }
        interval.fingerprint = digest(key);
        return interval;
    }

    Bitmap draw(Seconds time, Canvas canvas, Rect area) const override {
        Bitmap bitmap{area.size, std::vector<std::uint8_t>(std::size_t{4} * area.size.width * area.size.height)};
        const std::size_t next = next_edge(time);
        const std::array moment{std::max(milliseconds_of(edges_.at(next - 1)),
                                         std::min(milliseconds_of(time), milliseconds_of(edges_.at(next)) - 1))};
        renderer_->render(played_from(next - 1), moment, canvas, [&](const ASS_Image* images) {
            for (const ASS_Image* image = images; image != nullptr; image = image->next) {
                lay_image(*image, area, bitmap);
            }
        });
        return bitmap;
    }

private:
    std::size_t next_edge(Seconds time) const {
        return std::lower_bound(edges_.begin(), edges_.end(), time) - edges_.begin();
    }

    /// The events that show after an edge, and those that they had to make way for, in the file's order.
    std::vector<const Event*> played_from(std::size_t edge) const {
        std::vector<const Event*> queue = showing_[edge];
        std::set<const Event*> played(queue.begin(), queue.end());
        const std::size_t most = queue.size() + most_earlier_events;
        for (std::size_t at = 0; at < queue.size() && queue.size() < most; ++at) {
            if (queue[at]->is_positioned) {
                continue;
            }
            for (const Event* other : showing_[next_edge(queue[at]->from)]) {
                if (!other->is_positioned && played.insert(other).second) {
                    queue.push_back(other);
                }
            }
        }
        return {played.begin(), played.end()};
    }

    std::vector<Event> events_;
    std::shared_ptr<AssRenderer> renderer_;
    std::string setup_;
    /// Each time at which an event starts or ends, and the events that show after it.
    std::vector<Seconds> edges_;
    std::vector<std::vector<const Event*>> showing_;
};

}  // namespace

std::shared_ptr<const Drawing> substation_drawing(const SubstationScript& script, std::shared_ptr<AssRenderer> renderer,
                                                  const std::string& code) {
    return std::make_shared<const SubstationDrawing>(script, std::move(renderer), code);
}

}  // namespace vidlang
