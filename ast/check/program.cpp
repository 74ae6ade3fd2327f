#include "ast/check/program.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/source/decoding.h"
#include "ast/source/name_forms.h"
#include "ast/source/path_faults.h"
#include "ast/source/script_limits.h"

namespace vidlang {
namespace {

class ImportLoader {
public:
    ImportLoader(Program& program, Disk& disk, SourceSet& sources, Diagnostics& diagnostics)
        : program_(program), disk_(disk), sources_(sources), diagnostics_(diagnostics) {}

    void load_all() {
        by_target_[disk_.look_up(program_.paths[0]).target] = 0;
        load_imports_of(0);
    }

private:
    void load_imports_of(FileId file) {
        importers_.push_back(file);
        for (const ast::Statement& statement : program_.files[file].script.statements) {
            const auto* import = std::get_if<ast::ImportStatement>(&statement.node);
            if (import == nullptr || diagnostics_.is_full()) {
                continue;
            }
            try {
                resolve(*import, file);
            } catch (const Fault& fault) {
                diagnostics_.report(fault, import->path_span);
            }
        }
        importers_.pop_back();
    }

    void resolve(const ast::ImportStatement& import, FileId importer) {
        check_path(import.path);
        const std::filesystem::path path = path_on_disk(disk_, program_.paths[importer].parent_path() / import.path);
        const std::string target = disk_.look_up(path).target;
        if (!by_target_.contains(target)) {
            load(path, std::filesystem::path(sources_[importer].name()).parent_path() / import.path, target);
        }
        const std::optional<FileId> file = by_target_[target];
        const auto cycle = std::find(importers_.begin(), importers_.end(), file);
        if (cycle != importers_.end()) {
            report_cycle(import, {cycle, importers_.end()});
        } else if (file) {
            program_.imports[&import] = *file;
        }
    }

    void load(const std::filesystem::path& path, const std::string& name, const std::string& target) {
        if (importers_.size() > max_nesting) {
            throw Fault(FaultKind::limit, fmt::format("imports nest deeper than the limit of {}", max_nesting));
        }
        program_.sought.push_back(target);
        const std::string bytes = read_regular_file(disk_, path, {}, max_script_bytes + 1);
        const SourceFile& file = decode_script(name, bytes, sources_, diagnostics_);
        program_.files.push_back(parse(file, diagnostics_));
        program_.paths.push_back(path);
        const bool was_refused = file.text().empty() && diagnostics_.has_errors();
        by_target_[target] = was_refused ? std::nullopt : std::optional(file.id());
        load_imports_of(file.id());
    }

    void report_cycle(const ast::ImportStatement& import, const std::vector<FileId>& cycle) {
        std::string chain;
        for (const FileId file : cycle) {
            chain += sources_[file].name() + " imports ";
        }
        diagnostics_.report(Code::bad_import, import.path_span,
                            fmt::format("this import makes a cycle: {}{}", chain, sources_[cycle.front()].name()),
                            "move what they share into a file of its own");
    }

    Program& program_;
    Disk& disk_;
    SourceSet& sources_;
    Diagnostics& diagnostics_;
    /// Nothing for a file that is no script.
    std::map<std::string, std::optional<FileId>> by_target_;
    std::vector<FileId> importers_;
};

}  // namespace

void load_imports(Program& program, Disk& disk, SourceSet& sources, Diagnostics& diagnostics) {
    ImportLoader(program, disk, sources, diagnostics).load_all();
}

}  // namespace vidlang
