#include <fmt/format.h>
#include <gmock/gmock.h>

#include "backends/core/effects/catalogue.h"
#include "tests/cli/crosscheck/in_process_crosscheck.h"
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

InProcessCrosscheck::Result with_mistake(const Mistake& mistake, const std::string& output = "out.mp4",
                                         const Path& clip = numbered_clip()) {
    InProcessCrosscheck checker;
    const NamedBackend honest = checker.candidate("ffmpeg");
    FaultyBackend faulty(*honest.backend, mistake);
    return checker.compare(fmt::format(R"(open "{}" |> cut 0.2 0.8 |> export "{}")", clip.string(), output),
                           {honest, {"faulty", &faulty}});
}

TEST(Crosscheck, FindsAMistakeInAnyStreamOrTag) {
    InProcessCrosscheck checker;
    const NamedBackend honest = checker.candidate("ffmpeg");
    FaultyBackend faulty(*honest.backend, [](RenderPlan& plan) {
        std::get<AudioPlan>(plan.streams.back()).clips.at(0).envelopes.push_back({{{0, 0.5}}});
        plan.side.audio_labels.back().language = "fra";
        plan.side.subtitles.at(0).cues.at(0).to += Seconds(1, 100);
        plan.side.chapters.at(0).runs.at(0).text = "B";
        plan.side.tags.clear();
    });
    const Path cues = ffmpeg_fixture(words("-f srt -i -"), ".srt", "1\n00:00:00,150 --> 00:00:00,450\nHello\n");
    const std::string script = fmt::format(R"(open "{}" |> track (tone 900 1) |> subtitles "{}" burn: false
                                              |> chapter "A" |> tag "title" "T" |> export "o.mkv")",
                                           numbered_clip().string(), cues.string());
    const std::vector<std::string> found = checker.compare(script, {honest, {"faulty", &faulty}}).disagreements;
    for (const char* part :
         {"in audio track 1", "labels audio track 1", "other cues", "other chapters", "lacks the tag"}) {
        EXPECT_THAT(found, Contains(HasSubstr(part)));
    }
    EXPECT_THAT(found, testing::Each(testing::StartsWith("faulty ")));
}

Mistake frames_later(int frames) {
    return [=](RenderPlan& plan) {
        FrameGraphPtr& graph = std::get<VideoPlan>(plan.streams.front()).segments.at(0).graph;
        graph = advanced(graph, -frames);
    };
}

Mistake graded(const EffectStep& step) {
    return [=](RenderPlan& plan) {
        FrameGraphPtr& graph = std::get<VideoPlan>(plan.streams.front()).segments.at(0).graph;
        graph = make_graph(primitive::Effect{{step}}, {graph}, graph->size, graph->format);
    };
}

Mistake amplified(double gain) {
    return [=](RenderPlan& plan) {
        std::get<AudioPlan>(plan.streams.back()).clips.at(0).envelopes.push_back({{{0, gain}}});
    };
}

TEST(Crosscheck, AcceptsAnotherEncodingOfTheSameFrames) {
    const InProcessCrosscheck::Result result = with_mistake([](RenderPlan& plan) {
        plan.encoding.copy_veto = "to differ";
        plan.encoding.preset = 0;
        plan.encoding.draft = true;
    });
    EXPECT_THAT(result.disagreements, IsEmpty());
    EXPECT_THAT(result.tables, testing::ContainsRegex("faulty +18 +28800 .* dB at .*\n  agree\n"));
}

TEST(Crosscheck, CatchesABackEndThatIsOneFrameLate) {
    EXPECT_THAT(with_mistake(frames_later(1)).disagreements, Contains(HasSubstr("faulty is a frame behind ffmpeg")));
}

TEST(Crosscheck, CatchesABackEndThatIsOneFrameEarly) {
    EXPECT_THAT(with_mistake(frames_later(-1)).disagreements, Contains(HasSubstr("faulty is a frame ahead of ffmpeg")));
}

TEST(Crosscheck, CatchesALateFrameThatThePsnrWouldLetPass) {
    const Path faint = numbered_clip({.filter = "lutyuv=y=val/16+100"});
    EXPECT_THAT(with_mistake(frames_later(1), "out.mp4", faint).disagreements,
                testing::AllOf(Contains(HasSubstr("a frame behind")), testing::Not(Contains(HasSubstr("PSNR")))));
}

TEST(Crosscheck, CatchesAWrongColour) {
    EXPECT_THAT(with_mistake(graded({&effects::hue, {{8}}})).disagreements, Contains(HasSubstr("another colour")));
}

TEST(Crosscheck, CatchesAFileThatIsFarTooLarge) {
    const Path grainy = numbered_clip({.audio = "", .filter = "noise=alls=8:allf=t"});
    EXPECT_THAT(with_mistake([](RenderPlan& plan) { plan.encoding.crf = 0; }, "out.webm", grainy).disagreements,
                Contains(HasSubstr("bytes where ffmpeg writes")));
}

TEST(Crosscheck, CatchesAWrongGain) {
    EXPECT_THAT(with_mistake(amplified(1.15)).disagreements, Contains(HasSubstr("another audio level")));
    EXPECT_THAT(with_mistake(amplified(1.07), "out.wav").disagreements, Contains(HasSubstr("another audio level")));
}

TEST(Crosscheck, CatchesAudioThatIsLate) {
    const auto late = [](RenderPlan& plan) {
        std::get<audio_source::Recording>(std::get<AudioPlan>(plan.streams.back()).clips.at(0).source).first -= 240;
    };
    EXPECT_THAT(with_mistake(late, "out.wav", audio_clip({.audio = "random(0)-0.5"})).disagreements,
                Contains(HasSubstr("another waveform")));
}

TEST(Crosscheck, CatchesAMissingFrame) {
    const auto shorten = [](RenderPlan& plan) {
        std::get<VideoPlan>(plan.streams.front()).segments.back().frames.end =
            --std::get<VideoPlan>(plan.streams.front()).frames;
    };
    EXPECT_THAT(with_mistake(shorten).disagreements, Contains("faulty has 17 frames, not 18"));
}

TEST(Crosscheck, CatchesAMissingSample) {
    const auto shorten = [](RenderPlan& plan) {
        std::get<AudioPlan>(plan.streams.back()).clips.back().samples.end =
            --std::get<AudioPlan>(plan.streams.back()).samples;
    };
    EXPECT_THAT(with_mistake(shorten, "out.wav").disagreements, Contains("faulty has 28799 samples, not 28800"));
}

TEST(Crosscheck, ObjectsToARenderThatFails) {
    const auto fail = [](RenderPlan& /*plan*/) { throw Fault(FaultKind::engine_failure, "out of film"); };
    EXPECT_THAT(with_mistake(fail).disagreements, Contains("faulty failed: out of film"));
}

TEST(Crosscheck, ReportsARefusalAsSuch) {
    const InProcessCrosscheck::Result result = with_mistake({}, "out.gif");
    EXPECT_THAT(result.disagreements, IsEmpty());
    EXPECT_THAT(result.tables, testing::ContainsRegex("faulty +refused: no GIFs here\n  not compared"));
}

}  // namespace
}  // namespace vidlang::test
