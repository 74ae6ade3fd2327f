#include <fmt/format.h>
#include <gmock/gmock.h>

#include "ast/builtins/catalogue.h"
#include "backends/core/native/allowed_filters.h"
#include "tests/ast/eval/project_files.h"
#include "tests/support/sample_host/sample_host.h"

namespace vidlang::test {
namespace {

const std::string gallery_script = "docs/images/gallery/gallery.vl";

void expect_in_gallery(const std::string& name) {
    const std::string picture = fmt::format("images/gallery/{}.jpg", name);
    EXPECT_TRUE(read_project_file("docs/gallery.md").find(picture) != std::string::npos) << "the page lacks " << name;
    EXPECT_THAT(project_files("docs/images", ".jpg"), testing::Contains("docs/" + picture)) << "run " << gallery_script;
}

TEST(Gallery, ShowsEveryPictureEffect) {
    for (const auto& commands : {effect_commands(), picture_commands(), geometry_commands()}) {
        for (const Command& command : commands) {
            expect_in_gallery(std::string(command.name));
        }
    }
}

TEST(Gallery, ShowsEveryTransitionStyle) {
    const auto& options = find_command("crossfade")->options;
    const auto style =
        std::find_if(options.begin(), options.end(), [](const auto& option) { return option.name == "style"; });
    ASSERT_TRUE(style != options.end() && !style->choices.empty());
    for (const std::string_view name : style->choices) {
        expect_in_gallery(fmt::format("crossfade-{}", name));
    }
}

TEST(Gallery, QuotesTheScriptThatDrawsIt) {
    const std::string script = read_project_file(gallery_script);
    SampleHost host;
    host.has_media = false;
    EXPECT_EQ(messages(host.run(script)), "");
    for (std::string line : lines_of(read_project_file("docs/gallery.md"))) {
        if (line.starts_with("| `") && line.find(".jpg") != std::string::npos) {
            std::erase(line, '\\');
            EXPECT_THAT(script, testing::HasSubstr(line.substr(3, line.find('`', 3) - 3)));
        }
    }
}

TEST(Docs, ThePictureGuideListsTheFiltersThatNativeAllows) {
    const std::string guide = read_project_file("docs/picture.md");
    for (const auto names : {allowed_ffmpeg_filters(), allowed_gst_elements()}) {
        const std::string cell = fmt::format("| `{}` |", fmt::join(names, "` `"));
        EXPECT_TRUE(guide.find(cell) != std::string::npos) << cell;
    }
}

}  // namespace
}  // namespace vidlang::test
