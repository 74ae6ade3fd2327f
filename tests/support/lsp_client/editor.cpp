#include "tests/support/lsp_client/editor.h"

#include <algorithm>

#include <fmt/format.h>

namespace vidlang::test {

Editor::Editor(const Json& params, const Arguments& flags)
    : server_(shop_.start(Arguments{"lsp"} + flags, {.interactive = true})) {
    Json all{{"rootUri", uri("")}, {"capabilities", Json::parse(R"({
        "workspace": {"didChangeWatchedFiles": {"dynamicRegistration": true, "relativePatternSupport": true}},
        "textDocument": {
            "completion": {"completionItemKind": {"valueSet": [3, 6, 10, 14, 17, 19, 20]}},
            "hover": {"contentFormat": ["markdown", "plaintext"]},
            "publishDiagnostics": {"relatedInformation": true},
            "rename": {"prepareSupport": true},
            "signatureHelp": {"signatureInformation": {
                "parameterInformation": {"labelOffsetSupport": true}, "noActiveParameterSupport": true}}}
    })")}};
    all.update(params);
    server_capabilities_ = request("initialize", all).at("result").at("capabilities");
    notify("initialized", Json::object());
}

void Editor::send_bytes(const std::string& body) const {
    server_->send(fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body));
}

void Editor::notify(const std::string& method, const Json& params) const {
    send_bytes(Json{{"jsonrpc", "2.0"}, {"method", method}, {"params", params}}.dump());
}

Json Editor::request(const std::string& method, const Json& params) {
    send_bytes(Json{{"jsonrpc", "2.0"}, {"id", ++last_id_}, {"method", method}, {"params", params}}.dump());
    return receive([&](const Json& message) { return message.contains("id") && message["id"] == last_id_; });
}

Json Editor::receive(const std::function<bool(const Json&)>& matches) {
    auto found = received_.end();
    const auto has_come = [&] {
        const std::string out = server_->out();
        for (std::size_t gap = 0; (gap = out.find("\r\n\r\n", consumed_)) != std::string::npos;) {
            const std::size_t length = std::stoul(out.substr(out.find(':', consumed_) + 1, 12));
            if (out.size() < gap + 4 + length) {
                break;
            }
            received_.push_back(Json::parse(out.substr(gap + 4, length)));
            consumed_ = gap + 4 + length;
        }
        found = std::find_if(received_.begin(), received_.end(), matches);
        return found != received_.end();
    };
    eventually([&] { return has_come() || !server_->running(); });
    if (found == received_.end()) {
        throw std::runtime_error("the language server did not answer: " + server_->err());
    }
    Json message = std::move(*found);
    received_.erase(found);
    return message;
}

void Editor::type(std::string text, const std::string& file) {
    if (const std::size_t mark = text.find('^'); mark != std::string::npos) {
        const std::string before = '\n' + text.substr(0, mark);
        move_to(static_cast<int>(std::count(before.begin(), before.end(), '\n')) - 1,
                static_cast<int>(mark - before.rfind('\n')));
        text.erase(mark, 1);
    }
    current_ = file;
    Json document{{"uri", uri(file)}, {"version", ++versions_[file]}};
    if (versions_[file] == 1) {
        document.update({{"languageId", "vidlang"}, {"text", text}});
        notify("textDocument/didOpen", {{"textDocument", document}});
    } else {
        notify("textDocument/didChange",
               {{"textDocument", document}, {"contentChanges", Json::array({{{"text", text}}})}});
    }
}

Json Editor::ask(const std::string& method, Json params) {
    params["textDocument"]["uri"] = uri(current_);
    params["position"] = cursor_;
    return request("textDocument/" + method, params);
}

Json Editor::diagnostics(const std::string& file) {
    return receive([&](const Json& message) {
        return message.value("method", "") == "textDocument/publishDiagnostics" &&
               message["params"]["uri"] == uri(file) &&
               message["params"].value("version", versions_[file]) == versions_[file];
    })["params"]["diagnostics"];
}

std::string range_text(const Json& range) {
    const auto place = [](const Json& at) { return at.at("line").dump() + ':' + at.at("character").dump(); };
    return place(range.at("start")) + '-' + place(range.at("end"));
}

}  // namespace vidlang::test
