#pragma once

#include "ast/builtins/invocation.h"
#include "backends/services/subtitles/cues.h"

// What `text`, `captions` and `subtitles` share.

namespace vidlang {

inline constexpr std::size_t steps_per_text = 200;
inline constexpr std::size_t steps_per_cue = 30;

std::vector<Parameter> look_options_and(std::initializer_list<Parameter> others);
/// The look that those options choose, still without words.
TextSpec chosen_look(const Invocation& call, TextSpec::Role role);

/// The input with cues over it, or nothing if none falls within it. They are in order and do not overlap. Without a
/// `placement`, each lies in its own place.
std::optional<Media> burnt_in(const Invocation& call, const Media& clip, const std::vector<Cue>& cues, TextSpec look,
                              const std::optional<Placement>& placement);

/// `first` is when the first cue starts, before `shift:` is added.
void warn_of_unseen_cues(const Invocation& call, std::optional<Seconds> first);

Command captions_command();
Command subtitles_command();

}  // namespace vidlang
