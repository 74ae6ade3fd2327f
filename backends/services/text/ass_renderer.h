#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <span>

#include <ass/ass.h>

#include "backends/core/drawing/drawing.h"
#include "backends/core/drawing/substation_script.h"
#include "backends/services/text/handles.h"

namespace vidlang {

/// libass, set up with one script's header. It uses the installed fonts and those inside the script, and opens no file
/// that the script names. Safe to call from several threads.
class AssRenderer {
public:
    using Events = std::span<const SubstationScript::Event* const>;

    /// Throws a Fault.
    explicit AssRenderer(const SubstationScript& script);

    /// Equal for scripts that can share a renderer.
    static std::string key(const SubstationScript& script);

    /// Calls `use` with the images at each of `times`, in milliseconds. `events` are in the file's order.
    /// libass keeps an event where it first put it, so they are played from their starts, and nothing else is kept.
    void render(Events events, std::span<const std::int64_t> times, Drawing::Canvas canvas,
                const std::function<void(const ASS_Image*)>& use);

private:
    void set_canvas(Drawing::Canvas canvas);
    void override_styles(Size frame);
    void read(std::string lines);

    std::mutex mutex_;
    SubstationScript::Overrides overrides_;
    Drawing::Canvas canvas_;
    TextHandle<ASS_Library, ass_library_done> library_;
    TextHandle<ASS_Track, ass_free_track> track_;
    TextHandle<ASS_Renderer, ass_renderer_done> renderer_;
};

inline std::int64_t milliseconds_of(Seconds time) {
    return (time * 1000).round();
}

}  // namespace vidlang
