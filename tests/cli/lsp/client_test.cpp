#include <csignal>

#include <gmock/gmock.h>

#include "tests/support/fixtures.h"
#include "tests/support/lsp_client/editor.h"

namespace vidlang::test {
namespace {

const Json no_capabilities{{"capabilities", Json::object()}};

/// Accepts the server's next registration, and gives its first pattern.
Json accept_watcher(Editor& editor) {
    const Json request =
        editor.receive([](const Json& message) { return message.value("method", "") == "client/registerCapability"; });
    editor.send_bytes(Json{{"jsonrpc", "2.0"}, {"id", request.at("id")}, {"result", nullptr}}.dump());
    const Json& registration = request.at("params").at("registrations").at(0);
    EXPECT_EQ(registration.at("method"), "workspace/didChangeWatchedFiles");
    return registration.at("registerOptions").at("watchers").at(0).at("globPattern");
}

/// Reads diagnostics until the first has this code; "" waits until there are none. Throws if that never comes.
void await_code(Editor& editor, const std::string& code, const std::string& file = "s.vl") {
    for (Json all = editor.diagnostics(file); (all.empty() ? Json("") : all[0]["code"]) != code;) {
        all = editor.diagnostics(file);
    }
}

void tell_of_file(const Editor& editor, const std::string& file, int change) {
    editor.notify("workspace/didChangeWatchedFiles",
                  {{"changes", Json::array({{{"uri", editor.uri(file)}, {"type", change}}})}});
}

Json folder_list(const WorkFolder& work, const Arguments& names) {
    Json list = Json::array();
    for (const std::string& name : names) {
        list.push_back({{"uri", "file://" + (work / name).string()}, {"name", name}});
    }
    return list;
}

TEST(LspClient, DiagnosticsFollowAWatchedFile) {
    Editor editor;
    EXPECT_EQ(accept_watcher(editor), "**/*");
    editor.type("open \"a.mp4\" |> cut 1.5");
    await_code(editor, "invalid-path");
    editor.work().add("a.mp4", numbered_clip());
    tell_of_file(editor, "a.mp4", 1);
    await_code(editor, "out-of-range");
    editor.work().add("a.mp4", numbered_clip({.seconds = 2}));
    tell_of_file(editor, "a.mp4", 2);
    await_code(editor, "");
    EXPECT_THAT(editor.wait().out, testing::Not(testing::HasSubstr("\"error\"")));
}

TEST(LspClient, WatchesAFolderOutsideTheWorkspace) {
    const TempFolder media;
    for (const bool is_relative : {false, true}) {
        Json params;
        params["capabilities"]["workspace"]["didChangeWatchedFiles"] = {{"dynamicRegistration", true},
                                                                        {"relativePatternSupport", is_relative}};
        Editor editor(params);
        accept_watcher(editor);
        editor.type("open \"" + (media / "later/a.mp4").string() + '"');
        const Json relative{{"baseUri", "file://" + media.path().string()}, {"pattern", "*"}};
        EXPECT_EQ(accept_watcher(editor), is_relative ? relative : Json((media / "*").string()));
    }
}

TEST(LspClient, PathsCountFromTheScriptsOwnWorkspaceFolder) {
    const WorkFolder elsewhere;
    elsewhere.add("two/a.mp4", numbered_clip());
    elsewhere.write("one/other.vl", "");
    const std::string script = elsewhere.write("two/edits/s.vl", "");
    Editor editor(Json{{"rootUri", nullptr}, {"workspaceFolders", folder_list(elsewhere, {"one", "two/"})}});
    editor.type("open \"a.mp4\" |> cut 5", script);
    await_code(editor, "out-of-range", script);
    const Json two = folder_list(elsewhere, {"two"});
    editor.notify("workspace/didChangeWorkspaceFolders", {{"event", {{"added", Json::array()}, {"removed", two}}}});
    await_code(editor, "invalid-path", script);
    editor.notify("workspace/didChangeWorkspaceFolders", {{"event", {{"added", two}, {"removed", Json::array()}}}});
    await_code(editor, "out-of-range", script);
    EXPECT_EQ(editor.server_capabilities()["workspace"]["workspaceFolders"]["changeNotifications"], true);
}

TEST(LspClient, AClientGetsOnlyWhatItUnderstands) {
    Editor editor(no_capabilities);
    EXPECT_EQ(editor.server_capabilities()["renameProvider"], true);
    editor.type("^a := 1\nprint nobody");
    EXPECT_FALSE(editor.diagnostics().at(0).contains("relatedInformation"));
    EXPECT_EQ(editor.ask("hover")["result"]["contents"], (Json{{"kind", "plaintext"}, {"value", "a: Number\n"}}));
    editor.type("x |> cut ^");
    const Json help = editor.ask("signatureHelp")["result"];
    EXPECT_EQ(help["signatures"][0]["parameters"][help["activeParameter"].get<std::size_t>()]["label"], "from");
    editor.work().write("takes/a.mp4", "");
    editor.type("open \"ta^");
    EXPECT_FALSE(editor.ask("completion")["result"].at(0).contains("kind"));
    EXPECT_THAT(editor.wait().out, testing::Not(testing::HasSubstr("registerCapability")));
}

TEST(LspClient, ACapableClientGetsMore) {
    Editor editor;
    EXPECT_EQ(editor.server_capabilities()["renameProvider"]["prepareProvider"], true);
    editor.type("^a := 1");
    EXPECT_EQ(editor.ask("hover")["result"]["contents"]["kind"], "markdown");
    editor.work().write("takes/a.mp4", "");
    editor.type("open \"ta^");
    EXPECT_EQ(editor.ask("completion")["result"].at(0)["kind"], 19);
}

TEST(LspClient, NoParameterIsMarkedAfterTheLast) {
    Editor capable;
    Editor plain(no_capabilities);
    for (const char* text : {"x |> cut 1 2 ^", "f := [a] ( a )\nf 1 ^"}) {
        capable.type(text);
        const Json help = capable.ask("signatureHelp")["result"];
        EXPECT_TRUE(help.at("activeParameter").is_null()) << text;
        EXPECT_FALSE(help["signatures"][0]["parameters"].empty()) << text;
        plain.type(text);
        EXPECT_EQ(plain.ask("signatureHelp")["result"]["signatures"].at(0).at("parameters"), Json::array()) << text;
    }
}

TEST(LspClient, TheServerEndsWithTheEditorsProcess) {
    Process process(words("sleep 600"));
    Editor by_flag(no_capabilities, {"--clientProcessId=" + std::to_string(process.id())});
    Editor by_message(Json{{"processId", process.id()}});
    EXPECT_TRUE(by_flag.is_running() && by_message.is_running());
    process.signal(SIGTERM);
    process.wait();
    EXPECT_TRUE(eventually([&] { return !by_flag.is_running() && !by_message.is_running(); }));
    EXPECT_EQ(by_flag.wait().status, 1);
}

}  // namespace
}  // namespace vidlang::test
