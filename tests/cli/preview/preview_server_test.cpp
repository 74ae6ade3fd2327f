#include <cmath>
#include <csignal>

#include <gmock/gmock.h>
#include <httplib.h>
#include <nlohmann/json.hpp>

#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/running_preview.h"

namespace vidlang::test {
namespace {

using nlohmann::json;

class PreviewServer : public testing::Test {
protected:
    void start(const std::string& script = "open \"a.mp4\" |> export \"out.mp4\"") {
        work.add("a.mp4", numbered_clip());
        work.write("script.vl", script);
        serve("script.vl");
    }

    void serve(const std::string& file) {
        preview.emplace(work, file);
        client.emplace("127.0.0.1", preview->port());
    }

    httplib::Response get(const std::string& path, const httplib::Headers& headers = {}) {
        const httplib::Result result = client->Get(path, headers);
        if (!result) {
            throw std::runtime_error("no answer to " + path);
        }
        return *result;
    }

    json state_when(const std::function<bool(const json&)>& condition) {
        json state;
        const auto holds = [&] {
            state = json::parse(get("/state").body)["state"];
            return state["working"] == false && condition(state);
        };
        if (!eventually(holds)) {
            throw std::runtime_error("the state stayed " + state.dump());
        }
        return state;
    }

    /// The address of the first draft other than `old`.
    std::string draft(const std::string& old = "/draft/.mp4") {
        const auto address = [](const json& state) { return "/draft/" + state["draft"].get<std::string>() + ".mp4"; };
        return address(state_when([&](const json& state) { return address(state) != old; }));
    }

    std::vector<int> frames_of(const std::string& address) {
        const TempFolder folder;
        return watch(folder.write("draft.mp4", get(address).body)).numbers();
    }

    /// A part of the edit whose draft has that address.
    static std::string part_of(const std::string& address, const std::string& part) {
        return address.substr(0, address.rfind('.') + 1) + part;
    }

    DecodedVideo image_at(const std::string& address) {
        const TempFolder folder;
        return watch(folder.write("image.jpg", get(address).body));
    }

