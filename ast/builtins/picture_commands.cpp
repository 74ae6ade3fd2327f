#include <fmt/format.h>

#include "ast/builtins/catalogue.h"
#include "ast/builtins/effect_commands.h"
#include "ast/data/cube_file.h"
#include "backends/core/base/digest.h"
#include "backends/core/base/limits.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/effects/catalogue.h"
#include "backends/core/native/native_chains.h"
#include "backends/core/planner/planner.h"
#include "backends/services/analysis/steadying.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_shot = 1000;

std::shared_ptr<const Lut> lut_of(const Invocation& call) {
    const std::string path = call.string("path");
    const std::string bytes = call.runtime().read_file(path, max_data_bytes + 1);
    if (bytes.size() > max_data_bytes) {
        call.fail(Code::limit, "path",
                  fmt::format("\"{}\" is over the limit of {} MB for a LUT", path, max_data_bytes >> 20U));
    }
    try {
        auto lut = std::make_shared<Lut>(read_cube(bytes));
        lut->label = string_literal(path);
        lut->fingerprint = digest(bytes);
        return lut;
    } catch (const CubeError& error) {
        call.fail(error.code(), "path", fmt::format("\"{}\", line {}: {}", path, error.line(), error.what()),
                  error.hint());
    }
}

Value run_lut(Invocation& call) {
    std::shared_ptr<const EffectTable>& table = call.runtime().table_from(call.string("path"));
    if (!table) {
        table = lut_of(call);
    }
    return edit::apply(call.input(), effects::lut, effect_arguments(call, effects::lut), table);
}

Value run_stabilize(Invocation& call) {
    const Media& clip = call.input();
    clip.needed_video();
    SteadyingRule rule;
    rule.smoothing = call.has("smoothing") ? call.number("smoothing").to_double() : rule.smoothing;
    rule.most_zoom = call.has("zoom") ? call.number("zoom").to_double() : rule.most_zoom;
    MediaServices& services = call.runtime().services();
    op::Stabilize step;
    for (const ShotFrames& shot :
         shots_shown(plan_frames(clip, [&]() -> Typesetter& { return services.typesetter(); }))) {
        call.runtime().spend(steps_per_shot + static_cast<std::size_t>(shot.frames.count()));
        step.shots.push_back(
            std::make_shared<SteadiedShot>(steadied(shot, services.camera_motion(motion_plan(shot)), rule)));
    }
    if (step.shots.empty()) {
        call.warn(Code::no_effect, fmt::format("{} shows no moving footage to steady", clip.described()));
        return clip;
    }
    return edit::stabilize(clip, std::move(step));
}

NativeChain chain_of(const Invocation& call, std::string_view engine, NativeChain (*read)(std::string_view)) {
    try {
        return call.has(engine) ? read(call.text(engine)) : NativeChain();
    } catch (const Fault& fault) {
        call.fail(fault.kind() == FaultKind::limit ? Code::limit : Code::out_of_range, engine, fault.what(),
                  fault.hint());
    }
}

Value run_native(Invocation& call) {
    auto chains = std::make_shared<NativeChains>();
    chains->ffmpeg = chain_of(call, "ffmpeg", read_ffmpeg_chain);
    chains->gst = chain_of(call, "gst", read_gst_chain);
    if (chains->ffmpeg.empty() && chains->gst.empty()) {
        call.fail(Code::argument_count, {}, "'native' needs a chain in 'ffmpeg:', in 'gst:' or in both",
                  R"(for example: native ffmpeg: "vignette")");
    }
    chains->line = call.origin().line;
    chains->label = fmt::format("ffmpeg: {} gst: {}", string_literal(call.optional_string("ffmpeg").value_or("")),
                                string_literal(call.optional_string("gst").value_or("")));
    chains->fingerprint = chains->label;
    // Without the time, a still is filtered once, and a trimmed clip keeps its cached chunks.
    const Seconds end = limits::length_hours * 3600;
    const Curve time = reads_time(chains->ffmpeg) ? Curve({{0, 0}, {end, end.to_double()}}) : Curve(0);
    return edit::apply(call.input(), effects::native, {time}, std::move(chains));
}

/// A command for an effect whose own arguments the script does not give.
Command command_with_options(const Effect& effect, std::vector<Parameter> options, Value (*run)(Invocation&)) {
    Command command = command_for(effect);
    command.parameters = {any_video()};
    command.options = std::move(options);
    command.run = run;
    return command;
}

}  // namespace

std::vector<Command> picture_commands() {
    Command lut = command_for(effects::lut);
    lut.parameters.push_back({"path", Takes::string, "the `.cube` file"});
    lut.run = run_lut;
    return {
        lut,
        command_with_options(
            effects::stabilize,
            {{"smoothing", Takes::number, "the seconds over which the camera's path is smoothed; 0.5 by default",
              Bounds::between(Rational(1, 20), 10)},
             {"zoom", Takes::number, "the most that a shot may be magnified; 1.15 by default",
              Bounds::between(Rational(101, 100), 2)}},
            run_stabilize),
        command_with_options(effects::native,
                             {{"ffmpeg", Takes::literal, "filters as for `ffmpeg -vf`"},
                              {"gst", Takes::literal, "elements as for `gst-launch-1.0`"}},
                             run_native),
    };
}

}  // namespace vidlang
