#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

#include "backends/core/containers/ebml.h"

/// Matroska's elements as bytes in memory.
namespace vidlang::ebml {

struct Child {
    ElementId id = ElementId::padding;
    std::string content;
};

std::vector<Child> children_in(const std::string& bytes);
/// The content of the first element with that id, or an empty string.
std::string content_in(const std::string& bytes, ElementId id);
/// The bytes without the elements of those ids.
std::string without(const std::string& bytes, std::initializer_list<ElementId> ids);

std::string element(ElementId id, const std::string& content);
/// Its size does not depend on the value.
std::string number(ElementId id, std::int64_t value);
std::string real(ElementId id, double value);
/// Takes up exactly `size` bytes. Throws an `engine_failure` Fault if that is under 9.
std::string padding(std::int64_t size);

}  // namespace vidlang::ebml
