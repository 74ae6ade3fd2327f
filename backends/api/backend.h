#pragma once

#include <exception>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "backends/core/cache/cache.h"
#include "backends/core/schedule/schedule.h"

namespace vidlang {

/// Thrown by a render that was asked to stop.
class Interrupted : public std::exception {
public:
    const char* what() const noexcept override { return "interrupted"; }
};

enum class RenderWarning { damaged_source, clipping };

/// Hears from a render, on any of its threads, so it must be thread-safe.
class RenderObserver {
public:
    virtual ~RenderObserver() = default;
    /// The share of this render that is done, from 0 to 1.
    virtual void progress(double done) = 0;
    virtual void warn(RenderWarning kind, const std::string& message, const std::string& hint) = 0;
    /// Polled several times a second. Once it is true, the render throws `Interrupted`.
    virtual bool stop_requested() = 0;
};

struct RenderSettings {
    const Cache* cache = nullptr;  ///< Null for none.
    int jobs = 0;                  ///< Chunks to encode at once; 0 chooses from the cores.
};

/// What an engine will run, in its own notation, for people to read.
struct EngineStep {
    std::string title;  ///< Such as "segment 3", "sound" or "output".
    std::string text;
};

/// Turns plans into files. It knows the primitives and nothing of the language. Every failure is a Fault.
class Backend {
public:
    virtual ~Backend() = default;

    /// The engine and its version: "FFmpeg 5.1.6".
    virtual std::string engine() const = 0;
    /// Throws an `unsupported` Fault, which names what is missing, if this plan cannot be rendered here.
    virtual void check(const RenderPlan& plan) = 0;
    /// What it will do otherwise than a plan that it accepts asks for.
    virtual std::vector<ExportWarning> warnings(const RenderPlan& /*plan*/) { return {}; }
    /// An encoder on this machine's hardware that starts with the plan's video settings; empty if there is none.
    virtual std::string hardware_encoder(const RenderPlan& /*plan*/) { return ""; }
    virtual std::vector<EngineStep> explain(const RenderPlan& plan) = 0;
    /// What `render` would encode, reuse and copy. Writes nothing.
    virtual Schedule schedule(const RenderPlan& plan, const RenderSettings& settings) = 0;
    /// Takes work that covers that length of media, and runs it under an observer.
    using WorkRunner = std::function<void(Seconds, const std::function<void(RenderObserver&)>&)>;
    /// May do once, into the cache, what the renders of these plans would each repeat. A Fault does them no harm.
    virtual void share_work(const std::vector<const RenderPlan*>& /*plans*/, const RenderSettings& /*settings*/,
                            const WorkRunner& /*run*/) {}
    /// Writes the whole file to `file`, whose name says nothing about its format. The caller creates its folder,
    /// renames it on success, and removes it on failure. For HLS it is one transport stream, which the caller splits.
    /// For a sequence it is an empty folder, in which each frame is named by its plain number.
    virtual void render(const RenderPlan& plan, const std::filesystem::path& file, const RenderSettings& settings,
                        RenderObserver& observer) = 0;
    /// Encodes the missing entries of `share_of(schedule, shard)` into the cache, and pins the schedule's keys until
    /// a `render` has used them. A back end without a cache throws an `unsupported` Fault.
    virtual void render_shard(const RenderPlan& plan, Shard shard, const RenderSettings& settings,
                              RenderObserver& observer) = 0;
};

}  // namespace vidlang
