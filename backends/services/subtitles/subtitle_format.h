#pragma once

namespace vidlang {

enum class SubtitleFormat { srt, webvtt, substation };

}  // namespace vidlang
