#include "tests/support/sample_media.h"

#include <fmt/format.h>
#include <unistd.h>

#include "tests/support/work_folder.h"

namespace vidlang::test {

void add_sample_media(const TempFolder& folder) {
    const Path generator = repository_path("examples/make-media");
    std::size_t key = std::hash<std::string>{}(read_file(generator));
    for (const auto& drawing : std::filesystem::directory_iterator(repository_path("examples/artwork"))) {
        key ^= std::hash<std::string>{}(read_file(drawing));
    }
    const Path media = fmt::format("{}/fixtures/sample-media-{:016x}", VIDLANG_BUILD_DIR, key);
    if (!std::filesystem::exists(media)) {
        // Tests that run side by side may both make it. The second rename fails, and the first folder stays.
        const Path draft = fmt::format("{}-draft-{}", media.string(), getpid());
        output_of({generator, draft, "180"});
        std::error_code already_made;
        std::filesystem::rename(draft, media, already_made);
        std::filesystem::remove_all(draft);
    }
    std::filesystem::copy(media, folder.path(), std::filesystem::copy_options::recursive);
}

}  // namespace vidlang::test
