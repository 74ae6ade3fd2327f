#include "backends/services/muxing/finished_file.h"

#include <system_error>

#include <fmt/format.h>

#include "backends/core/base/fault.h"

namespace vidlang {

void refuse_writing(const RenderPlan& plan, int error) {
    throw Fault(
        FaultKind::cannot_write,
        fmt::format("cannot write \"{}\": {}", plan.path.string(), std::generic_category().message(error)),
        error == ENOSPC || error == EDQUOT || error == EFBIG ? "free some space, or export to another disk" : "");
}

void require_of_muxer(bool holds, std::string_view what) {
    if (!holds) {
        throw Fault(FaultKind::engine_failure, fmt::format("the muxer did not write {}", what));
    }
}

FinishedFile::FinishedFile(const RenderPlan& plan, const std::filesystem::path& path)
    : plan_(&plan), file_(path, std::ios::in | std::ios::out | std::ios::binary) {
    if (!file_) {
        refuse_writing(plan);
    }
}

std::string FinishedFile::read(std::int64_t offset, std::int64_t count) {
    std::string bytes(static_cast<std::size_t>(count), '\0');
    file_.clear();
    file_.seekg(offset).read(bytes.data(), count);
    if (file_.bad()) {
        refuse_writing(*plan_);
    }
    bytes.resize(static_cast<std::size_t>(file_.gcount()));
    return bytes;
}

void FinishedFile::write(std::int64_t offset, std::string_view bytes) {
    file_.clear();
    if (!(file_.seekp(offset) << bytes).flush()) {
        refuse_writing(*plan_);
    }
}

}  // namespace vidlang
