#include <cctype>
#include <regex>
#include <set>
#include <sstream>

#include <gtest/gtest.h>

#include "tests/support/work_folder.h"

namespace vidlang::test {
namespace {

using Lines = std::vector<std::string>;

/// The lines of a page that lie outside its code blocks.
Lines prose_of(const Path& page) {
    Lines prose;
    bool in_code = false;
    std::istringstream lines(read_file(page));
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with("```")) {
            in_code = !in_code;
        } else if (!in_code) {
            prose.push_back(line);
        }
    }
    return prose;
}

/// The anchors that GitHub gives a page's headings.
std::set<std::string> anchors_of(const Path& page) {
    std::set<std::string> anchors;
    for (const std::string& line : prose_of(page)) {
        if (!line.starts_with('#')) {
            continue;
        }
        std::string anchor;
        for (const unsigned char letter : line.substr(line.find(' ') + 1)) {
            if (std::isalnum(letter) != 0 || letter == '-' || letter == '_' || letter == ' ') {
                anchor += letter == ' ' ? '-' : static_cast<char>(std::tolower(letter));
            }
        }
        anchors.insert(anchor);
    }
    return anchors;
}

/// What a page links to inside the project.
Lines links_of(const Path& page) {
    static const std::regex link(R"(`[^`]*`|\]\(([^)]+)\))");
    Lines targets;
    for (const std::string& line : prose_of(page)) {
        for (std::sregex_iterator match(line.begin(), line.end(), link); match != std::sregex_iterator(); ++match) {
            if ((*match)[1].matched && !match->str(1).starts_with("https://")) {
                targets.push_back(match->str(1));
            }
        }
    }
    return targets;
}

Lines broken_links_of(const Path& page) {
    Lines broken;
    for (const std::string& target : links_of(page)) {
        const std::size_t mark = target.find('#');
        const Path file = mark == 0 ? page : page.parent_path() / target.substr(0, mark);
        if (!std::filesystem::exists(file) ||
            (mark != std::string::npos && !anchors_of(file).contains(target.substr(mark + 1)))) {
            broken.push_back(target);
        }
    }
    return broken;
}

std::vector<Path> all_pages() {
    std::vector<Path> pages{repository_path("README.md"), repository_path("CONTRIBUTING.md")};
    for (const std::string& folder : words("ast backends cli docs examples grammar tests third_party")) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(repository_path(folder))) {
            if (entry.path().extension() == ".md") {
                pages.push_back(entry.path());
            }
        }
    }
    return pages;
}

TEST(DocLinks, AMissingFileOrHeadingIsFound) {
    const TempFolder folder;
    folder.write("other.md", "## The `cut` command\n```sh\n# comment\n```\n");
    const Path page = folder.write("page.md",
                                   "# Top\n[a](#top) [b](other.md#the-cut-command) `[c](code)`\n"
                                   "[d](#end) ![e](gone.png) [f](other.md#comment)\n");
    EXPECT_EQ(broken_links_of(page), words("#end gone.png other.md#comment"));
}

TEST(DocLinks, EveryLinkAndAnchorResolves) {
    for (const Path& page : all_pages()) {
        EXPECT_EQ(broken_links_of(page), Lines()) << page;
    }
}

TEST(DocLinks, TheReadmeLeadsToEveryPage) {
    const std::string readme = read_file(repository_path("README.md"));
    for (const auto& entry : std::filesystem::directory_iterator(repository_path("docs"))) {
        if (entry.path().extension() == ".md") {
            EXPECT_NE(readme.find("(docs/" + entry.path().filename().string() + ')'), std::string::npos) << entry;
        }
    }
}

}  // namespace
}  // namespace vidlang::test
