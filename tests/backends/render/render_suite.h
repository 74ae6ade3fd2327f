#pragma once

#include "tests/support/closeness.h"
#include "tests/support/fixtures.h"
#include "tests/support/playback.h"
#include "tests/support/stream_facts.h"
#include "tests/support/work_folder.h"

namespace vidlang::test {

/// Script expressions that give media, such as "a |> cut 1 2".
using Edits = std::vector<std::string>;

testing::AssertionResult mentions(const std::string& text, std::string_view part);
int occurrences(const std::string& text, std::string_view part);
/// `from` at a share of 0, and `to` at 1.
Colour blend(Colour from, Colour to, double share);

/// Runs the built program on one back end, and holds what it writes against the language's formulas.
/// All edits of one call share a process, and must render without a warning.
class Render : public testing::TestWithParam<std::string> {
protected:
    bool on_gstreamer() const { return GetParam() == "gst"; }

    /// Copies a file in, and opens it as the variable `name` in every later script.
    void given(const std::string& name, const Path& file);
    void given_bytes(const std::string& name, const std::string& extension, std::string_view bytes);
    /// `script` after the lines that open what was given.
    std::string with_sources(const std::string& script) const { return opening_ + script; }

    /// Exports each edit, and gives the files.
    std::vector<Path> exported(const Edits& edits, const std::string& extension, const std::string& options = {});
    /// These go through nearly lossless MP4, or WAV.
    std::vector<DecodedVideo> videos_of(const Edits& edits, const std::string& options = {});
    std::vector<DecodedAudio> audios_of(const Edits& edits);
    DecodedVideo video_of(const std::string& edit, const std::string& options = {}) {
        return videos_of({edit}, options)[0];
    }
    DecodedAudio audio_of(const std::string& edit) { return audios_of({edit})[0]; }
    Playback playback(const std::string& edit, const std::string& options = {});

    /// What a script that must succeed says.
    std::string warnings_of(const std::string& script) { return work.render(with_sources(script), {"-q"}).err; }
    /// What a script that must fail says.
    std::string errors_of(const std::string& script);

    /// Expects `file`, which holds `ordinary_clip`'s frames and pips however it stores them, to play through and to
    /// be sought back and forth exactly: both with frames copied where they can be, and with all encoded.
    void expect_ordinary(const Path& file, Colour colour = card_colour);

    WorkFolder work{GetParam()};

private:
    std::string opening_;
    int exports_ = 0;
};

/// Two seconds of numbered frames with pips, stored as `spec` says.
Path ordinary_clip(ClipSpec spec);

}  // namespace vidlang::test
