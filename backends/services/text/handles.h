#pragma once

#include <memory>

#include <pango/pangocairo.h>

namespace vidlang {

template <auto release>
struct ReleaseWith {
    void operator()(auto* handle) const { release(handle); }
};

template <class Handle, auto release = g_object_unref>
using TextHandle = std::unique_ptr<Handle, ReleaseWith<release>>;

using FontDescription = TextHandle<PangoFontDescription, pango_font_description_free>;

}  // namespace vidlang
