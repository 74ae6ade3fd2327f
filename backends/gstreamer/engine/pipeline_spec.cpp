#include "backends/gstreamer/engine/pipeline_spec.h"

#include <fmt/format.h>

#include "backends/gstreamer/engine/pipeline.h"

namespace vidlang::gst {
namespace {

class Value {
public:
    explicit Value(GType type) { g_value_init(&value_, type); }
    Value(const Value&) = delete;
    Value& operator=(const Value&) = delete;
    ~Value() { g_value_unset(&value_); }
    GValue* get() { return &value_; }

private:
    GValue value_ = G_VALUE_INIT;
};

/// Stores a setting in a value that already has the property's type.
struct Store {
    GValue* target;

    template <class T>
    bool converted(GType type, void (*set)(GValue*, T), T number) const {
        Value given(type);
        set(given.get(), number);
        return g_value_transform(given.get(), target);
    }
    bool operator()(bool on) const { return converted<gboolean>(G_TYPE_BOOLEAN, g_value_set_boolean, on); }
    bool operator()(int number) const { return converted(G_TYPE_INT, g_value_set_int, number); }
    bool operator()(double number) const { return converted(G_TYPE_DOUBLE, g_value_set_double, number); }
    bool operator()(const Caps& caps) const {
        gst_value_set_caps(target, caps.get());
        return true;
    }
    bool operator()(const std::string& text) const {
        if (G_VALUE_HOLDS_STRING(target)) {
            g_value_set_string(target, text.c_str());
            return true;
        }
        return gst_value_deserialize(target, text.c_str());
    }
};

struct Spell {
    template <class Number>
    std::string operator()(Number number) const {
        return fmt::format("{}", number);
    }
    std::string operator()(const std::string& text) const {
        return text.find_first_of(" /:=!") == std::string::npos ? text : '"' + text + '"';
    }
    std::string operator()(const Caps& caps) const {
        std::string text = take_text(gst_caps_to_string(caps.get()));
        for (auto open = text.find("=("); open != std::string::npos; open = text.find("=(", open + 1)) {
            text.erase(open + 1, text.find(')', open) - open);
        }
        std::erase(text, ' ');
        return text;
    }
};

std::string spelled(const Stage& stage) {
    if (stage.factory == "capsfilter") {
        return std::visit(Spell{}, stage.settings.front().value);
    }
    std::string text = stage.factory;
    for (const Setting& setting : stage.settings) {
        text += fmt::format(" {}={}", setting.name, std::visit(Spell{}, setting.value));
    }
    return stage.note.empty() ? text : fmt::format("{} [{}]", text, stage.note);
}

class Listing {
public:
    void add(const PipelineSpec& spec, const std::string& leads_to, const std::string& indent) {
        const std::string junction = spec.inputs.empty() ? "" : fmt::format("join{}", ++junctions_);
        for (const PipelineSpec& input : spec.inputs) {
            add(input, junction, indent);
        }
        std::vector<std::string> chain;
        for (const Stage& stage : spec.stages) {
            for (const PipelineSpec& feeder : stage.feeders ? stage.feeders() : std::vector<PipelineSpec>{}) {
                add(feeder, "", indent + "  ");
            }
            chain.push_back(spelled(stage));
        }
        if (!junction.empty()) {
            chain.front().insert(spec.stages.front().factory.size(), " name=" + junction);
        }
        if (!leads_to.empty()) {
            chain.push_back(leads_to + ".");
        }
        lines_.push_back(fmt::format("{}{}", indent, fmt::join(chain, " ! ")));
    }
    std::string text() const { return fmt::format("{}", fmt::join(lines_, "\n")); }

private:
    std::vector<std::string> lines_;
    int junctions_ = 0;
};

}  // namespace

void Stage::also(Preparation more) {
    prepare = [first = std::move(prepare), more = std::move(more)](Pipeline& pipeline, GstElement* element) {
        if (first) {
            first(pipeline, element);
        }
        more(pipeline, element);
    };
}

void PipelineSpec::for_each_stage(const std::function<void(const Stage&)>& visit) const {
    for (const PipelineSpec& input : inputs) {
        input.for_each_stage(visit);
    }
    for (const Stage& stage : stages) {
        visit(stage);
    }
}

Stage caps_stage(Caps caps) {
    return {"capsfilter", {{"caps", std::move(caps)}}};
}

Stage sink_stage(int ahead) {
    return {.factory = "appsink",
            .settings = {{"max-buffers", ahead}},
            .prepare = [](Pipeline& pipeline, GstElement* sink) { pipeline.pull_from(sink); }};
}

Stage source_stage(std::string note, std::function<Producer()> start) {
    return {.factory = "appsrc",
            .note = std::move(note),
            .prepare = [start = std::move(start)](Pipeline& pipeline, GstElement* source) {
                pipeline.feed(source, start());
            }};
}

void apply(const Setting& setting, GObject* object) {
    const std::string action = fmt::format("set `{}` of {}", setting.name, G_OBJECT_TYPE_NAME(object));
    GParamSpec* property = g_object_class_find_property(G_OBJECT_GET_CLASS(object), setting.name.c_str());
    if (property == nullptr && setting.optional) {
        return;
    }
    require(property != nullptr, action);
    Value value(property->value_type);
    // GLib would ignore a value out of range, with only a warning.
    require(std::visit(Store{value.get()}, setting.value) && !g_param_value_validate(property, value.get()),
            action + " to " + std::visit(Spell{}, setting.value));
    g_object_set_property(object, setting.name.c_str(), value.get());
}

std::string explained(const PipelineSpec& spec) {
    Listing listing;
    listing.add(spec, "", "");
    return listing.text();
}

}  // namespace vidlang::gst
