#pragma once

#include <string>

#include "ast/source/diagnostics.h"
#include "backends/api/media_services.h"
#include "backends/core/base/disk.h"
#include "backends/core/plan/encoding.h"
#include "backends/core/timeline/media.h"

namespace vidlang {

/// One file that a script wants written. It has passed `check_export`.
struct Export {
    Span span;
    Media media;
    /// As the script spelled it, with `{name}` and `{i}` filled in.
    std::filesystem::path path;
    ExportOptions options;
    /// `Host::render_now` has written it already.
    bool is_rendered = false;
};

/// A text file that a script wants written.
struct TextFile {
    Span span;
    std::filesystem::path path;
    std::string text;
};

/// The world outside a script. As it stands, it prints nothing, reads no media and renders nothing.
/// Its methods are called on another thread, while the caller of `run_script` waits. What they throw, other than a
/// Fault, ends the run and reaches that caller.
class Host {
public:
    virtual ~Host() = default;

    /// Null checks the script without media: what depends on a file stays unknown, and the rest is still evaluated.
    virtual MediaServices* services() { return nullptr; }
    virtual Disk& disk() { return disk_; }
    /// One line of `print`, without its line break. Nothing is printed once an error is known.
    virtual void print(const std::string& /*line*/) {}
    /// The script opens a file that an earlier export writes. Gives true after rendering it, or false to let the
    /// exported media stand in for the file. A Fault is reported at the export; warnings go to `diagnostics`.
    virtual bool render_now(const Export& /*request*/, Diagnostics& /*diagnostics*/) { return false; }
    /// Called every few milliseconds of evaluation, so that a host can throw to stop it.
    virtual void poll() {}

private:
    LocalDisk disk_;
};

}  // namespace vidlang
