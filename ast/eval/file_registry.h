#pragma once

#include <map>
#include <set>

#include "ast/builtins/runtime.h"
#include "ast/eval/run_script.h"

namespace vidlang {

/// Thrown where a command needs a file that cannot be known, and nothing is to be reported.
struct UnknownFile : std::exception {};

/// The files that a script reads and writes. It sees the disk as it will be once the exports so far exist, and keeps
/// an export from replacing a source. Finding files is in file_search.cpp.
class FileRegistry {
public:
    FileRegistry(Host& host, Runtime& runtime, ScriptOutcome& outcome)
        : host_(host), runtime_(runtime), outcome_(outcome) {}

    Value open(const std::string& typed, const edit::OpenOptions& options, Span span);
    std::string read(const std::string& typed, std::size_t most, Span span);
    /// `row` is the place in a data file that the script is at, or empty.
    void add_export(Export request, const std::string& row);
    void add_text_file(TextFile file, const std::string& row);
    /// An export has failed, so a later `open` of its file must not be a second error. Without a path: of any file.
    void excuse(const std::optional<std::string>& path);

private:
    struct Reader {
        std::string path;
        Span span;
    };

    /// An export or a `write`.
    struct Writer {
        std::string path;
        Span span;
        std::string row;
        const char* command = "export";
    };

    [[noreturn]] static void refuse_overwriting(const Writer& writer, const Reader& reader);
    /// Throws unless the path may be written.
    FileFacts check_output(const Writer& writer);
    void claim_as_output(const FileFacts& facts, const Writer& writer);
    /// The sequence or playlist that writes the file at that entry, or null.
    const Export* group_of(const std::string& entry) const;
    void check_outside_groups(const FileFacts& facts, const Writer& writer) const;
    /// For the export that is added next. Does nothing if it writes only one file.
    void claim_group(const Export& request, const FileFacts& facts);
    FileFacts look_up(const std::filesystem::path& path);
    /// The files of the folder or pattern `path`, without those that are skipped.
    Value open_all(const std::string& path, const std::vector<std::string>& files, const edit::OpenOptions& options,
                   Span span);
    Media open_file(const std::string& path, const edit::OpenOptions& options, Span span);
    void warn_of_odd_path(const Writer& writer);
    Export* writer_of(const FileFacts& facts);
    const TextFile* text_of(const FileFacts& facts) const;
    void claim_as_source(const FileFacts& facts, const Reader& reader);
    /// Whether the file is now on the disk.
    bool render(Export& writer);
    [[noreturn]] void refuse_missing(const FileFacts& facts, const Fault& fault) const;
    std::filesystem::path script_folder() const { return outcome_.program.paths[0].parent_path(); }

    /// The path as the disk spells it, which may be in another Unicode form.
    std::pair<std::string, FileFacts> find(const std::string& typed);
    bool is_folder(const FileFacts& facts) const;
    bool is_file(const FileFacts& facts);
    /// In natural order.
    std::vector<std::string> names_in(const std::filesystem::path& folder);
    std::vector<std::filesystem::path> entries_like(const std::filesystem::path& folder, const std::string& pattern,
                                                    bool in_any_form);
    std::vector<std::string> files_like(const std::string& pattern, bool in_any_form);
    std::vector<std::string> media_in_folder(const std::string& folder);
    std::vector<std::string> media_like(const std::string& pattern);
    std::string pattern_hint(const std::filesystem::path& pattern);

    Host& host_;
    Runtime& runtime_;
    ScriptOutcome& outcome_;
    /// By the path as it is spelled.
    std::map<std::string, SourcePtr> inspected_;
    /// These two are by a file's entry, its target and its identity alike.
    std::map<std::string, Reader> readers_;
    std::map<std::string, Writer> writers_;
    std::map<std::string, std::size_t> exports_by_entry_;
    std::map<std::string, std::size_t> texts_by_entry_;
    /// The exports that write several files, each with the entry of its own path.
    std::vector<std::pair<std::size_t, std::string>> groups_;
    bool are_scripts_claimed_ = false;
    std::set<std::string> excused_;
    bool are_all_excused_ = false;
};

}  // namespace vidlang
