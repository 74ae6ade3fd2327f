#include <filesystem>
#include <fstream>
#include <iostream>

#include "cli/packaging/manual.h"

int main(int argc, char** argv) {
    const auto save = [&](const char* name, const std::string& text) {
        return static_cast<bool>(std::ofstream(std::filesystem::path(argv[1]) / name) << text << std::flush);
    };
    if (argc == 2 && save("vidlang.1", vidlang::man_page()) && save("vidlang.bash", vidlang::bash_completion()) &&
        save("_vidlang", vidlang::zsh_completion())) {
        return 0;
    }
    std::cerr << "usage: vidlang_write_manual WRITABLE_FOLDER\n";
    return 1;
}
