#include "backends/services/text/ass_renderer.h"

#include <array>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "backends/core/base/digest.h"
#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

constexpr int bitmap_cache_megabytes = 32;
/// SubStation's font size is the height of a line, which in common fonts is about this many font heights.
constexpr double line_heights_per_size = 1.2;
constexpr double outline_per_line_height = 0.06;
/// libass's own style with one box behind all lines, whose padding is the shadow's depth.
constexpr int boxed_border_style = 4;

template <class Handle>
Handle* made(Handle* handle) {
    if (handle == nullptr) {
        throw Fault(FaultKind::engine_failure, "cannot start libass");
    }
    return handle;
}

/// Red, green, blue and transparency from the top byte down.
std::uint32_t ass_colour(Rgba colour) {
    return std::uint32_t{colour.red} << 24U | std::uint32_t{colour.green} << 16U | std::uint32_t{colour.blue} << 8U |
           (255U - colour.alpha);
}

int ass_alignment(Anchor anchor) {
    constexpr std::array across{HALIGN_LEFT, HALIGN_CENTER, HALIGN_RIGHT};
    constexpr std::array down{VALIGN_TOP, VALIGN_CENTER, VALIGN_SUB};
    return across.at(static_cast<std::size_t>(anchor.horizontal)) + down.at(static_cast<std::size_t>(anchor.vertical));
}

/// The height that the script's lengths count in, with libass's defaults where the script states none.
int play_height(const ASS_Track& track) {
    if (track.PlayResY > 0) {
        return track.PlayResY;
    }
    if (track.PlayResX <= 0) {
        return 288;
    }
    return track.PlayResX == 1280 ? 1024 : rescaled(track.PlayResX, 3, 4);
}

}  // namespace

AssRenderer::AssRenderer(const SubstationScript& script)
    : overrides_(script.overrides), library_(made(ass_library_init())) {
    ass_set_message_cb(library_.get(), [](int, const char*, va_list, void*) {}, nullptr);
    ass_set_extract_fonts(library_.get(), 1);
    track_.reset(made(ass_new_track(library_.get())));
    // An unusual Format line of the events changes how libass scales borders, so one is read before any is drawn.
    read(script.header + "\n[Events]\n" + script.events.at(0).lines);
    if (overrides_.font) {
        // libass splits a setting at its last equals sign, which no family's name has.
        std::string family = *overrides_.font;
        std::erase(family, '=');
        std::string setting = "FontName=" + family;
        std::array<char*, 2> settings{setting.data(), nullptr};
        ass_set_style_overrides(library_.get(), settings.data());
        ass_process_force_style(track_.get());
    }
    renderer_.reset(made(ass_renderer_init(library_.get())));
    ass_set_cache_limits(renderer_.get(), 0, bitmap_cache_megabytes);
    ass_set_fonts(renderer_.get(), nullptr, "sans-serif", ASS_FONTPROVIDER_FONTCONFIG, nullptr, 1);
}

std::string AssRenderer::key(const SubstationScript& script) {
    const auto spelled = [](std::optional<Rgba> c) { return c ? std::int64_t{ass_colour(*c)} : -1; };
    // Taken apart by name, so that a new field cannot be left out.
    const auto& [font, size, colour, background, outline, outline_width, margin, anchor] = script.overrides;
    const std::string& first = script.events.at(0).lines;
    return digest(fmt::format("{} {} {} {} {} {} {} {} {}\n{}\n{}", ass_library_version(), size.value_or(0),
                              spelled(colour), spelled(background), spelled(outline), outline_width.value_or(-1),
                              margin ? std::to_string(*margin) : "", anchor ? ass_alignment(*anchor) : 0,
                              font.value_or(""), first.substr(0, first.find('\n')), script.header));
}

void AssRenderer::render(Events events, std::span<const std::int64_t> times, Drawing::Canvas canvas,
                         const std::function<void(const ASS_Image*)>& use) {
    const std::lock_guard lock(mutex_);
    set_canvas(canvas);
    ass_flush_events(track_.get());
    std::set<std::int64_t> starts;
    int colliding = 0;
    for (const SubstationScript::Event* event : events) {
        const int count = track_->n_events;
        read(event->lines);
        if (track_->n_events == count) {
            throw Fault(FaultKind::engine_failure, "libass cannot read a Dialogue line");
        }
        ASS_Event& added = track_->events[count];
        added.ReadOrder = count;
        added.Start = milliseconds_of(event->from);
        added.Duration = milliseconds_of(event->to) - added.Start;
        if (!event->is_positioned) {
            starts.insert(added.Start);
            ++colliding;
        }
    }
    if (colliding > 1) {
        for (const std::int64_t start : starts) {
            ass_render_frame(renderer_.get(), track_.get(), start, nullptr);
        }
    }
    for (const std::int64_t time : times) {
        use(ass_render_frame(renderer_.get(), track_.get(), time, nullptr));
    }
}

void AssRenderer::set_canvas(Drawing::Canvas canvas) {
    if (canvas != canvas_) {
        canvas_ = canvas;
        ass_set_frame_size(renderer_.get(), canvas.pixels.width, canvas.pixels.height);
        ass_set_storage_size(renderer_.get(), canvas.frame.width, canvas.frame.height);
        override_styles(canvas.frame);
    }
}

void AssRenderer::override_styles(Size frame) {
    const double units = static_cast<double>(play_height(*track_)) / frame.height;
    const double border_units = track_->ScaledBorderAndShadow != 0 ? units : 1;
    for (ASS_Style& style : std::span(track_->styles, track_->n_styles)) {
        style.FontSize = overrides_.size ? *overrides_.size * line_heights_per_size * units : style.FontSize;
        style.PrimaryColour = overrides_.colour ? ass_colour(*overrides_.colour) : style.PrimaryColour;
        style.OutlineColour = overrides_.outline ? ass_colour(*overrides_.outline) : style.OutlineColour;
        if (overrides_.outline_width) {
            style.Outline = *overrides_.outline_width * border_units;
        } else if (overrides_.outline && style.Outline == 0) {
            style.Outline = style.FontSize * outline_per_line_height * border_units / units;
        }
        style.MarginV = overrides_.margin ? static_cast<int>(std::lround(*overrides_.margin * units)) : style.MarginV;
        style.Alignment = overrides_.anchor ? ass_alignment(*overrides_.anchor) : style.Alignment;
        if (overrides_.background) {
            style.BorderStyle = boxed_border_style;
            style.BackColour = ass_colour(*overrides_.background);
            style.Shadow = style.FontSize / 6 * border_units / units;
        }
    }
}

void AssRenderer::read(std::string lines) {
    ass_process_data(track_.get(), lines.data(), static_cast<int>(lines.size()));
}

}  // namespace vidlang