    WorkFolder work;
    std::optional<RunningPreview> preview;
    std::optional<httplib::Client> client;
};

TEST_F(PreviewServer, AnswersRangeRequests) {
    start();
    const std::string address = draft();
    const std::string whole = get(address).body;
    EXPECT_EQ(get(address, {{"Range", "bytes=4-7"}}).status, 206);
    EXPECT_EQ(get(address, {{"Range", "bytes=4-7"}}).body, "ftyp");
    EXPECT_EQ(get(address, {{"Range", "bytes=-9"}}).body, whole.substr(whole.size() - 9));
    EXPECT_EQ(get(address, {{"Range", "bytes=9-99999999"}}).body, whole.substr(9));
    EXPECT_EQ(get(address, {{"Range", "bytes=99999999-"}}).status, 416);
    EXPECT_EQ(get("/", {{"Range", "bytes=9-99999999"}}).body, get("/").body);
}

TEST_F(PreviewServer, ServesOnlyItsDraftAndItsPage) {
    start();
    EXPECT_THAT(get("/").body, testing::HasSubstr("<video"));
    for (const char* path : {"/script.vl", "/a.mp4", "/draft/", "/draft/../script.vl", "/draft/%2e%2e/a.mp4"}) {
        EXPECT_EQ(get(path).status, 404) << path;
    }
}

TEST_F(PreviewServer, GivesStillsFramesPeaksAndCopyingOfWhatTheScriptUsesAlone) {
    work.add("b.mp4", numbered_clip({.width = 768, .height = 432, .audio = during(sine(440), 0.5, 1)}));
    start("open \"b.mp4\" |> cut 0.2 |> export \"out.mp4\"");
    const std::string address = draft();
    const json timeline = json::parse(get(part_of(address, "json")).body);
    const std::string source = "/draft/" + timeline["sources"].front()["key"].get<std::string>();

    for (const int frame : {9, 2}) {
        const DecodedVideo still = image_at(part_of(address, "still." + std::to_string(frame) + ".jpg"));
        EXPECT_THAT(still.numbers(), testing::ElementsAre(6 + frame));
        EXPECT_EQ(still.size(), "768x432");
    }
    EXPECT_THAT(image_at(source + ".frame.21.jpg").numbers(), testing::ElementsAre(21));
    const json state = state_when([](const json& /*state*/) { return true; });
    EXPECT_EQ(state["thumbnails"], json::array({timeline["lanes"][0]["clips"][0]["thumbnail"]}));
    EXPECT_THAT(image_at("/draft/" + state["thumbnails"][0].get<std::string>()).numbers(), testing::ElementsAre(18));

    const std::string peaks = get(source + ".peaks.0.0.bin").body;
    ASSERT_EQ(peaks.size(), 100U);
    EXPECT_LT(static_cast<std::uint8_t>(peaks[25]), 5);
    EXPECT_NEAR(static_cast<std::uint8_t>(peaks[75]), 255 * std::sqrt(0.25), 5);

    const json copying = json::parse(get(part_of(address, "copying.json")).body)["video"];
    ASSERT_EQ(copying.size(), 2U);
    EXPECT_EQ(json({copying[0]["copied"], copying[1]["copied"], copying[1]["start"]}), json({false, true, 0.3}));

    for (const std::string& path :
         {part_of(address, "still.24.jpg"), part_of(address, "still.-1.jpg"), part_of(address, "still.%23.jpg"),
          source + ".frame.30.jpg", source + ".peaks.1.0.bin", source + ".peaks.0.1.bin", source + ".mp4",
          std::string("/draft/a.frame.0.jpg")}) {
        EXPECT_EQ(get(path).status, 404) << path;
    }

    // A source that the script does not use cannot be chosen, and one that it has dropped is served no longer.
    client->Post("/choose?source=a.mp4");
    const std::string second = draft(address);
    EXPECT_EQ(json::parse(get(part_of(second, "json")).body)["whole_source"], nullptr);
    work.write("script.vl", "color \"red\" 0.1");
    const std::string third = draft(second);
    work.write("script.vl", "color \"blue\" 0.1");
    draft(third);
    EXPECT_EQ(get(source + ".frame.0.jpg").status, 404);
}

TEST_F(PreviewServer, ShowsAMediaFileWholeAndDraftsItOnlyIfABrowserCannotPlayIt) {
    const Path file = work.add("a \"1\".mp4", numbered_clip());
    serve(file.filename());
    const std::string first = draft();
    EXPECT_EQ(get(first).body.size(), std::filesystem::file_size(file));
    EXPECT_EQ(json::parse(get(part_of(first, "json")).body)["lanes"][0]["clips"][0]["name"], "a \"1\".mp4");

    std::filesystem::rename(work.add("new", numbered_clip({.first = 700, .options = "-c:v mpeg4 -q:v 2"})), file);
    const std::string second = draft(first);
    EXPECT_THAT(get(second).body, testing::HasSubstr("avcC"));
    EXPECT_EQ(frames_of(second).at(0), 700);
    preview->process().signal(SIGINT);
    preview->process().wait();
    EXPECT_TRUE(std::filesystem::exists(file));
}

TEST_F(PreviewServer, ShowsEachCueOfStyledSubtitlesAtItsEditedTime) {
    work.write("s.ass", R"([Script Info]
[Events]
Format: Start, End, Style, Text
Dialogue: 0:00:00.10,0:00:00.60,Default,{\b1}One
Dialogue: 0:00:00.40,0:00:00.80,Default,Two
)");
    start("open \"a.mp4\"\n|> subtitles \"s.ass\"\n|> cut 0.2 |> speed 2");
    const json timeline = json::parse(get(part_of(draft(), "json")).body);
    json cues;
    for (const json& clip : timeline["lanes"][0]["clips"]) {
        cues.push_back({clip["name"], clip["start"], clip["end"], clip["line"]});
    }
    EXPECT_EQ(cues, json({{"One", 0, 0.1, 2}, {"One / Two", 0.1, 0.2, 2}, {"Two", 0.2, 0.3, 2}}));
}

TEST_F(PreviewServer, RefusesAForeignHostOrOrigin) {
    start();
    for (const std::string& path : {std::string("/"), std::string("/state"), draft()}) {
        EXPECT_EQ(get(path, {{"Host", "localhost:9000"}}).status, 200);
        EXPECT_EQ(get(path, {{"Host", "localhost.example.com"}}).status, 403);
        EXPECT_EQ(get(path, {{"Origin", "http://example.com"}}).status, 403);
    }
}

TEST_F(PreviewServer, DraftsAgainWhenASourceChanges) {
    start();
    const std::string first = draft();
    EXPECT_EQ(frames_of(first).at(0), 0);
    std::filesystem::rename(work.add("new", numbered_clip({.first = 700})), work / "a.mp4");
    EXPECT_EQ(frames_of(draft(first)).at(0), 700);
}

TEST_F(PreviewServer, DraftsAgainWhenADataFileChangesAndWritesNoText) {
    work.write("cuts.csv", "start,end\n0,0.1\n");
    start("write \"o.txt\" \"x\"\nopen \"a.mp4\" |> keep (read \"cuts.csv\")");
    const std::string first = draft();
    EXPECT_THAT(frames_of(first), testing::ElementsAre(0, 1, 2));
    work.write("cuts.csv", "start,end\n0.5,0.60\n");
    EXPECT_THAT(frames_of(draft(first)), testing::ElementsAre(15, 16, 17));
    EXPECT_FALSE(work.has("o.txt"));
}

TEST_F(PreviewServer, DraftsAgainWhenALutChanges) {
    work.write("look.cube", "LUT_1D_SIZE 2\n0 0 0\n1 1 1\n");
    start(R"(open "a.mp4" |> cut 0 0.1 |> lut "look.cube")");
    const std::string first = draft();
    EXPECT_THAT(frames_of(first), testing::ElementsAre(0, 1, 2));
    work.write("look.cube", "LUT_1D_SIZE 2\n0 0 0\n0 0 0.0\n");
    EXPECT_THAT(frames_of(draft(first)), testing::Each(no_number));
}

TEST_F(PreviewServer, RecoversWhenAMissingImportAppears) {
    start("import \"cuts.vl\"\nopen \"a.mp4\" |> cut from");
    EXPECT_EQ(state_when([](const json& state) { return !state["problems"].empty(); })["draft"], "");
    work.write("cuts.vl", "from := 0.9");
    EXPECT_THAT(frames_of(draft()), testing::ElementsAre(27, 28, 29));
}

TEST_F(PreviewServer, ASaveInterruptsALongDraft) {
    start("open \"a.mp4\" |> loop 3000 |> zoom [[0, 1], [3000, 2]]");
    ASSERT_TRUE(eventually([&] { return json::parse(get("/state").body)["state"]["progress"] > 0; }));
    work.write("script.vl", "open \"a.mp4\" |> cut 0 0.1");
    EXPECT_THAT(frames_of(draft()), testing::ElementsAre(0, 1, 2));
}

TEST_F(PreviewServer, APortInUseIsAnError) {
    start();
    const Outcome second = work.vidlang({"preview", "script.vl", "--port", std::to_string(preview->port())});
    EXPECT_EQ(second.status, 1);
    EXPECT_THAT(second.err, testing::HasSubstr("cannot listen"));
}

TEST_F(PreviewServer, WritesNoExportAndLeavesNothingAfterCtrlC) {
    start("open \"a.mp4\" |> export \"b.mp4\"\nopen \"b.mp4\" |> export \"c.gif\"");
    draft();
    preview->process().signal(SIGINT);
    EXPECT_EQ(preview->process().wait().status, 128 + SIGINT);
    EXPECT_THAT(work.names(), testing::ElementsAre("a.mp4", "script.vl"));
    EXPECT_THAT(preview->scratch().names(), testing::IsEmpty());
}

}  // namespace
}  // namespace vidlang::test
