#include "backends/core/timeline/remainder.h"

#include <algorithm>

// The tree is an AVL tree that is split and joined without being changed. All its leaves are windows on one node, so
// every branch has that node's format, however the leaves are grouped.

namespace vidlang {
namespace {

int height_of(const NodePtr& node) {
    const auto* branch = std::get_if<op::Sequence>(&node->operation);
    return branch != nullptr ? branch->height : 0;
}

NodePtr branch_of(const NodePtr& left, const NodePtr& right) {
    const Seconds length = left->length + right->length;
    return make_node(op::Sequence{{left->length, length}, 1 + std::max(height_of(left), height_of(right))},
                     {left, right}, length);
}

/// For two trees whose heights differ by at most 2.
NodePtr balanced_branch(const NodePtr& left, const NodePtr& right) {
    if (height_of(left) > height_of(right) + 1) {
        const NodePtr& outer = left->inputs[0];
        const NodePtr& inner = left->inputs[1];
        return height_of(outer) >= height_of(inner)
                   ? branch_of(outer, branch_of(inner, right))
                   : branch_of(branch_of(outer, inner->inputs[0]), branch_of(inner->inputs[1], right));
    }
    if (height_of(right) > height_of(left) + 1) {
        const NodePtr& inner = right->inputs[0];
        const NodePtr& outer = right->inputs[1];
        return height_of(outer) >= height_of(inner)
                   ? branch_of(branch_of(left, inner), outer)
                   : branch_of(branch_of(left, inner->inputs[0]), branch_of(inner->inputs[1], outer));
    }
    return branch_of(left, right);
}

/// Null stands for an empty tree.
NodePtr joined_trees(const NodePtr& left, const NodePtr& right) {
    if (!left || !right) {
        return left ? left : right;
    }
    if (height_of(left) > height_of(right) + 1) {
        return balanced_branch(left->inputs[0], joined_trees(left->inputs[1], right));
    }
    if (height_of(right) > height_of(left) + 1) {
        return balanced_branch(joined_trees(left, right->inputs[0]), right->inputs[1]);
    }
    return branch_of(left, right);
}

/// The range may reach beyond the tree at either end.
NodePtr tree_without(const NodePtr& tree, Seconds from, Seconds to) {
    if (from >= to || to <= 0 || from >= tree->length) {
        return tree;
    }
    if (from <= 0 && to >= tree->length) {
        return nullptr;
    }
    if (height_of(tree) == 0) {
        const Origin removal = OriginScope::current();
        return joined_trees(from > 0 ? window(tree, 0, from, removal) : nullptr,
                            to < tree->length ? window(tree, to, tree->length - to, removal) : nullptr);
    }
    const Seconds middle = tree->inputs[0]->length;
    return joined_trees(tree_without(tree->inputs[0], from, to),
                        tree_without(tree->inputs[1], from - middle, to - middle));
}

}  // namespace

NodePtr remainder_of(const NodePtr& node, Seconds from, Seconds to) {
    // A cut between two removals stays on top, so that it does not start a new tree.
    const auto* cut = std::get_if<op::Window>(&node->operation);
    if (cut != nullptr && height_of(node->inputs[0]) > 0) {
        return make_node(*cut, {tree_without(node->inputs[0], cut->start + from, cut->start + to)},
                         node->length - (to - from));
    }
    return tree_without(node, from, to);
}

}  // namespace vidlang
