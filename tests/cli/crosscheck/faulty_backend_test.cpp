#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/cli/crosscheck/arena.h"
#include "tests/support/fixtures.h"

namespace vidlang::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::IsEmpty;

using Mistake = std::function<void(RenderPlan&)>;

/// A real back end that is handed a slightly wrong plan.
class FaultyBackend : public Backend {
public:
    FaultyBackend(Backend& real, Mistake mistake) : real_(real), mistake_(std::move(mistake)) {}

    std::string engine() const override { return real_.engine(); }
    void check(const RenderPlan& plan) override {
        if (plan.encoding.container == Container::gif) {
            throw Fault(FaultKind::unsupported, "no GIFs here");
        }
    }
    std::vector<EngineStep> explain(const RenderPlan& plan) override { return real_.explain(plan); }
    Schedule schedule(const RenderPlan& plan, const RenderSettings& settings) override {
        return real_.schedule(plan, settings);
    }
    void render(const RenderPlan& plan, const Path& file, const RenderSettings& settings,
                RenderObserver& observer) override {
        RenderPlan wrong = plan;
        mistake_(wrong);
        real_.render(wrong, file, settings, observer);
    }
    void render_shard(const RenderPlan& plan, Shard shard, const RenderSettings& settings,
                      RenderObserver& observer) override {
        real_.render_shard(plan, shard, settings, observer);
    }

private:
    Backend& real_;
    Mistake mistake_;
};

Arena::Result with_mistake(const Mistake& mistake, const std::string& output = "out.mp4",
                           const Path& clip = numbered_clip()) {
    Arena arena;
    const Contender honest = arena.contender("ffmpeg");
    FaultyBackend faulty(*honest.backend, mistake);
    return arena.compare(fmt::format(R"(open "{}" |> cut 0.2 0.8 |> export "{}")", clip.string(), output),
                         {honest, {"faulty", &faulty}});
}

Mistake frames_later(int frames) {
    return [=](RenderPlan& plan) {
        RecipePtr& recipe = plan.picture->segments.at(0).recipe;
        recipe = advanced(recipe, -frames);
    };
}

Mistake graded(Adjustment adjustment) {
    return [=](RenderPlan& plan) {
        RecipePtr& recipe = plan.picture->segments.at(0).recipe;
        recipe = make_recipe(primitive::Grade{{adjustment}}, {recipe}, recipe->size, false);
    };
}

Mistake amplified(double gain) {
    return [=](RenderPlan& plan) { plan.sound->strands.at(0).envelopes.push_back({{{0, gain}}}); };
}

TEST(Crosscheck, AcceptsAnotherEncodingOfTheSameFrames) {
    const Arena::Result result = with_mistake([](RenderPlan& plan) {
        plan.encoding.copy_veto = "to differ";
        plan.encoding.preset = 0;
        plan.encoding.sound_bitrate = 64;
    });
    EXPECT_THAT(result.objections, IsEmpty());
    EXPECT_THAT(result.tables, testing::ContainsRegex("faulty +18 +28800 .* dB at .*\n  agree\n"));
}

TEST(Crosscheck, CatchesABackEndThatIsOneFrameLate) {
    EXPECT_THAT(with_mistake(frames_later(1)).objections, Contains(HasSubstr("faulty is a frame behind ffmpeg")));
}

TEST(Crosscheck, CatchesABackEndThatIsOneFrameEarly) {
    EXPECT_THAT(with_mistake(frames_later(-1)).objections, Contains(HasSubstr("faulty is a frame ahead of ffmpeg")));
}

TEST(Crosscheck, CatchesALateFrameThatThePsnrWouldLetPass) {
    const Path faint = numbered_clip({.filter = "lutyuv=y=val/16+100"});
    EXPECT_THAT(with_mistake(frames_later(1), "out.mp4", faint).objections,
                testing::AllOf(Contains(HasSubstr("a frame behind")), testing::Not(Contains(HasSubstr("PSNR")))));
}

TEST(Crosscheck, CatchesAWrongColour) {
    EXPECT_THAT(with_mistake(graded({Adjustment::Kind::hue, 8})).objections, Contains(HasSubstr("another colour")));
}

TEST(Crosscheck, CatchesAWrongGain) {
    EXPECT_THAT(with_mistake(amplified(1.15)).objections, Contains(HasSubstr("another sound level")));
    EXPECT_THAT(with_mistake(amplified(1.07), "out.wav").objections, Contains(HasSubstr("another sound level")));
}

TEST(Crosscheck, CatchesSoundThatIsLate) {
    const auto late = [](RenderPlan& plan) {
        std::get<voice::Recording>(plan.sound->strands.at(0).voice).first -= 240;
    };
    EXPECT_THAT(with_mistake(late, "out.wav", sound_clip({.sound = "random(0)-0.5"})).objections,
                Contains(HasSubstr("another waveform")));
}

TEST(Crosscheck, CatchesAMissingFrame) {
    const auto shorten = [](RenderPlan& plan) { plan.picture->segments.back().frames.end = --plan.picture->frames; };
    EXPECT_THAT(with_mistake(shorten).objections, Contains("faulty has 17 frames, not 18"));
}

TEST(Crosscheck, CatchesAMissingSample) {
    const auto shorten = [](RenderPlan& plan) { plan.sound->strands.back().samples.end = --plan.sound->samples; };
    EXPECT_THAT(with_mistake(shorten, "out.wav").objections, Contains("faulty has 28799 samples, not 28800"));
}

TEST(Crosscheck, ObjectsToARenderThatFails) {
    const auto fail = [](RenderPlan& /*plan*/) { throw Fault(FaultKind::engine_failure, "out of film"); };
    EXPECT_THAT(with_mistake(fail).objections, Contains("faulty failed: out of film"));
}

TEST(Crosscheck, ReportsARefusalAsSuch) {
    const Arena::Result result = with_mistake({}, "out.gif");
    EXPECT_THAT(result.objections, IsEmpty());
    EXPECT_THAT(result.tables, testing::ContainsRegex("faulty +refused: no GIFs here\n  not compared"));
}

}  // namespace
}  // namespace vidlang::test
