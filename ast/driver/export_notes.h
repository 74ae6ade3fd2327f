#pragma once

#include <functional>
#include <string>
#include <vector>

#include "backends/api/backend.h"

namespace vidlang {

/// Plans the same export with other options. Throws Faults.
using Replanner = std::function<RenderPlan(const ExportOptions&)>;

/// What is worth hearing as an export of video starts, though nothing is wrong with it.
std::vector<std::string> export_notes(const RenderPlan& plan, const ExportOptions& options, Backend& backend,
                                      const Replanner& replan);

}  // namespace vidlang
