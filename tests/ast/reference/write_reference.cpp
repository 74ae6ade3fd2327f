#include <filesystem>
#include <fstream>
#include <iostream>

#include "ast/builtins/reference.h"

namespace {

bool write_page(const std::filesystem::path& path, const std::string& text) {
    std::ofstream page(path, std::ios::binary);
    if (!(page << text << std::flush)) {
        std::cerr << "cannot write " << path << '\n';
    }
    return page.good();
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 2) {
        std::cerr << "usage: write_reference DOCS_FOLDER\n";
        return 2;
    }
    const std::filesystem::path docs = arguments[1];
    const bool written = write_page(docs / "commands.md", vidlang::commands_page()) &&
                         write_page(docs / "errors.md", vidlang::errors_page());
    return written ? 0 : 1;
}
