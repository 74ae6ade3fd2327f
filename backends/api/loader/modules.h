#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <vector>

#include "backends/api/backend.h"
#include "backends/api/probe.h"
#include "backends/core/timeline/text_spec.h"

namespace vidlang {

/// The running program's file, with links resolved.
std::filesystem::path program_path();

/// `modules/` beside the program in a build tree, or else `../lib/vidlang/` of an installed one.
std::filesystem::path program_module_folder();

/// The loadable modules of one folder. Each is loaded when it is first asked for, and what it gives lives as long as
/// this object. A module that is missing or does not load is an `unsupported` Fault. Thread-safe.
class Modules {
public:
    explicit Modules(std::filesystem::path folder = program_module_folder()) : folder_(std::move(folder)) {}

    /// Whether a module of this name is there. Loads nothing.
    bool has(const std::string& name) const;
    /// In alphabetical order. It has to load every module to tell the back ends from the rest.
    std::vector<std::string> backend_names() const;

    Backend& backend(const std::string& name);
    Probe& probe();
    Typesetter& typesetter();

    /// The address of `symbol` in a module, for entry points that backends/api/module.h does not list.
    void* entry_point(const std::string& module, const char* symbol) const;

private:
    std::filesystem::path file_of(const std::string& name) const;

    std::filesystem::path folder_;
    std::mutex mutex_;
    std::map<std::string, std::unique_ptr<Backend>> backends_;
    std::unique_ptr<Probe> probe_;
    std::unique_ptr<Typesetter> typesetter_;
};

}  // namespace vidlang
