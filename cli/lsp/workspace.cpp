#include "cli/lsp/workspace.h"

#include <algorithm>
#include <utility>

#include "backends/core/schedule/fingerprint.h"
#include "backends/services/interchange/file_url.h"

namespace vidlang::lsp {
namespace {

/// Long enough to load the media libraries and probe a few files, which only the first evaluation has to do.
constexpr std::chrono::milliseconds patience_with_media{500};

constexpr std::chrono::milliseconds quick_evaluation{100};

bool is_overdue(const Workspace::Document& document) {
    return std::chrono::steady_clock::now() - document.changed > patience_with_media;
}

void note_imports(Workspace::Document& document, const ScriptOutcome& outcome) {
    document.imports.clear();
    for (const std::filesystem::path& path : outcome.program.sought) {
        document.imports.insert(canonical_path(path));
    }
}

}  // namespace

void Workspace::start(ClientCapabilities client, std::vector<Path> roots) {
    client_ = client;
    roots_ = std::move(roots);
    home_ = roots_.empty() ? home_ : roots_.front();
}

void Workspace::change_roots(const std::vector<Path>& added, const std::vector<Path>& removed) {
    for (const Path& root : removed) {
        std::erase(roots_, root);
    }
    roots_.insert(roots_.end(), added.begin(), added.end());
    refresh_all();
}

std::optional<Workspace::Path> Workspace::root_holding(const Path& file) const {
    for (Path folder = file;; folder = folder.parent_path()) {
        if (std::find(roots_.begin(), roots_.end(), folder) != roots_.end()) {
            return folder;
        }
        if (!folder.has_relative_path()) {
            return std::nullopt;
        }
    }
}

Workspace::Path Workspace::path_of(const std::string& uri) const {
    return canonical_path(path_of_url(uri).value_or(home_ / (digest(uri) + ".vl")));
}

std::string Workspace::uri_of(const Path& path) const {
    const Path canonical = canonical_path(path);
    const auto open = documents_.find(canonical);
    return open == documents_.end() ? file_url(canonical) : open->second.uri;
}

void Workspace::change(const std::string& uri, std::int64_t version, std::string text) {
    const Path path = path_of(uri);
    Document& document = documents_.try_emplace(path, Document{.folder = path.parent_path()}).first->second;
    document.uri = uri;
    document.version = version;
    buffers_[path] = std::move(text);
    invalidate(path, document);
    invalidate_importers(path);
}

void Workspace::close(const Path& path) {
    invalidate(path, documents_.at(path));
    documents_.erase(path);
    buffers_.erase(path);
    invalidate_importers(path);
}

void Workspace::refresh_all() {
    for (auto& [path, document] : documents_) {
        invalidate(path, document);
    }
}

void Workspace::refresh_readers(const Path& file) {
    for (auto& [path, document] : documents_) {
        if (document.inputs.contains(file) || document.imports.contains(file)) {
            invalidate(path, document);
        }
    }
}

void Workspace::invalidate(const Path& path, Document& document) {
    document.checked.reset();
    document.evaluated.reset();
    document.changed = std::chrono::steady_clock::now();
    document.needs_evaluation = true;
    document.is_published = false;
    if (path == evaluating_) {
        evaluator_.cancel();
        evaluating_.clear();
    }
}

void Workspace::invalidate_importers(const Path& path) {
    for (auto& [other, document] : documents_) {
        // What a running evaluation imports is not known yet.
        if (document.imports.contains(path) || other == evaluating_) {
            invalidate(other, document);
        }
    }
}

const ScriptOutcome& Workspace::checked(const Path& path) {
    Document& document = documents_.at(path);
    if (!document.evaluated && !document.checked) {
        document.checked = BufferHost(buffers_).run(path, ScriptStage::check);
        note_imports(document, *document.checked);
    }
    return document.checked ? *document.checked : *document.evaluated;
}

const ScriptOutcome& Workspace::evaluated(const Path& path) {
    const Document& document = documents_.at(path);
    for (tend(); !document.is_published && evaluator_.is_busy(); tend()) {
        evaluator_.finishes_within(std::chrono::milliseconds(5));
    }
    return document.evaluated ? *document.evaluated : checked(path);
}

void Workspace::expect_evaluation(const Path& path) {
    if (documents_.at(path).evaluates_quickly) {
        evaluated(path);
    } else {
        tend();
    }
}

bool Workspace::has_work() const {
    return evaluator_.is_busy() || std::any_of(documents_.begin(), documents_.end(),
                                               [](const auto& entry) { return entry.second.needs_evaluation; });
}

void Workspace::collect_evaluation() {
    std::optional<Evaluation> evaluation = evaluator_.take();
    const Path path = std::exchange(evaluating_, {});
    if (path.empty()) {
        return;
    }
    Document& document = documents_.at(path);
    document.evaluates_quickly = std::chrono::steady_clock::now() - evaluation_began_ < quick_evaluation;
    if (evaluation) {
        document.folder = evaluation->folder;
        document.inputs = std::move(evaluation->inputs);
        document.evaluated = std::move(evaluation->outcome);
        note_imports(document, *document.evaluated);
    }
    publish_(document, document.evaluated ? *document.evaluated : checked(path));
    document.is_published = true;
}

void Workspace::tend() {
    if (evaluator_.is_busy() && evaluator_.finishes_within({})) {
        collect_evaluation();
    }
    for (auto& [path, document] : documents_) {
        if (document.needs_evaluation && !evaluator_.is_busy()) {
            document.needs_evaluation = false;
            evaluating_ = path;
            evaluation_began_ = std::chrono::steady_clock::now();
            evaluator_.start(buffers_, path, root_holding(path).value_or(roots_.empty() ? home_ : roots_.front()));
        }
        if (!document.is_published && is_overdue(document)) {
            publish_(document, checked(path));
            document.is_published = true;
        }
    }
}

void Workspace::settle() {
    for (const auto& entry : documents_) {
        evaluated(entry.first);
    }
}

}  // namespace vidlang::lsp
