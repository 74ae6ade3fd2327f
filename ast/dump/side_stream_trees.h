#pragma once

#include <vector>

#include "ast/dump/labelled_tree.h"
#include "backends/core/plan/side_streams.h"

namespace vidlang {

/// Adds a track's language, title and flags to its line and its facts.
void add_label(LabelledTree& track, const TrackLabel& label);

/// One tree for each subtitle track, the chapters, the tags, the cover art, and each stream that is dropped.
std::vector<LabelledTree> side_stream_trees(const SideStreams& side);

}  // namespace vidlang
