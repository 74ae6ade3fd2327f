#include "cli/preview/page_data/clip_steps.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

constexpr std::size_t longest_step_text = 48;
constexpr int gains_per_second = 20;
constexpr std::int64_t most_gains = 2000;

std::string call_text(Origin origin, const SourceSet& sources) {
    const auto file = static_cast<FileId>(origin.file);
    std::string text;
    for (const char byte : sources[file].text({file, origin.begin, origin.end})) {
        if (text.size() >= longest_step_text && !is_continuation_byte(byte)) {
            return text + "…";
        }
        if (std::isspace(static_cast<unsigned char>(byte)) == 0) {
            text += byte;
        } else if (!text.ends_with(' ')) {
            text += ' ';
        }
    }
    return text;
}

/// The opacity or volume that a node gives; nothing if it leaves them alone.
std::optional<Curve> level_curve(const Node& node) {
    if (const auto* fade = std::get_if<op::Fade>(&node.operation)) {
        return Curve::fade(fade->in, fade->out, node.length);
    }
    const auto* level = std::get_if<op::Level>(&node.operation);
    return level != nullptr ? std::optional(level->curve) : std::nullopt;
}

bool reaches(const LaneEdit& edit, const LaneClip& clip) {
    const std::optional<Curve> curve = level_curve(*edit.node);
    if (!curve || curve->is_always(1)) {
        return true;
    }
    const auto [from, to] = std::minmax({edit.node_time(clip.start), edit.node_time(clip.end)});
    const auto changes_inside = [first = from, last = to](const Keyframe& keyframe) {
        return keyframe.value != 1 && keyframe.time != first && keyframe.time != last;
    };
    const std::span<const Keyframe> keyframes = curve->between(from, to);
    const Seconds instant = (to - from) / 1000;
    return curve->at(from + instant) != 1 || curve->at(to - instant) != 1 ||
           std::any_of(keyframes.begin(), keyframes.end(), changes_inside);
}

/// A file's origin is its path, which lies within the `open`.
bool lies_within(Origin part, Origin call) {
    return part.file == call.file && part.begin >= call.begin && part.end <= call.end;
}

bool is_transition(const Operation& operation) {
    const auto* fade = std::get_if<op::Fade>(&operation);
    return std::holds_alternative<op::Transition>(operation) || (fade != nullptr && fade->equal_power);
}

}  // namespace

Origin origin_of(const LaneClip& clip) {
    return clip.origin.line != 0 ? clip.origin : clip.leaf->made_by;
}

std::vector<ClipStep> steps_of(const LaneClip& clip, const SourceSet& sources) {
    std::vector<ClipStep> steps;
    const auto is_new = [&](Origin origin) {
        const auto has_it = [&](const ClipStep& step) { return step.origin == origin; };
        return origin.line != 0 && !lies_within(origin, clip.leaf->made_by) &&
               std::none_of(steps.begin(), steps.end(), has_it);
    };
    if (is_new(clip.origin)) {
        steps.push_back({call_text(clip.origin, sources), clip.origin});
    }
    for (auto edit = clip.edits.rbegin(); edit != clip.edits.rend(); ++edit) {
        const Node& node = *edit->node;
        if (is_new(node.made_by) && reaches(*edit, clip)) {
            // Two changes of speed are one node, so the last call alone would mislead.
            const auto* speed = std::get_if<op::Speed>(&node.operation);
            steps.push_back({speed != nullptr ? "speed " + speed->factor.decimal() : call_text(node.made_by, sources),
                             node.made_by, is_transition(node.operation)});
        }
    }
    return steps;
}

std::vector<double> gains_of(const LaneClip& clip) {
    const Seconds length = clip.end - clip.start;
    std::vector<double> gains{1};
    for (const LaneEdit& edit : clip.edits) {
        const std::optional<Curve> curve = level_curve(*edit.node);
        if (!curve || !reaches(edit, clip)) {
            continue;
        }
        if (gains.size() == 1 && !curve->is_always(curve->highest())) {
            gains.resize(std::clamp<std::int64_t>((length * gains_per_second).ceil(), 1, most_gains) + 1, gains[0]);
        }
        const Seconds step = length / std::max<std::int64_t>(std::ssize(gains) - 1, 1);
        for (std::int64_t at = 0; at < std::ssize(gains); ++at) {
            gains[at] *= curve->at(edit.node_time(clip.start + step * at));
        }
    }
    std::transform(gains.begin(), gains.end(), gains.begin(), [](double gain) { return std::round(gain * 1e3) / 1e3; });
    return gains;
}

}  // namespace vidlang
