#pragma once

#include <string>

#include "backends/services/text/handles.h"

namespace vidlang {

/// The installed fonts, set up so that neither the screen nor the locale changes a pixel. Not thread-safe.
class Fonts {
public:
    Fonts();

    PangoContext* context() const { return context_.get(); }
    /// `name` is a family, which may be followed by a style ("Noto Serif Bold Italic"); empty gives the default.
    FontDescription describe(const std::string& name) const;
    bool has(const std::string& name) const;

private:
    bool has_family(const char* family) const;

    TextHandle<PangoFontMap> map_;
    TextHandle<PangoContext> context_;
};

}  // namespace vidlang
