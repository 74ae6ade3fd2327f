#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>

#include "backends/api/loader/modules.h"
#include "cli/preview/page_data/page_timeline.h"

namespace vidlang {

/// Makes what the page asks for while it draws an edit. A name holds only an edit's name or a source's key, and
/// numbers:
///
///     EDIT.still.FRAME.jpg        A frame of the edit at its full size.
///     EDIT.cues.json              See `cues_json`.
///     EDIT.copying.json           See `copying_json`.
///     KEY.frame.FRAME.jpg         A small frame of a source.
///     KEY.peaks.STREAM.MINUTE.bin A byte for each 10 ms of a source's audio: 255 times the square root of its peak.
///
/// Thread-safe. The kinds of work do not wait for each other.
class PageMedia {
public:
    struct Edit {
        /// With only the streams that the page shows.
        Export shown;
        /// As the script asked for it. Nothing for a whole source.
        std::optional<Export> exported;
        SourcesById sources;
    };

    PageMedia(Modules& modules, std::string backend) : modules_(modules), backend_(std::move(backend)) {}

    void add(const std::string& name, Edit edit);
    void remove(const std::string& name);

    /// Nothing for a name that belongs to no edit that is added. Throws Faults.
    std::optional<std::string> make(const std::string& name);
    /// Makes this edit's still at the frame that the page asked for last, which it is about to ask for again.
    void prepare_still(const std::string& edit_name);

private:
    /// Keeps its decoders, and the last image that it made.
    struct Images {
        std::mutex mutex;
        std::unique_ptr<StillRenderer> renderer;
        std::string name;
        std::string bytes;
    };

    std::shared_ptr<const Edit> find_edit(const std::string& name);
    SourcePtr find_source(const std::string& key);
    std::optional<std::string> still(const std::string& edit_name, std::int64_t frame);
    std::optional<std::string> source_frame(const std::string& key, std::int64_t frame);
    std::optional<std::string> image(Images& images, const std::string& owner, Export request, std::int64_t frame);
    std::optional<std::string> peaks(const std::string& key, std::int64_t stream, std::int64_t minute);
    std::optional<std::string> copying(const std::string& edit_name);
    RenderPlan plan(const Export& request);

    Modules& modules_;
    std::string backend_;

    std::mutex mutex_;
    std::map<std::string, std::shared_ptr<const Edit>> edits_;
    std::optional<std::int64_t> last_still_;

    Images stills_;
    Images source_frames_;
    std::mutex copying_mutex_;
};

}  // namespace vidlang
