#include "tests/support/sample_host/sample_host.h"

#include <set>

#include <fmt/format.h>

#include "ast/source/diagnostic_output.h"

namespace vidlang::test {
namespace {

/// Without a slash at its end, so the root is empty.
std::string absolute_name(const std::filesystem::path& path) {
    std::string name = ("/project" / path).lexically_normal();
    name.erase(name.find_last_not_of('/') + 1);
    return name;
}

}  // namespace

SampleDisk::SampleDisk() {
    for (const char* name : {"talk.mp4", "intro.mp4", "outro.mp4", "short.mp4", "small.mp4", "silent.mp4", "broken.mp4",
                             "music.mp3", "voice.wav", "logo.png", "photo.jpg", "notes.txt", "takes/take10.mp4",
                             "takes/take2.mp4", "takes/Take3.MOV", "takes/.hidden.mp4", "takes/notes.txt"}) {
        add(name);
    }
    add("interview.mp4");
    add("talk.srt", "1\n00:00:01,000 --> 00:00:02,500\nHello\n");
    add("cuts.csv", "Title,Start,End\nWelcome,0:01,\"2,5\"\nQ&A,4,9\n");
    add("words.json", R"({"segments": [{"start": 0, "end": 3, "text": " So, um, yes", "words": [
        {"word": " So,", "start": 0, "end": 1}, {"word": " um,", "start": 1, "end": 1.5},
        {"word": " yes", "start": 2, "end": 3}]}]})");
    add("film.cube", "LUT_1D_SIZE 2\n0.1 0.1 0.1\n1 1 0.9\n");
    add("looks.vl", "warm := [clip, k] ( clip |> saturation k |> hue -5 )\n");
}

void SampleDisk::add(const std::filesystem::path& path, std::string bytes) {
    files_[absolute_name(path)] = std::move(bytes);
}

FileFacts SampleDisk::look_up(const std::filesystem::path& path) {
    const std::string name = absolute_name(path);
    if (files_.contains(name)) {
        return {FileFacts::Kind::file, name, name, name};
    }
    return {list(path).empty() ? FileFacts::Kind::missing : FileFacts::Kind::folder, name, name};
}

std::vector<std::string> SampleDisk::list(const std::filesystem::path& folder) {
    const std::string prefix = absolute_name(folder) + '/';
    std::set<std::string> names;
    for (auto file = files_.lower_bound(prefix); file != files_.end() && file->first.starts_with(prefix); ++file) {
        const std::string below = file->first.substr(prefix.size());
        names.insert(below.substr(0, below.find('/')));
    }
    return {names.rbegin(), names.rend()};
}

std::string SampleDisk::read(const std::filesystem::path& path, std::size_t most) {
    return files_.at(absolute_name(path)).substr(0, most);
}

ScriptOutcome SampleHost::run(std::string script) {
    return run_script({.name = "s.vl", .bytes = std::move(script)}, *this);
}

std::string messages(const ScriptOutcome& outcome) {
    return render_text(outcome.diagnostics.all(), outcome.sources);
}

std::vector<std::string> lines_and_codes(const ScriptOutcome& outcome) {
    std::vector<std::string> found;
    for (const Diagnostic& diagnostic : outcome.diagnostics.all()) {
        const SourceFile& file = outcome.sources[diagnostic.span.file];
        const std::string place = file.id() == 0 ? "" : file.name() + ':';
        found.push_back(fmt::format("{}{} {}", place, file.line_at(diagnostic.span.begin), code_name(diagnostic.code)));
    }
    return found;
}

}  // namespace vidlang::test
