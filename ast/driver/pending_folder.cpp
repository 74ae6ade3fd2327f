#include "ast/driver/pending_folder.h"

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {
namespace {

void check_moved(const std::filesystem::path& path, std::error_code error) {
    if (error) {
        throw Fault(FaultKind::cannot_write, fmt::format("cannot write \"{}\": {}", path.string(), error.message()));
    }
}

}  // namespace

PendingFolder::PendingFolder(const PendingFile& beside) {
    const auto lock = UndoOnSignal::hold();
    path_ = beside.path().string() + "s";
    std::error_code error;
    // A run that was killed may have left one.
    std::filesystem::remove_all(path_, error);
    std::filesystem::create_directory(path_, error);
    check_moved(path_, error);
}

PendingFolder::~PendingFolder() {
    const auto lock = UndoOnSignal::hold();
    discard();
}

std::filesystem::path PendingFolder::replaced_file(std::size_t index) const {
    return path_ / fmt::format(".replaced-{}", index);
}

std::uintmax_t PendingFolder::install(const std::vector<Move>& moves) {
    std::uintmax_t bytes = 0;
    std::error_code error;
    for (const Move& move : moves) {
        check_destination(path_.parent_path() / move.final_name);
        bytes += std::filesystem::file_size(path_ / move.own_name, error);
        check_moved(path_.parent_path() / move.final_name, error);
    }
    const auto lock = UndoOnSignal::hold();
    check_not_stopped();
    for (const Move& move : moves) {
        const std::filesystem::path destination = path_.parent_path() / move.final_name;
        std::filesystem::rename(destination, replaced_file(installed_.size()), error);
        check_moved(destination, error == std::errc::no_such_file_or_directory ? std::error_code() : error);
        installed_.push_back(destination);
        std::filesystem::rename(path_ / move.own_name, destination, error);
        check_moved(destination, error);
    }
    return bytes;
}

void PendingFolder::keep() {
    const auto lock = UndoOnSignal::hold();
    installed_.clear();
}

void PendingFolder::discard() {
    std::error_code ignored;
    for (; !installed_.empty(); installed_.pop_back()) {
        std::filesystem::remove(installed_.back(), ignored);
        std::filesystem::rename(replaced_file(installed_.size() - 1), installed_.back(), ignored);
    }
    if (!path_.empty()) {
        std::filesystem::remove_all(path_, ignored);
    }
}

}  // namespace vidlang
