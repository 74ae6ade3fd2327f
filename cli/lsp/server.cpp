#include "cli/lsp/server.h"

#include <cerrno>
#include <csignal>

#include <nlohmann/json.hpp>

#include "backends/services/interchange/file_url.h"
#include "cli/console/streams.h"
#include "cli/lsp/answers.h"
#include "cli/lsp/file_watchers.h"
#include "cli/lsp/transport.h"
#include "cli/options/subcommand.h"
#include "cli/options/version.h"

namespace vidlang::lsp {
namespace {

enum class ErrorCode {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    not_initialized = -32002,
    request_failed = -32803,
};

void send_json(Json message) {
    message["jsonrpc"] = "2.0";
    send_message(message.dump(-1, ' ', false, Json::error_handler_t::replace));
}

Json failure(ErrorCode code, const std::string& message) {
    return {{"error", {{"code", code}, {"message", message}}}};
}

Json success(Json result) {
    Json reply;
    reply["result"] = std::move(result);
    return reply;
}

void publish_diagnostics(const Json& params) {
    send_json({{"method", "textDocument/publishDiagnostics"}, {"params", params}});
}

bool process_exists(int process) {
    return kill(process, 0) == 0 || errno == EPERM;
}

/// The path that a field of a message names, if it is the URI of a file.
std::optional<Workspace::Path> path_in(const Json& object, const char* field) {
    const auto path = object.contains(field) && object[field].is_string()
                          ? path_of_url(object[field].get<std::string>())
                          : std::nullopt;
    if (!path) {
        return std::nullopt;
    }
    const Workspace::Path canonical = canonical_path(*path);
    return canonical.has_filename() ? canonical : canonical.parent_path();
}

std::vector<Workspace::Path> workspace_folders(const Json& folders) {
    std::vector<Workspace::Path> paths;
    for (const Json& folder : folders) {
        if (const auto path = path_in(folder, "uri")) {
            paths.push_back(*path);
        }
    }
    return paths;
}

class Server {
public:
    Server(std::optional<Cache> cache, int client_process)
        : workspace_(std::move(cache), [this](const Workspace::Document& document, const ScriptOutcome& script) {
              register_watchers(watchers_.for_inputs(workspace_, document));
              publish_diagnostics({{"uri", document.uri},
                                   {"version", document.version},
                                   {"diagnostics", diagnostics_of(workspace_, script)}});
          }) {
        follow_client(client_process);
    }

    int run() {
        MessageReader reader;
        while (await_input(reader)) {
            const std::optional<std::string> body = reader.next();
            if (!body || !handle(Json::parse(*body, nullptr, false))) {
                break;
            }
        }
        return stage_ == Stage::shut_down ? exit_done : exit_fault;
    }

private:
    enum class Stage { fresh, serving, shut_down };

    /// An editor outside the server's container names a process that cannot be seen, and is not followed.
    void follow_client(int process) {
        if (client_process_ == 0 && process > 0 && process_exists(process)) {
            client_process_ = process;
        }
    }

    /// Works on the documents meanwhile. False if the editor's process has ended.
    bool await_input(const MessageReader& reader) {
        // A request that follows a change closely goes ahead of the evaluation.
        constexpr std::chrono::milliseconds busy_pause{5};
        constexpr std::chrono::milliseconds idle_pause{1000};
        while (!reader.has_input(workspace_.has_work() ? busy_pause : idle_pause)) {
            if (client_process_ != 0 && !process_exists(client_process_)) {
                return false;
            }
            workspace_.tend();
        }
        return true;
    }

    void register_watchers(const Json& watchers) {
        if (watchers.empty() || stage_ != Stage::serving) {
            return;
        }
        const std::string id = "watchers-" + std::to_string(++registrations_);
        const Json registration{
            {"id", id}, {"method", "workspace/didChangeWatchedFiles"}, {"registerOptions", {{"watchers", watchers}}}};
        send_json({{"id", id},
                   {"method", "client/registerCapability"},
                   {"params", {{"registrations", Json::array({registration})}}}});
    }

