#pragma once

#include <deque>

#include <nlohmann/json.hpp>

#include "tests/support/work_folder.h"

namespace vidlang::test {

using Json = nlohmann::json;

/// A scripted client of `vidlang lsp`, whose root is a work folder of its own.
class Editor {
public:
    /// `params` replace those of `initialize`, which otherwise claim every capability that the server looks for.
    explicit Editor(const Json& params = Json::object(), const Arguments& flags = {});

    const Json& server_capabilities() const { return server_capabilities_; }
    bool is_running() { return server_->running(); }

    const WorkFolder& work() const { return shop_; }
    std::string uri(const std::string& file) const { return "file://" + (shop_ / file).string(); }

    /// Opens or changes a document, and makes it the current one. A `^` in `text` is taken out, and sets the cursor;
    /// what comes before it on its line must be ASCII.
    void type(std::string text, const std::string& file = "s.vl");
    void move_to(int line, int character) { cursor_ = {{"line", line}, {"character", character}}; }

    /// The whole reply to `textDocument/<method>` at the cursor.
    Json ask(const std::string& method, Json params = Json::object());
    /// The next diagnostics of a document.
    Json diagnostics(const std::string& file = "s.vl");

    void send_bytes(const std::string& body) const;
    void notify(const std::string& method, const Json& params = nullptr) const;
    Json request(const std::string& method, const Json& params = nullptr);
    /// The oldest message that matches, which is then forgotten.
    Json receive(const std::function<bool(const Json&)>& matches);
    Outcome wait() { return server_->wait(); }

private:
    WorkFolder shop_;
    std::unique_ptr<Process> server_;
    std::size_t consumed_ = 0;
    std::deque<Json> received_;
    int last_id_ = 0;
    std::map<std::string, int> versions_;
    std::string current_;
    Json cursor_;
    Json server_capabilities_;
};

/// "1:4-1:9", counted as the protocol does.
std::string range_text(const Json& range);

}  // namespace vidlang::test
