#include "ast/source/name_forms.h"

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>

#include <fmt/format.h>
#include <utf8proc.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/string_literal.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

struct FreeMapped {
    void operator()(utf8proc_uint8_t* bytes) const { std::free(bytes); }
};

utf8proc_int32_t with_plain_space(utf8proc_int32_t code, void* /*data*/) {
    return utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? ' ' : code;
}

std::string mapped_name(const std::string& name, int options) {
    utf8proc_uint8_t* bytes = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map_custom(reinterpret_cast<const utf8proc_uint8_t*>(name.data()), std::ssize(name), &bytes,
                            static_cast<utf8proc_option_t>(options), with_plain_space, nullptr);
    const std::unique_ptr<utf8proc_uint8_t, FreeMapped> owner(bytes);
    return size < 0 ? name : std::string(bytes, bytes + size);
}

}  // namespace

std::string plain_form(const std::string& name) {
    return mapped_name(name, UTF8PROC_COMPOSE);
}

std::string visible_form(const std::string& name) {
    return mapped_name(name, UTF8PROC_COMPOSE | UTF8PROC_IGNORE);
}

std::vector<std::string> names_alike(Disk& disk, const std::filesystem::path& folder, const std::string& name) {
    std::vector<std::string> names;
    try {
        names = disk.list(folder);
    } catch (const Fault&) {
        return {};
    }
    const std::string wanted = plain_form(name);
    std::erase_if(names, [&](const std::string& other) { return plain_form(other) != wanted; });
    std::sort(names.begin(), names.end());
    return names;
}

std::filesystem::path path_on_disk(Disk& disk, const std::filesystem::path& path) {
    const auto is_there = [&](const std::filesystem::path& p) {
        return disk.look_up(p).kind != FileFacts::Kind::missing;
    };
    if (is_there(path)) {
        return path;
    }
    std::filesystem::path found;
    for (const std::filesystem::path& part : path) {
        if (is_there(found / part)) {
            found /= part;
        } else if (const std::vector<std::string> alike = names_alike(disk, found, part); alike.size() == 1) {
            found /= alike[0];
        } else {
            return path;
        }
    }
    return found;
}

std::string ascii_literal(const std::string& name) {
    const std::string literal = string_literal(name);
    std::string text;
    for (std::string_view rest = literal; !rest.empty();) {
        const auto code = static_cast<std::uint32_t>(take_character(rest).value_or(U'\uFFFD'));
        text += code < 0x80 ? std::string(1, static_cast<char>(code)) : fmt::format("\\u{{{:x}}}", code);
    }
    return text;
}

}  // namespace vidlang
