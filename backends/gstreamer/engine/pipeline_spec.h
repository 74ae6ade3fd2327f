#pragma once

#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "backends/gstreamer/engine/handles.h"

namespace vidlang::gst {

class Pipeline;
struct PipelineSpec;

/// A property's value. A string sets an enumeration or a flag by its nickname, and is never parsed otherwise.
struct Setting {
    std::string name;
    std::variant<bool, int, double, std::string, Caps> value;
    bool optional = false;  ///< An element that lacks the property is left as it is.
};

using Preparation = std::function<void(Pipeline&, GstElement*)>;

/// One element of a pipeline that is yet to be built.
struct Stage {
    std::string factory;
    std::vector<Setting> settings;
    std::string note;  ///< What `prepare` makes it do, for people.
    /// Attaches code to the new element, before it is linked.
    Preparation prepare;
    /// For a demuxer, whose pads come late: makes the test that is put to each pad, until one passes and is linked.
    std::function<std::function<bool(GstPad*)>()> chooser;
    /// For an `appsrc`: the pipelines whose output it is fed with.
    std::function<std::vector<PipelineSpec>()> feeders;

    /// Adds to `prepare`.
    void also(Preparation more);
};

/// A chain of stages, with other chains leading into its first. What runs and what is explained both come from this.
struct PipelineSpec {
    std::vector<PipelineSpec> inputs;
    std::vector<Stage> stages;

    void add(Stage stage) { stages.push_back(std::move(stage)); }
    /// Visits its inputs' stages and then its own, but not their feeders.
    void for_each_stage(const std::function<void(const Stage&)>& visit) const;
};

Stage caps_stage(Caps caps);
/// Where `Pipeline::pull` takes samples from. Up to `ahead` are made before they are asked for.
Stage sink_stage(int ahead);
/// Gives the next sample, on a streaming thread, or an empty one at the end.
using Producer = std::function<Sample()>;
/// A source that calls on its producer whenever the pipeline wants more. `start` runs once for each pipeline built.
Stage source_stage(std::string note, std::function<Producer()> start);

void apply(const Setting& setting, GObject* object);

/// The pipeline and its feeders in the notation of `gst-launch`, one chain a line.
std::string explained(const PipelineSpec& spec);

}  // namespace vidlang::gst
