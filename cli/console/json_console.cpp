#include <cmath>

#include <nlohmann/json.hpp>

#include "ast/source/diagnostic_output.h"
#include "cli/console/console.h"
#include "cli/console/streams.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

Json thousandths(std::optional<double> value) {
    return value ? Json(std::round(*value * 1000) / 1000) : Json();
}

void write_event(const char* name, const Json& fields) {
    Json event{{"version", 1}, {"event", name}};
    event.update(fields);
    // File names need not be UTF-8.
    write_message(event.dump(-1, ' ', false, Json::error_handler_t::replace) + '\n');
}

class JsonConsole : public Console {
    void show_diagnostic(const Diagnostic& diagnostic, const SourceSet& sources) override {
        write_event("diagnostic", Json::parse(render_json({&diagnostic, 1}, sources)).at("diagnostics").at(0));
    }

    void show_note(const std::string& message) override { write_event("note", {{"message", message}}); }

    void show_progress(const Work& work, const Pace& pace) override {
        write_event("progress", {{"file", work.name},
                                 {"number", work.number},
                                 {"count", work.count},
                                 {"done", thousandths(pace.done)},
                                 {"elapsed", thousandths(pace.elapsed)},
                                 {"speed", thousandths(pace.speed)},
                                 {"left", thousandths(pace.seconds_left)}});
    }

    void show_written(const RenderPlan& plan, std::uintmax_t bytes, double elapsed) override {
        write_event("written", {{"file", plan.path.string()},
                                {"length", thousandths(plan.length.to_double())},
                                {"bytes", bytes},
                                {"elapsed", thousandths(elapsed)}});
    }

    void show_summary(std::size_t written, const std::vector<std::string>& failed) override {
        write_event("summary", {{"written", written}, {"failed", failed}});
    }
};

}  // namespace

std::unique_ptr<Console> json_console() {
    return std::make_unique<JsonConsole>();
}

}  // namespace vidlang
