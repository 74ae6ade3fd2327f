#pragma once

#include <map>
#include <string>
#include <vector>

#include "ast/eval/host.h"
#include "ast/source/source_file.h"
#include "backends/core/schedule/schedule.h"

namespace vidlang {

/// Files by `source_id`.
using SourcesById = std::map<std::string, SourcePtr>;

/// Depends on the path alone, so the page can keep to a source while the file changes.
std::string source_id(const Source& source);
/// Changes with the content, so the page can keep a source's frames and peaks for as long as it stays the same.
std::string source_key(const Source& source);

/// The files that an edit's lanes show. Throws a `limit` Fault.
SourcesById sources_in(const Media& media);

/// What the page can choose from, and what it is shown.
struct PageMenu {
    std::vector<std::string> exports;
    std::size_t chosen = 0;
    /// Those of the chosen export, when one of them is shown whole. Otherwise the timeline finds them by itself.
    SourcesById sources;
    SourcePtr whole_source;
};

/// The timeline of one edit, as the page draws it.
struct PageTimeline {
    std::string json;
    /// Each file that the JSON names.
    SourcesById sources;
    std::vector<std::string> thumbnails;
};

Rational rate_of(const Export& shown);
std::int64_t frames_of(const Export& shown);

/// Reads no media. Throws a `limit` Fault.
PageTimeline page_timeline_of(const Export& shown, const SourceSet& scripts, const PageMenu& menu);

/// The clips of the timeline's subtitle lanes, by lane. They come apart because reading a film's cues takes as long as
/// reading the film. Throws Faults.
std::string cues_json(const Media& media);

/// Which times of each stream an export copies, and why it encodes the others.
std::string copying_json(const RenderPlan& plan, const Schedule& schedule);

}  // namespace vidlang
