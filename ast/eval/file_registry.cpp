#include "ast/eval/file_registry.h"

#include <climits>

#include <fmt/format.h>

#include "ast/builtins/invocation.h"
#include "ast/eval/stand_in.h"
#include "ast/signatures/media_names.h"
#include "ast/source/path_faults.h"
#include "backends/core/base/digest.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/planner/planner.h"

namespace vidlang {
namespace {

constexpr std::size_t steps_per_look_up = 40;
constexpr std::size_t steps_per_clip = 20;

std::vector<std::string> aliases_of(const FileFacts& facts) {
    std::vector<std::string> aliases{facts.entry, facts.target};
    if (!facts.identity.empty()) {
        aliases.push_back(facts.identity);
    }
    return aliases;
}

/// Whether the probe found the file to be empty, not media or unsupported. One that is damaged or cannot be read may
/// well belong in the edit, so it stays an error.
bool may_be_skipped(const Fault& fault, const std::string& path) {
    std::string_view cause = fault.what();
    const std::string subject = fmt::format("\"{}\" ", path);
    if (!cause.starts_with(subject)) {
        return false;
    }
    cause.remove_prefix(subject.size());
    const auto says = [&](std::string_view words) { return cause.find(words) != std::string_view::npos; };
    return fault.kind() == FaultKind::unsupported ||
           (fault.kind() == FaultKind::bad_media &&
            (says("is empty") || says("not a media file") || says("unsupported") || says("in a format that")));
}

}  // namespace

FileFacts FileRegistry::look_up(const std::filesystem::path& path) {
    runtime_.spend(steps_per_look_up);
    return host_.disk().look_up(path);
}

Value FileRegistry::open(const std::string& typed, const edit::OpenOptions& options, Span span) {
    check_path(typed);
    runtime_.services();
    if (inspected_.contains(typed)) {
        return open_file(typed, options, span);
    }
    const auto [path, facts] = find(typed);
    if (is_folder(facts)) {
        return open_all(path, media_in_folder(path), options, span);
    }
    if (is_pattern(path) && !is_file(facts)) {
        return open_all(path, media_like(path), options, span);
    }
    return open_file(path, options, span);
}

Value FileRegistry::open_all(const std::string& path, const std::vector<std::string>& files,
                             const edit::OpenOptions& options, Span span) {
    std::vector<Value> clips;
    for (const std::string& file : files) {
        try {
            clips.emplace_back(open_file(file, options, span));
        } catch (const Fault& fault) {
            if (may_be_skipped(fault, file)) {
                runtime_.report(
                    {Code::skipped_file, span, fmt::format("{}, so it is skipped", fault.what()), fault.hint()});
            } else {
                runtime_.report(diagnostic_of(fault, span));
                clips.emplace_back(Poison{});
            }
        }
    }
    if (clips.empty()) {
        throw Fault(FaultKind::missing_file,
                    fmt::format("every file of \"{}\" was skipped, so there is no media to open", path));
    }
    return make_list(std::move(clips));
}

Media FileRegistry::open_file(const std::string& path, const edit::OpenOptions& options, Span span) {
    runtime_.spend(steps_per_clip);
    SourcePtr source = inspected_.contains(path) ? inspected_[path] : nullptr;
    if (!source) {
        const FileFacts facts = look_up(path);
        Export* writer = writer_of(facts);
        if (writer == nullptr) {
            outcome_.inputs.insert(facts.target);
        }
        if (writer == nullptr && facts.kind == FileFacts::Kind::missing) {
            refuse_missing(facts, missing_file_fault(host_.disk(), path, script_folder()));
        }
        if (writer == nullptr && facts.kind != FileFacts::Kind::file) {
            throw Fault(FaultKind::bad_media, fmt::format("\"{}\" is a pipe or a device, not a media file", path),
                        "save its content to a file first");
        }
        const bool is_on_disk = writer == nullptr || render(*writer);
        claim_as_source(writer == nullptr ? facts : look_up(path), {path, span});
        if (!is_on_disk) {
            return stand_in_for(*writer, path, options);
        }
        source = runtime_.services().inspect(path);
        inspected_[path] = source;
    }
    return edit::open(source, options, Invocation::origin_of(span, outcome_.sources));
}

std::string FileRegistry::read(const std::string& typed, std::size_t most, Span span) {
    check_path(typed);
    runtime_.services();
    const auto [path, facts] = find(typed);
    if (const TextFile* pending = text_of(facts)) {
        runtime_.spend(pending->text.size() / 16);
        return pending->text.substr(0, most);
    }
    if (Export* writer = writer_of(facts); writer == nullptr) {
        outcome_.inputs.insert(facts.target);
    } else if (!render(*writer)) {
        throw UnknownFile();
    }
    if (facts.kind == FileFacts::Kind::missing && writer_of(facts) == nullptr) {
        refuse_missing(facts, missing_file_fault(host_.disk(), path, script_folder()));
    }
    std::string bytes = read_regular_file(host_.disk(), path, script_folder(), most);
    claim_as_source(facts, {path, span});
    outcome_.data_digest = digest(outcome_.data_digest + digest(bytes));
    runtime_.spend(bytes.size() / 16);
    return bytes;
}

Export* FileRegistry::writer_of(const FileFacts& facts) {
    for (const std::string* entry : {&facts.entry, &facts.target}) {
        if (const auto found = exports_by_entry_.find(*entry); found != exports_by_entry_.end()) {
            return &outcome_.exports[found->second];
        }
    }
    return nullptr;
}

void FileRegistry::claim_as_source(const FileFacts& facts, const Reader& reader) {
    const bool is_meant_to_be_written = writer_of(facts) != nullptr;
    for (const std::string& alias : aliases_of(facts)) {
        const auto linked = writers_.find(alias);
        if (linked != writers_.end() && !is_meant_to_be_written) {
            refuse_overwriting(linked->second, reader);
        }
        if (const Export* group = group_of(alias)) {
            refuse_overwriting({reader.path, group->span}, reader);
        }
        readers_.emplace(alias, reader);
    }
}

bool FileRegistry::render(Export& writer) {
    if (!writer.is_rendered && !outcome_.diagnostics.has_errors()) {
        try {
            writer.is_rendered = host_.render_now(writer, outcome_.diagnostics);
        } catch (const Fault& fault) {
            outcome_.diagnostics.report(fault, writer.span);
        }
    }
    return writer.is_rendered;
}

void FileRegistry::refuse_overwriting(const Writer& writer, const Reader& reader) {
    throw CommandFailure({Code::overwrites_source,
                          writer.span,
                          writer.path == reader.path
                              ? fmt::format("this would overwrite \"{}\", which the script opens", reader.path)
                              : fmt::format("\"{}\" is the same file as \"{}\", which the script opens, so this would "
                                            "overwrite it",
                                            writer.path, reader.path),
                          fmt::format("{} under another name, or into another folder", writer.command),
                          {{reader.span, "it is opened here"}}});
}

FileFacts FileRegistry::check_output(const Writer& writer) {
    const std::string& path = writer.path;
    if (outcome_.exports.size() + outcome_.text_files.size() == max_exports) {
        throw Fault(FaultKind::limit, fmt::format("the script is over the limit of {} exports", max_exports));
    }
    check_path(path);
    FileFacts facts = look_up(path);
    // A folder in the way of one file of a batch fails that file alone, when it is written.
    const bool means_folder = is_folder(facts) && !std::filesystem::path(path).has_extension();
    if (means_folder || facts.kind == FileFacts::Kind::other || path.ends_with('/')) {
        const char* what = facts.kind == FileFacts::Kind::other ? "a pipe or a device" : "a folder";
        throw Fault(FaultKind::missing_file, fmt::format("\"{}\" is {}, not a file to write", path, what),
                    "give a file name with an extension, such as \"out/{name}.mp4\"");
    }
    for (const std::string& alias : aliases_of(facts)) {
        if (const auto reader = readers_.find(alias); reader != readers_.end()) {
            refuse_overwriting(writer, reader->second);
        }
    }
    if (writer_of(facts) != nullptr || text_of(facts) != nullptr) {
        const Writer& earlier = writers_.at(writers_.contains(facts.entry) ? facts.entry : facts.target);
        Diagnostic twice{Code::duplicate_export, writer.span, fmt::format("\"{}\" would be written twice", path),
                         "give each file its own name; {i} in the path numbers the pieces of a list"};
        if (!earlier.row.empty()) {
            twice.hint = fmt::format("{} gives the same name; make them differ, as with the i of for i, row in rows",
                                     earlier.row);
        }
        if (earlier.span != writer.span) {
            twice.notes.push_back({earlier.span, "it is first written here"});
        }
        throw CommandFailure(std::move(twice));
    }
    check_outside_groups(facts, writer);
    warn_of_odd_path(writer);
    return facts;
}

void FileRegistry::claim_as_output(const FileFacts& facts, const Writer& writer) {
    for (const std::string& alias : aliases_of(facts)) {
        writers_[alias] = writer;
    }
}

void FileRegistry::add_export(Export request, const std::string& row) {
    const Writer writer{request.path, request.span, row};
    const FileFacts facts = check_output(writer);
    check_export(request.media, request.path, request.options);
    claim_group(request, facts);
    claim_as_output(facts, writer);
    exports_by_entry_[facts.entry] = outcome_.exports.size();
    outcome_.exports.push_back(std::move(request));
}

void FileRegistry::add_text_file(TextFile file, const std::string& row) {
    // Unlike an export, a text file may have a script's extension.
    for (FileId id = 0; !are_scripts_claimed_ && id < outcome_.program.paths.size(); ++id) {
        const std::filesystem::path& script = outcome_.program.paths[id];
        if (const FileFacts facts = look_up(script); facts.kind == FileFacts::Kind::file) {
            claim_as_source(facts, {script, {id}});
        }
    }
    are_scripts_claimed_ = true;
    const Writer writer{file.path, file.span, row, "write"};
    const FileFacts facts = check_output(writer);
    claim_as_output(facts, writer);
    texts_by_entry_[facts.entry] = outcome_.text_files.size();
    outcome_.text_files.push_back(std::move(file));
}

const TextFile* FileRegistry::text_of(const FileFacts& facts) const {
    for (const std::string* entry : {&facts.entry, &facts.target}) {
        if (const auto found = texts_by_entry_.find(*entry); found != texts_by_entry_.end()) {
            return &outcome_.text_files[found->second];
        }
    }
    return nullptr;
}

void FileRegistry::warn_of_odd_path(const Writer& writer) {
    if (const std::optional<std::string> meant = path_as_meant(writer.path)) {
        runtime_.report(
            {Code::odd_path, writer.span,
             fmt::format("the path {} holds a tab, a line break or a backslash, which becomes part of a name",
                         string_literal(writer.path)),
             fmt::format("did you mean {}? Folders are separated by /", string_literal(*meant))});
    }
}

void FileRegistry::excuse(const std::optional<std::string>& path) {
    if (!path || path->find('{') != std::string::npos) {
        are_all_excused_ = true;
    } else if (host_.services() != nullptr && path->size() < PATH_MAX) {
        excused_.insert(look_up(*path).entry);
    }
}

void FileRegistry::refuse_missing(const FileFacts& facts, const Fault& fault) const {
    if (are_all_excused_ || excused_.contains(facts.entry)) {
        throw UnknownFile();
    }
    throw Fault(fault);
}

}  // namespace vidlang
