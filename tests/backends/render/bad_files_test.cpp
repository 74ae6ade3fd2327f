#include <netinet/in.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/stat.h>

#include "tests/backends/render/render_suite.h"

namespace vidlang::test {
namespace {

/// Four seconds whose frames are all about equally large.
Path grainy_clip(const std::string& extension, const std::string& options = {}) {
    return numbered_clip({.seconds = 4,
                          .audio = "",
                          .filter = "noise=alls=10:allf=t",
                          .options = usual_h264 + " " + options,
                          .extension = extension});
}

std::string first_half(const Path& file) {
    const std::string bytes = read_file(file);
    return bytes.substr(0, bytes.size() / 2);
}

/// A port on this machine that notices whether anything connects to it.
class ListeningPort {
public:
    ListeningPort() : socket_(::socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0)) {
        sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
        socklen_t size = sizeof address;
        auto* generic = reinterpret_cast<sockaddr*>(&address);
        if (bind(socket_.number(), generic, size) != 0 || ::listen(socket_.number(), 16) != 0 ||
            getsockname(socket_.number(), generic, &size) != 0) {
            throw std::system_error(errno, std::generic_category(), "cannot listen");
        }
        url_ = fmt::format("http://127.0.0.1:{}/a.ts", ntohs(address.sin_port));
    }

