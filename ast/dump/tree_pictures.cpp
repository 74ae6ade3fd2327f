#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "ast/dump/label_lines.h"
#include "ast/dump/labelled_tree.h"
#include "backends/core/base/utf8.h"

namespace vidlang {
namespace {

using Shape = LabelledTree::Shape;

/// Whose child a node is, and which.
struct ParentLink {
    std::size_t parent = 0;
    std::size_t index = 0;
    std::size_t children = 0;
    std::size_t depth = 0;
};

/// Hears each node with its number. Parents come first, and the root is number 0.
using NodeVisit = std::function<void(const LabelledTree& node, std::size_t number, ParentLink parent_link)>;

void visit_numbered(const LabelledTree& node, ParentLink parent_link, std::size_t& next, const NodeVisit& visit) {
    const std::size_t number = next++;
    visit(node, number, parent_link);
    for (std::size_t index = 0; index < node.children.size(); ++index) {
        visit_numbered(node.children[index], {number, index, node.children.size(), parent_link.depth + 1}, next, visit);
    }
}

std::string dot_escaped(std::string_view text) {
    std::string out;
    while (!text.empty()) {
        const char32_t letter = take_character(text).value_or(U'\uFFFD');
        if (letter == '\\') {
            out += "\\\\";  // Graphviz expands \N and its like in HTML labels too.
        } else if (std::u32string_view(U"&<>\"'[]").find(letter) != std::u32string_view::npos) {
            out += fmt::format("&#{};", static_cast<int>(letter));
        } else {
            append_utf8(out, letter == 0xFFFE || letter == 0xFFFF ? U'\uFFFD' : letter);  // XML has no such characters.
        }
    }
    return out;
}

std::string dot_row(std::string_view font, std::string_view html, std::string_view align = "center") {
    return fmt::format(R"(<tr><td align="{}"><font {}>{}</font></td></tr>)", align, font, html);
}

std::string dot_label(const LabelledTree& node) {
    std::string rows;
    for (const std::string& kind : node.folded) {
        rows += dot_row(R"(point-size="11" color="#5b6472")", "<i>" + dot_escaped(kind) + "</i>");
    }
    const std::string kind = dot_escaped(node.kind);
    if (node.shape == Shape::rule) {
        rows += dot_row(R"(point-size="16")", "<i>" + kind + "</i>");
    } else if (node.shape == Shape::token) {
        rows += dot_row(R"(face="Helvetica" point-size="8" color="#5b6472")", kind);
    } else {
        rows += dot_row(R"(face="Helvetica" point-size="12")", "<b>" + kind + "</b>");
    }
    for (const std::string& line : boxed_lines(node.text)) {
        rows += node.shape == Shape::token
                    ? dot_row(R"(face="Courier" point-size="15")", "<b>" + dot_escaped(line) + "</b>")
                    : dot_row(R"(face="Courier" point-size="12")", dot_escaped(line),
                              node.shape == Shape::listing ? "left" : "center");
    }
    if (!node.type.empty()) {
        rows += dot_row(R"(point-size="13" color="#1d4f91")", "<i>" + dot_escaped(node.type) + "</i>");
    }
    return R"(<table border="0" cellspacing="0" cellpadding="1">)" + rows + "</table>";
}

std::string dot_attributes(const LabelledTree& node) {
    if (node.shape == Shape::rule && node.folded.empty()) {
        // Unlike an HTML label, this stays centred in a viewer that has other fonts.
        return fmt::format(R"(shape=plaintext, style=solid, fontname="Times-Italic", fontsize=16, label="{}")",
                           node.kind);
    }
    const char* look = node.shape == Shape::box ? R"(fillcolor="#eef3fa", color="#9db2cf")"
                                                : R"(fillcolor="#fdf6e3", color="#c9b47c")";
    return fmt::format("{}, label=<{}>", node.shape == Shape::rule ? "shape=plaintext, style=solid" : look,
                       dot_label(node));
}

/// Graphviz lays out any graph. Heavy edges and hidden points make it lay out a tree, with each parent over the middle
/// of its children, and each token straight below the point where its branch leaves the others.
std::string dot_edge(const LabelledTree& node, std::size_t number, ParentLink parent_link, std::string& row) {
    std::string lines;
    if (parent_link.index * 2 == parent_link.children) {
        lines = fmt::format("  m{0} [shape=point, style=invis]; n{0} -> m{0} [style=invis, weight=50];\n",
                            parent_link.parent);
    }
    const int weight = parent_link.index * 2 + 1 == parent_link.children ? 50 : 1;
    if (node.shape != Shape::token || parent_link.children == 1) {
        row += node.shape == Shape::token ? "" : fmt::format(" n{};", number);
        return lines + fmt::format("  n{} -> n{} [weight={}];\n", parent_link.parent, number, weight);
    }
    row += fmt::format(" p{};", number);
    return lines + fmt::format(
                       "  p{1} [shape=plaintext, style=solid, fontsize=16, label=\" \"]; n{0} -> p{1}:n [weight={2}, "
                       "headclip=false]; "
                       "p{1}:n -> n{1} [weight=50, tailclip=false];\n",
                       parent_link.parent, number, weight);
}

/// Mermaid reads Markdown, HTML and directives inside labels, so all punctuation but the plainest is an entity.
std::string mermaid_escaped(std::string_view text) {
    std::string out;
    for (const char letter : text) {
        const bool is_special = std::string_view(R"(!"#$%&'*+:;<=>@[\]^_`{|}~)").find(letter) != std::string_view::npos;
        out += is_special ? fmt::format("#{};", static_cast<int>(letter)) : std::string(1, letter);
    }
    return out;
}

std::string mermaid_label(const LabelledTree& node) {
    std::vector<std::string> lines = node.folded;
    lines.push_back(node.kind);
    for (const std::string& part : {node.text, node.type}) {
        const std::vector<std::string> more = boxed_lines(part);
        lines.insert(lines.end(), more.begin(), more.end());
    }
    for (std::string& line : lines) {
        line = mermaid_escaped(line);
    }
    return fmt::format("\"{}\"", fmt::join(lines, "<br>"));
}

}  // namespace

std::string tree_dot(const LabelledTree& tree, Growth growth) {
    const bool down = growth == Growth::down;
    std::string out = fmt::format(
        "digraph vidlang {{\n"
        "  graph [rankdir={}, ordering=out, splines=line, nodesep=0.14, ranksep={}, pad=0.2, bgcolor=white];\n"
        "  node [shape=box, style=\"rounded,filled\", fontname=Times, margin=\"0.08,0.04\", width=0, height=0];\n"
        "  edge [dir=none, color=\"#5b6472\", penwidth=0.9, tailport={}, headport={}];\n",
        down ? "TB" : "LR", down ? 0.26 : 0.5, down ? 's' : 'e', down ? 'n' : 'w');
    std::vector<std::string> rows;
    std::string bottom_row;
    std::size_t next = 0;
    visit_numbered(tree, {}, next, [&](const LabelledTree& node, std::size_t number, ParentLink parent_link) {
        out += fmt::format("  n{} [{}];\n", number, dot_attributes(node));
        rows.resize(std::max(rows.size(), parent_link.depth + 1));
        out += number > 0 ? dot_edge(node, number, parent_link, rows[parent_link.depth]) : "";
        bottom_row += node.shape == Shape::token ? fmt::format(" n{};", number) : "";
    });
    rows.push_back(bottom_row);
    for (const std::string& row : rows) {
        out += row.empty() ? "" : "  { rank=same;" + row + " }\n";
    }
    return out + "}\n";
}

std::string tree_mermaid(const LabelledTree& tree, Growth growth) {
    std::string out = growth == Growth::down ? "flowchart TD\n" : "flowchart LR\n";
    std::size_t next = 0;
    visit_numbered(tree, {}, next, [&](const LabelledTree& node, std::size_t number, ParentLink parent_link) {
        const std::string label = mermaid_label(node);
        out += fmt::format("  {}n{}{}\n", number > 0 ? fmt::format("n{} --- ", parent_link.parent) : "", number,
                           node.shape == Shape::rule ? '(' + label + ')' : '[' + label + ']');
    });
    return out;
}

}  // namespace vidlang