    /// False once the client says to exit.
    bool handle(const Json& message) {
        if (!message.contains("method") && (message.contains("result") || message.contains("error"))) {
            // The server's only requests register watchers, and a file may have appeared before they started.
            if (message.contains("result") && stage_ == Stage::serving) {
                workspace_.refresh_all();
            }
            return true;
        }
        if (!message.is_object() || !message.contains("method") || !message["method"].is_string()) {
            Json reply = message.is_discarded() ? failure(ErrorCode::parse_error, "this message is not JSON")
                                                : failure(ErrorCode::invalid_request, "this message names no method");
            reply["id"] = nullptr;
            send_json(reply);
            return true;
        }
        const std::string method = message["method"];
        const Json& params = message.contains("params") ? message["params"] : message;
        const bool is_request = message.contains("id");
        Json reply = guarded([&] { return is_request ? answer(method, params) : hear(method, params); });
        if (is_request) {
            reply["id"] = message["id"];
            send_json(std::move(reply));
        } else if (reply.contains("error")) {
            write_error(method + ": " + reply["error"]["message"].get<std::string>());
        }
        return method != "exit";
    }

    template <class Work>
    static Json guarded(Work work) {
        try {
            return work();
        } catch (const Json::exception& error) {
            return failure(ErrorCode::invalid_params, error.what());
        } catch (const std::out_of_range&) {
            return failure(ErrorCode::invalid_params, "that document is not open");
        } catch (const std::runtime_error& refusal) {
            return failure(ErrorCode::request_failed, refusal.what());
        }
    }

    Json answer(const std::string& method, const Json& params) {
        if (stage_ == Stage::fresh) {
            return method == "initialize" ? initialize(params)
                                          : failure(ErrorCode::not_initialized, "initialize comes first");
        }
        if (stage_ == Stage::shut_down || method == "initialize") {
            return failure(ErrorCode::invalid_request, "it is too late for " + method);
        }
        if (method == "shutdown") {
            workspace_.settle();
            stage_ = Stage::shut_down;
            return success(nullptr);
        }
        const Answer known = answer_to(method);
        return known != nullptr ? success(known(workspace_, params))
                                : failure(ErrorCode::method_not_found, method + " is not supported");
    }

    Json initialize(const Json& params) {
        std::vector<Workspace::Path> roots =
            workspace_folders(params.contains("workspaceFolders") ? params["workspaceFolders"] : Json());
        if (const auto root = path_in(params, "rootUri"); root && roots.empty()) {
            roots.push_back(*root);
        }
        workspace_.start(client_capabilities(params), std::move(roots));
        if (params.contains("processId") && params["processId"].is_number_integer()) {
            follow_client(params["processId"]);
        }
        stage_ = Stage::serving;
        return success({{"capabilities", server_capabilities(workspace_.client())},
                        {"serverInfo", {{"name", "vidlang"}, {"version", program_version()}}}});
    }

    Json hear(const std::string& method, const Json& params) {
        if (stage_ != Stage::serving) {
            return {};
        }
        if (method == "textDocument/didOpen" || method == "textDocument/didChange") {
            const Json& document = params.at("textDocument");
            const Json changes = params.value("contentChanges", Json::array());
            workspace_.change(document.at("uri"), document.value("version", 0),
                              (changes.empty() ? document : changes.back()).at("text"));
        } else if (method == "textDocument/didClose") {
            const std::string uri = params.at("textDocument").at("uri");
            workspace_.close(workspace_.path_of(uri));
            publish_diagnostics({{"uri", uri}, {"diagnostics", Json::array()}});
        } else if (method == "textDocument/didSave") {
            workspace_.refresh_all();
        } else if (method == "initialized") {
            register_watchers(FileWatchers::for_workspace(workspace_));
        } else if (method == "workspace/didChangeWatchedFiles") {
            hear_of_files(params.at("changes"));
        } else if (method == "workspace/didChangeWorkspaceFolders") {
            const Json& event = params.at("event");
            workspace_.change_roots(workspace_folders(event.at("added")), workspace_folders(event.at("removed")));
        }
        return {};
    }

    /// A file that comes or goes may change what any name or pattern finds. One that is only written matters to its
    /// readers alone, or a render into the workspace would keep every evaluation from finishing.
    void hear_of_files(const Json& events) {
        constexpr int written = 2;
        for (const Json& event : events) {
            if (const auto file = path_in(event, "uri"); file && event.at("type") == written) {
                workspace_.refresh_readers(*file);
            } else {
                workspace_.refresh_all();
            }
        }
    }

    Stage stage_ = Stage::fresh;
    int client_process_ = 0;
    int registrations_ = 0;
    FileWatchers watchers_;
    Workspace workspace_;
};

}  // namespace

int serve(std::optional<Cache> cache, int client_process) {
    return Server(std::move(cache), client_process).run();
}

}  // namespace vidlang::lsp
