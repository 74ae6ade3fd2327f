#pragma once

#include "backends/api/backend.h"
#include "backends/api/image_reader.h"
#include "backends/api/probe.h"
#include "backends/core/timeline/text_spec.h"

/// The entry points of loadable modules. Each gives a new object that the caller owns, or throws a Fault.
/// A module is never unloaded, because engines leave threads and type registrations behind.
extern "C" {
/// In ffmpeg.so, gst.so and any other back end's NAME.so.
__attribute__((visibility("default"))) vidlang::Backend* vidlang_make_backend();
/// In ffmpeg.so.
__attribute__((visibility("default"))) vidlang::Probe* vidlang_make_probe();
/// In images.so.
__attribute__((visibility("default"))) vidlang::ImageReader* vidlang_make_image_reader();
/// In text.so.
__attribute__((visibility("default"))) vidlang::Typesetter* vidlang_make_typesetter();
}
