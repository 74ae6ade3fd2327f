#include "tests/support/stream_facts.h"

#include <algorithm>
#include <sstream>

#include "tests/support/process.h"

namespace vidlang::test {
namespace {

/// The sections of ffprobe's default output, each from its [NAME] to its [/NAME]. Inner ones join the outer.
std::vector<Fields> probed_sections(const Path& file, std::string_view options) {
    std::istringstream lines(
        output_of(words("ffprobe -v error") + words(options) + Arguments{"file:" + file.string()}));
    std::vector<Fields> sections;
    int depth = 0;
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("[/")) {
            --depth;
        } else if (line.starts_with('[')) {
            sections.resize(sections.size() + (depth++ == 0 ? 1 : 0));
        } else if (const auto equals = line.find('='); equals != std::string::npos && depth > 0) {
            sections.back().emplace(line.substr(0, equals), line.substr(equals + 1));
        }
    }
    return sections;
}

}  // namespace

double fraction_value(const std::string& text) {
    const auto slash = text.find('/');
    return std::stod(text) / (slash == std::string::npos ? 1 : std::stod(text.substr(slash + 1)));
}

StreamFacts facts_of(const Path& file) {
    StreamFacts facts;
    for (const Fields& section : probed_sections(file, "-show_streams -show_format")) {
        const auto type = section.find("codec_type");
        if (type == section.end()) {
            facts.container = section;
            continue;
        }
        ++facts.streams;
        if (type->second == "video" && facts.video.empty()) {
            facts.video = section;
        } else if (type->second == "audio" && facts.audio.empty()) {
            facts.audio = section;
        }
    }
    return facts;
}

std::vector<PacketFacts> video_packets(const Path& file) {
    std::vector<PacketFacts> packets;
    for (const Fields& packet : probed_sections(file, "-select_streams v:0 -show_entries packet=pts_time,size,flags")) {
        packets.push_back(
            {std::stod(packet.at("pts_time")), std::stoi(packet.at("size")), packet.at("flags")[0] == 'K'});
    }
    std::sort(packets.begin(), packets.end(), [](const auto& a, const auto& b) { return a.time < b.time; });
    return packets;
}

}  // namespace vidlang::test
