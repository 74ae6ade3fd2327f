#include "tests/cli/cli_test.h"

namespace vidlang::test {
namespace {

using Usage = CommandLine;

TEST_F(Usage, VersionIsOneLine) {
    const Outcome outcome = work.vidlang({"--version"});
    EXPECT_TRUE(ends(outcome, 0));
    EXPECT_EQ(outcome.out, "vidlang " VIDLANG_VERSION "\n");
}

TEST_F(Usage, HelpLoadsNoEngine) {
    const Outcome outcome = work.vidlang({"--help"}, {.environment = {{"LD_DEBUG", "files"}}});
    EXPECT_TRUE(says(outcome.out, "--backend"));
    EXPECT_TRUE(ends(outcome, 0, "libc.so"));
    for (const char* heavy : {"libav", "libgst", "libpango", "libssl"}) {
        EXPECT_FALSE(says(outcome.err, heavy));
    }
}

TEST_F(Usage, NoArgumentsShowTheHelpAndFail) {
    EXPECT_TRUE(ends(work.vidlang({}), 2, "Usage: vidlang"));
}

TEST_F(Usage, HelpListsTheLanguagesCommands) {
    EXPECT_TRUE(says(work.vidlang({"help"}).out, "trackline"));
}

TEST_F(Usage, HelpExplainsACommand) {
    EXPECT_TRUE(says(work.vidlang({"help", "crossfade"}).out, "style"));
}

TEST_F(Usage, HelpKnowsTopicsAndOtherToolsWords) {
    EXPECT_TRUE(says(work.vidlang({"help"}).out, "\n  keyframes "));
    EXPECT_TRUE(says(work.vidlang({"help", "time"}).out, "1:30"));
    EXPECT_TRUE(says(work.vidlang({"help", "lut3d"}).out, "clip |> lut path"));
    EXPECT_TRUE(ends(work.vidlang({"help", "keyframs"}), 2, "did you mean 'keyframes'"));
}

TEST_F(Usage, HelpExplainsASubcommand) {
    EXPECT_TRUE(says(work.vidlang({"help", "check"}).out, "--no-media"));
}

TEST_F(Usage, OptionsMayComeBeforeTheSubcommand) {
    work.write("check/s.vl", beep);
    EXPECT_TRUE(ends(work.vidlang(words("-C check check s.vl")), 0));
    EXPECT_FALSE(work.has("check/o.wav"));
}

TEST_F(Usage, TheBackendOptionWinsOverItsVariable) {
    const Launch launch{.environment = {{"VIDLANG_BACKEND", "vlc"}}};
    EXPECT_TRUE(ends(work.attempt("print 1", {}, launch), 2, "no back end 'vlc'"));
    EXPECT_TRUE(ends(work.attempt("print 1", {"--backend=ffmpeg"}, launch), 0));
}

TEST_F(Usage, AWrongCommandLineEndsWithStatusTwo) {
    work.write("s.vl", "n := 1");
    const std::map<std::string, std::string> mistakes{
        {"run", "a script is needed"},
        {"run s.vl t.vl", "unexpected argument 't.vl'"},
        {"s.vl -e 1", "unexpected argument 's.vl'"},
        {"s.vl --drafts", "did you mean '--draft'"},
        {"s.vl --dr", "unknown option '--dr'"},
        {"chekc s.vl", "did you mean 'check'"},
        {"s.vl --backend", "'--backend' is missing"},
        {"s.vl --backend=../modules/ffmpeg", "this installation has: ffmpeg"},
        {"s.vl --progress=bar", "one of auto, json, none"},
        {"s.vl --jobs 0", "--jobs takes a whole number"},
        {"s.vl --jobs 2x", "--jobs takes a whole number"},
        {"s.vl --cache-size 5X", "--cache-size takes a size"},
        {"s.vl --cache-size=-1", "--cache-size takes a size"},
        {"s.vl --set n", "NAME=VALUE"},
        {"s.vl --set n=soon", "[bad-setting]"},
        {"s.vl --set m=1", "[bad-setting]"},
        {"s.vl -C nowhere", "cannot enter the folder \"nowhere\""},
        {"s.vl --shard 0/2", "K from 1 to N"},
        {"s.vl --shard 3/2", "K from 1 to N"},
        {"s.vl --shard 2", "K from 1 to N"},
        {"s.vl --shard 1/2 --no-cache", "works through the cache"},
        {"s.vl --expect 1", "needs --shard"},
        {"farm s.vl --tasks 0", "--tasks takes a whole number"},
        {"farm s.vl --no-cache", "works through the cache"},
        {"cache", "info or clear"},
        {"info", "a media file is needed"},
        {"help volum", "did you mean 'volume'"},
    };
    for (const auto& [line, message] : mistakes) {
        EXPECT_TRUE(ends(work.vidlang(words(line)), 2, message)) << line;
    }
}

}  // namespace
}  // namespace vidlang::test
