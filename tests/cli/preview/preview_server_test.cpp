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
        preview.emplace(work);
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