    const std::string& url() const { return url_; }
    bool was_contacted() const {
        pollfd waiting{socket_.number(), POLLIN};
        return poll(&waiting, 1, 0) != 0;
    }

private:
    Descriptor socket_;
    std::string url_;
};

TEST_P(Render, FileThatIsNoMediaIsNamedWithItsCause) {
    given_bytes("nothing", ".mp4", "");
    given_bytes("page", ".mp4", "<!DOCTYPE html><title>404</title>");
    given_bytes("notes", ".txt", std::string(4000, 'x'));
    given_bytes("unfinished", ".mp4", first_half(grainy_clip(".mp4")));
    const std::string errors = errors_of("");
    EXPECT_EQ(occurrences(errors, "[bad-media]"), 4) << errors;
    EXPECT_TRUE(mentions(errors, "\"nothing.mp4\" is empty"));
}

TEST_P(Render, FileThatIsAPipeIsRefusedWithoutWaiting) {
    ASSERT_EQ(mkfifo((work / "pipe.mp4").c_str(), 0600), 0);
    EXPECT_TRUE(mentions(errors_of(R"(open "pipe.mp4" |> export "o.mp4")"), "error: \"pipe.mp4\""));
}

TEST_P(Render, FileTruncatedGivesWhatItHolds) {
    given_bytes("mp4", ".mp4", first_half(grainy_clip(".mp4", "-movflags faststart")));
    given_bytes("mkv", ".mkv", first_half(grainy_clip(".mkv")));
    given_bytes("ts", ".ts", first_half(grainy_clip(".ts")));
    for (const DecodedVideo& seen : videos_of({"mp4 |> cut 0.5 1", "mkv |> cut 0.5 1", "ts |> cut 0.5 1"})) {
        EXPECT_EQ(seen.numbers(), counting(15, 15));
    }
}

TEST_P(Render, FileTruncatedBeforeWhatIsNeededSaysWhereItEnds) {
    given_bytes("half", ".mp4", first_half(grainy_clip(".mp4", "-movflags faststart")));
    const std::string errors = errors_of(R"(half |> export "out/o.mp4")");
    EXPECT_TRUE(mentions(errors, "\"half.mp4\" is cut off: it ends at "));
    EXPECT_FALSE(work.has("out/o.mp4"));
}

TEST_P(Render, FileWithADamagedFrameIsConcealedWithOneWarning) {
    std::string bytes = read_file(grainy_clip(".mp4"));
    for (const std::size_t tenths : {3, 4}) {
        bytes.replace(bytes.size() * tenths / 10, 3000, 3000, '\xFF');
    }
    given_bytes("damaged", ".mp4", bytes);
    const std::string warnings = warnings_of(R"(damaged |> export "o.mp4" copy: false preset: "ultrafast")");
    EXPECT_EQ(occurrences(warnings, "[damaged-frame]"), 1) << warnings;
    EXPECT_TRUE(mentions(warnings, "\"damaged.mp4\""));
    Numbers numbers = watch(work / "o.mp4").numbers();
    ASSERT_EQ(numbers.size(), 120);
    numbers.erase(numbers.begin() + 30, numbers.begin() + 60);
    EXPECT_EQ(numbers, joined({counting(0, 30), counting(60, 60)}));
}

TEST_P(Render, FileLargerThanHdHasItsDamageReported) {
    std::string bytes = read_file(numbered_clip({.seconds = 0.5,
                                                 .audio = "",
                                                 .filter = "noise=alls=10:allf=t,scale=2048:1152",
                                                 .options = "-c:v libx264 -preset ultrafast -bf 2 -crf 35"}));
    bytes.replace(bytes.size() / 2, 500, 500, '\0');
    given_bytes("damaged", ".mp4", bytes);
    const std::string warnings = warnings_of(R"(damaged |> export "o.mp4" width: 128)");
    EXPECT_EQ(occurrences(warnings, "[damaged-frame]"), 1) << warnings;
    EXPECT_EQ(watch(work / "o.mp4").count(), 15);
}

TEST_P(Render, FileThatCannotBeDecodedIsUnsupportedAndNotDamaged) {
    std::string unknown = read_file(numbered_clip({.audio = "", .options = "-c:v mpeg4", .extension = ".avi"}));
    for (std::size_t at = 0; (at = unknown.find("FMP4")) != std::string::npos;) {
        unknown.replace(at, 4, "Nope");
    }
    given_bytes("unknown", ".avi", unknown);
    const std::string key(32, '7');
    given("locked", numbered_clip({.audio = "",
                                   .options = fmt::format(
                                       "{0} -encryption_scheme cenc-aes-ctr -encryption_key {1} -encryption_kid {1}",
                                       usual_h264, key)}));
    const std::string errors = errors_of("");
    EXPECT_TRUE(mentions(errors, "\"unknown.avi\" is unsupported: there is no decoder for its video (Nope)"));
    EXPECT_TRUE(mentions(errors, "\"locked.mp4\" is unsupported: its video is encrypted"));
    EXPECT_EQ(occurrences(errors, "damaged"), 0) << errors;
}

TEST_P(Render, FileThatGstreamerCannotDecodeIsReadOrRefusedByCheck) {
    for (const auto& [options, extension] : {std::pair{"-c:v huffyuv", ".avi"},
                                             {"-c:v utvideo", ".mkv"},
                                             {"-c:v libtheora -q:v 9", ".mkv"},
                                             {"-c:v ffv1", ".nut"},
                                             {"-c:v rawvideo", ".avi"}}) {
        SCOPED_TRACE(options);
        const Path file = numbered_clip({.seconds = 0.2, .audio = "", .options = options, .extension = extension});
        const std::string edit = fmt::format("open \"{}\"", file.string());
        const Outcome checked = work.vidlang({"check", work.write("a.vl", edit + R"( |> export "o.mp4")")});
        if (on_gstreamer() && checked.status == 1) {
            EXPECT_TRUE(mentions(checked.err, "[unsupported]"));
            EXPECT_TRUE(mentions(checked.err, "--backend=ffmpeg"));
        } else {
            EXPECT_EQ(video_of(edit).numbers(), counting(0, 6));
        }
    }
}

TEST_P(Render, FileWithALongHoleGoesOnAfterIt) {
    constexpr std::size_t packet = 188;
    std::string bytes = read_file(grainy_clip(".ts"));
    bytes.insert(bytes.size() / 2 / packet * packet, 45'000 * packet, '\0');
    given_bytes("holed", ".ts", bytes);
    warnings_of(R"(holed |> export "o.mp4" preset: "ultrafast")");
    const Numbers numbers = watch(work / "o.mp4").numbers();
    ASSERT_EQ(numbers.size(), 120);
    EXPECT_EQ(Numbers(numbers.begin() + 90, numbers.end()), counting(90, 30));
}

TEST_P(Render, FileNamesStayNames) {
    const Arguments names{"-y", "pipe:1", "a'b|c", "100%d [1]", "x ! y, z=1; $HOME", "file:what?#", "映画 фильм 🎬"};
    std::string script;
    for (const std::string& name : names) {
        work.add(name + ".mp4", numbered_clip());
        work.add(name + ".png", still_image("color=white:s=8x8"));
        script += fmt::format(R"(open "{0}.mp4" |> cut 0 0.1 |> overlay (open "{0}.png") y: 60 )"
                              R"(|> export "{0} out.mp4" |> export "{0} out.png";)",
                              name);
    }
    work.render(script);
    std::vector<Path> files;
    for (const std::string& name : names) {
        files.push_back(work / (name + " out.mp4"));
        // The ffmpeg program would take a "%d" in a picture's name for a pattern.
        files.push_back(work.add(fmt::format("{}.png", files.size()), work / (name + " out.png")));
    }
    for (const Playback& played : play_all(files, {.audio = false})) {
        EXPECT_EQ(played.video[0].number(), 0);
        EXPECT_GT(played.video[0].colour_at(64, 64)[0], 220);
    }
}

TEST_P(Render, FileOrUrlNeverOpensAConnection) {
    const ListeningPort server;
    const std::string playlist =
        fmt::format("#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n{}\n#EXT-X-ENDLIST\n", server.url());
    given_bytes("playlist", ".m3u8", playlist);
    given_bytes("disguised", ".mp4", playlist);
    given_bytes("list", ".ffconcat", fmt::format("ffconcat version 1.0\nfile {}\n", server.url()));
    const std::string errors = errors_of(fmt::format(R"(open "{0}"; tone 440 1 |> export "{0}.wav")", server.url()));
    EXPECT_EQ(occurrences(errors, "error:"), 5) << errors;
    EXPECT_FALSE(server.was_contacted());
}

}  // namespace
}  // namespace vidlang::test
