#pragma once

namespace vidlang {

enum class SubtitleFormat { srt, webvtt };

}  // namespace vidlang
