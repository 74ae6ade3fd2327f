#include "backends/api/module.h"

#include "backends/gstreamer/render/gst_backend.h"

vidlang::Backend* vidlang_make_backend() {
    return new vidlang::gst::GstBackend();
}
