#include "cli/preview/page_media.h"

#include <algorithm>
#include <charconv>
#include <cmath>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/planner/planner.h"
#include "backends/core/timeline/edit.h"

namespace vidlang {
namespace {

constexpr int filmstrip_height = 96;
constexpr int peaks_per_second = 100;

/// "abc.peaks.0.3.bin" has the owner "abc", the pattern ".peaks.#.#.bin", and two numbers.
struct MediaName {
    explicit MediaName(const std::string& name) : owner(name.substr(0, name.find('.'))) {
        for (std::size_t dot = owner.size(); dot < name.size();) {
            const std::size_t end = std::min(name.find('.', dot + 1), name.size());
            const std::string_view word = std::string_view(name).substr(dot + 1, end - dot - 1);
            std::uint32_t number = 0;
            const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), number);
            if (error == std::errc() && stop == word.data() + word.size()) {
                numbers.push_back(number);
                pattern += ".#";
            } else {
                pattern += "." + std::string(word == "#" ? "?" : word);
            }
            dot = end;
        }
    }

    std::string owner;
    std::string pattern;
    std::vector<std::int64_t> numbers;
};

std::string peaks_of(AudioReader& reader, AudioFormat format) {
    std::string peaks;
    std::vector<float> second(static_cast<std::size_t>(format.rate) * format.channels);
    for (std::size_t count = second.size(); count == second.size();) {
        count = reader.read(second) * format.channels;
        const auto start_of = [&](std::size_t peak) {
            return std::min(peak * format.rate / peaks_per_second * format.channels, count);
        };
        for (std::size_t peak = 0; start_of(peak) < count; ++peak) {
            float level = 0;
            for (std::size_t at = start_of(peak), end = start_of(peak + 1); at < end; ++at) {
                level = std::max(level, std::abs(second[at]));
            }
            peaks += static_cast<char>(std::lround(255 * std::sqrt(std::min(level, 1.F))));
        }
    }
    return peaks;
}

}  // namespace

void PageMedia::add(const std::string& name, Edit edit) {
    const std::lock_guard lock(mutex_);
    edits_[name] = std::make_shared<const Edit>(std::move(edit));
}

void PageMedia::remove(const std::string& name) {
    const std::lock_guard lock(mutex_);
    edits_.erase(name);
}

std::shared_ptr<const PageMedia::Edit> PageMedia::find_edit(const std::string& name) {
    const std::lock_guard lock(mutex_);
    const auto found = edits_.find(name);
    return found == edits_.end() ? nullptr : found->second;
}

SourcePtr PageMedia::find_source(const std::string& key) {
    const std::lock_guard lock(mutex_);
    for (const auto& [name, edit] : edits_) {
        for (const auto& [id, source] : edit->sources) {
            if (source_key(*source) == key) {
                return source;
            }
        }
    }
    return nullptr;
}

std::optional<std::string> PageMedia::make(const std::string& name) {
    const auto [owner, pattern, numbers] = MediaName(name);
    if (pattern == ".still.#.jpg") {
        return still(owner, numbers[0]);
    }
    if (pattern == ".frame.#.jpg") {
        return source_frame(owner, numbers[0]);
    }
    if (pattern == ".peaks.#.#.bin") {
        return peaks(owner, numbers[0], numbers[1]);
    }
    if (pattern == ".copying.json") {
        return copying(owner);
    }
    const std::shared_ptr<const Edit> edit = pattern == ".cues.json" ? find_edit(owner) : nullptr;
    return edit ? std::optional(cues_json(edit->shown.media)) : std::nullopt;
}

void PageMedia::prepare_still(const std::string& edit_name) {
    std::unique_lock lock(mutex_);
    const std::optional<std::int64_t> frame = last_still_;
    lock.unlock();
    try {
        if (frame) {
            still(edit_name, *frame);
        }
    } catch (const Fault&) {  // NOLINT(bugprone-empty-catch): the page's own request meets it again.
    }
}

std::optional<std::string> PageMedia::still(const std::string& edit_name, std::int64_t frame) {
    const std::shared_ptr<const Edit> edit = find_edit(edit_name);
    if (!edit) {
        return std::nullopt;
    }
    std::unique_lock lock(mutex_);
    last_still_ = frame;
    lock.unlock();
    return image(stills_, edit_name, edit->shown, frame);
}

std::optional<std::string> PageMedia::source_frame(const std::string& key, std::int64_t frame) {
    const SourcePtr source = find_source(key);
    if (!source) {
        return std::nullopt;
    }
    return image(source_frames_, key, {.media = edit::open(source), .options = {.height = filmstrip_height}}, frame);
}

std::optional<std::string> PageMedia::image(Images& images, const std::string& owner, Export request,
                                            std::int64_t frame) {
    if (frame >= frames_of(request)) {
        return std::nullopt;
    }
    const std::string name = fmt::format("{} {}", owner, frame);
    const std::lock_guard lock(images.mutex);
    if (images.name != name) {
        const Rational rate = rate_of(request);
        const NodePtr video = request.media.video();
        const Seconds start = frame / rate;
        request.media = {MediaKind::video, {{StreamKind::video, window(video, start, video->length - start)}}};
        request.path = "still.jpg";
        request.options = {.width = request.options.width, .height = request.options.height, .fps = rate};
        images.renderer = images.renderer ? std::move(images.renderer) : modules_.probe().still_renderer();
        images.bytes = images.renderer->render(plan(request));
        images.name = name;
    }
    return images.bytes;
}

std::optional<std::string> PageMedia::peaks(const std::string& key, std::int64_t stream, std::int64_t minute) {
    const SourcePtr source = find_source(key);
    if (!source || stream >= std::ssize(source->audio_streams)) {
        return std::nullopt;
    }
    const NodePtr whole = edit::open(source, {.audio = static_cast<int>(stream)}).audio();
    const Seconds start = minute * 60;
    if (start >= whole->length) {
        return std::nullopt;
    }
    const NodePtr part = window(whole, start, std::min(whole->length - start, Seconds(60)));
    const AudioPlan audio = plan_audio({MediaKind::audio, {{StreamKind::audio, part}}});
    std::string bytes = peaks_of(*modules_.probe().listen(audio), audio.format);
    return bytes.empty() ? std::nullopt : std::optional(std::move(bytes));
}

std::optional<std::string> PageMedia::copying(const std::string& edit_name) {
    // Finding keyframes can take a while, and an edit that is replaced meanwhile need not be looked at.
    const std::lock_guard lock(copying_mutex_);
    const std::shared_ptr<const Edit> edit = find_edit(edit_name);
    if (!edit) {
        return std::nullopt;
    }
    if (!edit->exported || !is_rendered(choose_encoding(edit->exported->path, edit->exported->options).container)) {
        return copying_json({}, {});
    }
    const RenderPlan planned = plan(*edit->exported);
    return copying_json(planned, modules_.backend(backend_).schedule(planned, {}));
}

RenderPlan PageMedia::plan(const Export& request) {
    return plan_export(request.media, request.path, request.options,
                       [this]() -> Typesetter& { return modules_.typesetter(); });
}

}  // namespace vidlang
