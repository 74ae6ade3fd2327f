#pragma once

#include <string>

#include <nlohmann/json.hpp>

namespace vidlang {

/// A file's name may hold bytes that are not UTF-8.
inline std::string page_json(const nlohmann::json& value) {
    return value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace vidlang
