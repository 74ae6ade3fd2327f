#include <sstream>

#include "backends/core/containers/mp4_boxes.h"
#include "backends/gstreamer/input/header_repair.h"
#include "backends/gstreamer/output/mp3_info.h"
#include "backends/gstreamer/output/mp4_headers.h"
#include "tests/backends/gstreamer/pipeline_fixture.h"
#include "tests/support/temp_folder.h"

namespace vidlang::gst {
namespace {

using GstHeaders = PipelineFixture;

std::string number(std::uint64_t value, int bytes = 4) {
    return FileField{0, bytes}.encoded(value);
}

std::string box(const std::string& type, const std::string& content) {
    return number(8 + content.size()) + type + content;
}

/// Writes the boxes of a movie whose times are `bytes` wide.
struct MovieWriter {
    int bytes = 4;

    std::string version() const { return number(bytes == 8 ? 1 << 24 : 0); }
    std::string dated() const { return version() + number(0, bytes) + number(0, bytes); }
    std::string track(const std::string& handler, int duration, int skipped) const {
        const std::string edit = number(1) + number(duration, bytes) + number(skipped, bytes) + number(1 << 16);
        return box("trak",
                   box("tkhd", dated() + number(1) + number(0) + number(duration, bytes)) +
                       box("edts", box("elst", version() + edit)) +
                       box("mdia", box("mdhd", dated() + number(48'000)) + box("hdlr", number(0, 8) + handler)));
    }
    std::string movie(int duration, const std::string& tracks) const {
        return box("ftyp", "isom") +
               box("moov", box("mvhd", dated() + number(1000) + number(duration, bytes)) + tracks);
    }
};

TEST_F(GstHeaders, TheSoundsEditSkipsTheDelayAndThePadding) {
    for (const MovieWriter write : {MovieWriter{4}, MovieWriter{8}}) {
        const std::string video = write.track("vide", 990, 200);
        std::stringstream file(write.movie(1024, video + write.track("soun", 1024, 0)));
        trim_audio_tracks(file, {{1024, 48'000, 48'000}});
        EXPECT_EQ(file.str(), write.movie(1000, video + write.track("soun", 1000, 1024)));
    }
}

TEST_F(GstHeaders, ATrackWithoutAnEditListIsAFault) {
    std::string bytes = MovieWriter{}.movie(1024, MovieWriter{}.track("soun", 1024, 0));
    std::stringstream file(bytes.replace(bytes.find("edts"), 4, "free"));
    EXPECT_TRUE(says(fault_of([&] { trim_audio_tracks(file, {{1024, 48'000, 48'000}}); }).what(), "`elst`"));
}

TEST_F(GstHeaders, BoxesAreFoundPastOneWithALongSize) {
    std::stringstream file(number(1) + "mdat" + number(19, 8) + "abc" + box("moov", "x"));
    EXPECT_EQ(find_box(file, {}, {"moov"})->begin, 27);
}

TEST_F(GstHeaders, ABoxThatOverrunsItsParentIsNotFound) {
    std::stringstream file(box("moov", number(100) + "mvhd"));
    EXPECT_FALSE(find_box(file, {}, {"moov", "mvhd"}));
}

TEST_F(GstHeaders, ARepairReachesAcrossReads) {
    const HeaderRepair repair{3, "XYZ"};
    std::string seen;
    for (const int offset : {0, 4, 8}) {
        const Buffer read = repaired(Buffer(gst_buffer_new_memdup("....", 4)), offset, repair);
        seen.append(Mapped<const char>(read.get()).values().data(), 4);
    }
    EXPECT_EQ(seen, "...XYZ......");
}

TEST_F(GstHeaders, TheLameTagIsFoundBehindAnId3Tag) {
    const test::TempFolder folder;
    const std::string bytes = "ID3" + number(0, 3) + number(0x0100) + "LAME" + std::string(160, ' ') + "Info....LAME";
    EXPECT_EQ(header_repair_for({.path = folder.write("a", bytes), .container = "mp3"})->offset, bytes.rfind("LAME"));
}

TEST_F(GstHeaders, TheInfoFrameStatesTheDelayAndThePadding) {
    // MPEG-1 Layer III, stereo, at 128 kbit/s and 48 kHz.
    const std::string frame = number(0xfffb9400) + std::string(380, '\0');
    std::stringstream file(frame + frame + frame + frame);
    write_info_frame(file, 2000);
    EXPECT_EQ(file.str().substr(36, 16), "Info" + number(3) + number(3) + number(4 * 384));
    EXPECT_EQ(file.str().substr(52 + 21, 3), number(576 << 12 | (3 * 1152 - 576 - 2000), 3));
}

}  // namespace
}  // namespace vidlang::gst
