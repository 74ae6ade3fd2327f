#include <gmock/gmock.h>

#include "backends/core/native/allowed_filters.h"

namespace vidlang {
namespace {

using testing::HasSubstr;

std::string refusal_of(NativeChain (*read)(std::string_view), std::string_view text) {
    try {
        read(text);
    } catch (const Fault& fault) {
        return fault.what() + ("; " + fault.hint());
    }
    return "allowed";
}

TEST(FfmpegChain, HasFiltersWithOptionsByNameOrPosition) {
    EXPECT_EQ(
        read_ffmpeg_chain(" hflip , boxblur=2:1,\n eq = contrast=1.2 : gamma=2"),
        (NativeChain{{"hflip"}, {"boxblur", {{"", "2"}, {"", "1"}}}, {"eq", {{"contrast", "1.2"}, {"gamma", "2"}}}}));
}

TEST(FfmpegChain, KeepsQuotedAndEscapedCommasInTheirValue) {
    const NativeChain wanted{{"hflip", {{"enable", "between(t,1,2)"}}}};
    EXPECT_EQ(read_ffmpeg_chain("hflip=enable='between(t,1,2)'"), wanted);
    EXPECT_EQ(read_ffmpeg_chain(R"(hflip=enable=between(t\,1\,2))"), wanted);
}

TEST(FfmpegChain, IsWrittenSoThatNoValueBecomesSyntax) {
    const NativeFilter filter{"drawbox", {{"", "a=b"}, {"color", R"(red',movie=x[a];:\ )"}}};
    EXPECT_EQ(read_ffmpeg_chain(ffmpeg_text(filter)), NativeChain{filter});
}

TEST(FfmpegChain, IsLinearAndWhole) {
    EXPECT_THAT(refusal_of(read_ffmpeg_chain, "hflip[a];[a]vflip"), HasSubstr("linear"));
    EXPECT_THAT(refusal_of(read_ffmpeg_chain, "hflip;vflip"), HasSubstr("linear"));
    EXPECT_THAT(refusal_of(read_ffmpeg_chain, "hue=s='0"), HasSubstr("not closed"));
    EXPECT_THAT(refusal_of(read_ffmpeg_chain, "hflip,"), HasSubstr("empty"));
    EXPECT_THAT(refusal_of(read_ffmpeg_chain, ""), HasSubstr("empty"));
}

TEST(FfmpegChain, OpensNothing) {
    for (const char* text : {"movie=a.mp4", "hflip,lut3d=a.cube", "drawtext=textfile=a", "frei0r=a", "sendcmd=f=a",
                             "'metadata'=print:file=a", "hflip@a", "curves=psfile=a", "curves='plot'=a",
                             "curves=none:0/0:0/0:0/0:0/0:0/0:a"}) {
        EXPECT_THAT(refusal_of(read_ffmpeg_chain, text), testing::StartsWith("`native`")) << text;
    }
}

TEST(FfmpegChain, DependsOnNoEarlierFrame) {
    for (const char* text : {"tmix", "hqdn3d=4", "noise=alls=9:allf=t"}) {
        EXPECT_THAT(refusal_of(read_ffmpeg_chain, text), HasSubstr("earlier frames")) << text;
    }
    for (const char* text : {"hue=h=n", "geq='ran dom(0)'", "hflip=enable='gt(n,3)'"}) {
        EXPECT_THAT(refusal_of(read_ffmpeg_chain, text), HasSubstr("may use the time")) << text;
    }
}

TEST(FfmpegChain, ReadsTheTimeOnlyWhereAValueNamesIt) {
    EXPECT_TRUE(reads_time(read_ffmpeg_chain("hflip,hue=h=90*t")));
    EXPECT_FALSE(reads_time(read_ffmpeg_chain("drawbox=t=fill:color=white")));
}

TEST(GstChain, HasElementsWithProperties) {
    EXPECT_EQ(read_gst_chain(R"(videobalance hue = 0.5 contrast="1 ! 2"!videoconvert ! mirror)"),
              (NativeChain{{"videobalance", {{"hue", "0.5"}, {"contrast", "1 ! 2"}}}, {"videoconvert"}, {"mirror"}}));
}

TEST(GstChain, IsLinearAndOpensNothing) {
    for (const char* text :
         {"filesink location=a", "mirror ! tee", "mirror name=a", "video/x-raw,width=2", "agingtv"}) {
        EXPECT_THAT(refusal_of(read_gst_chain, text), HasSubstr("does not allow")) << text;
    }
    EXPECT_THAT(refusal_of(read_gst_chain, "mirror filesrc location=a"), HasSubstr("linear"));
    EXPECT_THAT(refusal_of(read_gst_chain, "mirror !"), HasSubstr("empty"));
}

TEST(GstChain, HasALimitOnItsLength) {
    std::string text = "mirror";
    for (int more = 0; more < 50; ++more) {
        text += " ! mirror";
    }
    EXPECT_THAT(refusal_of(read_gst_chain, text), HasSubstr("limit of 50"));
}

}  // namespace
}  // namespace vidlang
