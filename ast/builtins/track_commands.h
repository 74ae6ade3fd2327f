#pragma once

#include "ast/builtins/invocation.h"

namespace vidlang {

/// The options of every command that adds a track.
Parameter language_option();
Parameter title_option();
/// `label` with what those options say.
TrackLabel chosen_label(const Invocation& call, TrackLabel label = {});

}  // namespace vidlang
