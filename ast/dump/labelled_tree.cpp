#include "ast/dump/labelled_tree.h"

#include <nlohmann/json.hpp>

#include "ast/dump/label_lines.h"

namespace vidlang {
namespace {

using Json = nlohmann::ordered_json;

void append_text(const LabelledTree& node, const std::string& indent, std::string& out) {
    for (const std::string& kind : node.folded) {
        out += kind + " › ";
    }
    out += node.kind;
    const bool is_listing = node.shape == LabelledTree::Shape::listing;
    for (const std::string& line : label_lines(node.text)) {
        out.append(is_listing ? '\n' + indent + "    " : " ").append(line);
    }
    out += node.type.empty() ? "\n" : " : " + node.type + '\n';
    for (const LabelledTree& child : node.children) {
        const bool is_last = &child == &node.children.back();
        out += indent + (is_last ? "└─ " : "├─ ");
        append_text(child, indent + (is_last ? "   " : "│  "), out);
    }
}

Json own_fields(const LabelledTree& node, const SourceSet& sources) {
    Json fields{{"kind", node.kind}};
    if (!node.folded.empty()) {
        fields["folded"] = node.folded;
    }
    if (!node.text.empty()) {
        fields["text"] = node.text;
    }
    if (!node.type.empty()) {
        fields["type"] = node.type;
    }
    if (node.span) {
        const SourceFile& file = sources[node.span->file];
        const Position begin = file.position(node.span->begin);
        const Position end = file.position(node.span->end);
        fields.update(
            {{"line", begin.line}, {"column", begin.column}, {"end_line", end.line}, {"end_column", end.column}});
    }
    for (const LabelledTree::Fact& fact : node.facts) {
        std::visit([&](const auto& value) { fields[fact.name] = value; }, fact.value);
    }
    return fields;
}

/// One node a line. A plan may have millions, so no document is built of them all.
void append_json(const LabelledTree& node, const SourceSet& sources, std::size_t depth, std::string& out) {
    out.append("\n").append(depth, ' ');
    out += own_fields(node, sources).dump(-1, ' ', false, Json::error_handler_t::replace);
    out.back() = ',';
    out += "\"children\":[";
    for (const LabelledTree& child : node.children) {
        append_json(child, sources, depth + 1, out);
        out += &child == &node.children.back() ? "" : ",";
    }
    out += "]}";
}

}  // namespace

LabelledTree compacted(LabelledTree tree) {
    std::vector<std::string> folded;
    while (tree.children.size() == 1 && tree.text.empty() &&
           (tree.type.empty() || tree.type == tree.children.front().type)) {
        folded.push_back(tree.kind);
        tree = LabelledTree(std::move(tree.children.front()));
    }
    tree.folded = std::move(folded);
    for (LabelledTree& child : tree.children) {
        child = compacted(std::move(child));
    }
    return tree;
}

std::string tree_text(const LabelledTree& tree) {
    std::string out;
    append_text(tree, "", out);
    return out;
}

std::string tree_json(const LabelledTree& tree, std::string_view stage, const SourceSet& sources) {
    std::string out = R"({"version":1,"stage":)" + Json(stage).dump() + R"(,"root":)";
    append_json(tree, sources, 0, out);
    return out + "}\n";
}

}  // namespace vidlang
