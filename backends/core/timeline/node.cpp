#include "backends/core/timeline/node.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include <fmt/format.h>

#include "backends/core/base/fault.h"
#include "backends/core/base/limits.h"
#include "backends/core/base/overloaded.h"

namespace vidlang {
namespace {

using Sizing = StreamFormat::Sizing;

/// Frees a chain of any depth in a loop, where nested destructors would overflow the stack.
void release_node(const Node* node) {
    thread_local std::vector<const Node*>* waiting = nullptr;
    if (waiting != nullptr) {
        waiting->push_back(node);
        return;
    }
    std::vector<const Node*> queue{node};
    waiting = &queue;
    while (!queue.empty()) {
        const std::unique_ptr<const Node> next(queue.back());
        queue.pop_back();
    }
    waiting = nullptr;
}

NodePtr checked_node(Node node) {
    limits::check_length(node.length);
    limits::check_size(node.format.size);
    if (node.depth > limits::edit_depth) {
        throw Fault(FaultKind::limit,
                    fmt::format("this value has passed the limit of {} edits one upon another", limits::edit_depth),
                    "collect the pieces in a list and join them once");
    }
    return {new Node(std::move(node)), release_node};
}

StreamFormat joined_format(StreamFormat first, const StreamFormat& second) {
    first.mixed = first.mixed || second.mixed;
    if (first.sizing != Sizing::blank && second.sizing != Sizing::blank) {
        first.mixed = first.mixed || first.size != second.size || first.has_size() != second.has_size();
    }
    if (!first.has_size()) {
        first.projection = second.projection;
    } else if (second.has_size() && first.projection &&
               (!second.projection || *second.projection != *first.projection)) {
        first.projection = nullptr;
    }
    if (second.sizing > first.sizing) {
        first.sizing = second.sizing;
        first.size = second.size;
    } else if (second.sizing == Sizing::text && first.sizing == Sizing::text) {
        first.size = {std::max(first.size.width, second.size.width), std::max(first.size.height, second.size.height)};
    }
    first.elastic = first.elastic && second.elastic;
    first.rate = first.rate ? first.rate : second.rate;
    first.matrix = first.matrix ? first.matrix : second.matrix;
    first.sample_rate = std::max(first.sample_rate, second.sample_rate);
    first.speakers = second.channels > first.channels ? second.speakers : first.speakers;
    first.channels = std::max(first.channels, second.channels);
    return first;
}

bool only_scales(const op::Layout& layout, Size input) {
    return layout.cells.size() == 1 && layout.cells[0].size == layout.size &&
           std::abs(rescaled(input.height, layout.size.width, input.width) - layout.size.height) <= 1;
}

StreamFormat format_of(const Operation& operation, const std::vector<NodePtr>& inputs) {
    const StreamFormat& first = inputs.front()->format;
    StreamFormat format = first;
    for (auto input = std::next(inputs.begin()); input != inputs.end(); ++input) {
        format = joined_format(format, (*input)->format);
    }
    const auto give_size = [&format](Size size) {
        format.sizing = std::max(format.sizing, Sizing::still);
        format.size = size;
        format.projection = nullptr;
        format.mixed = false;
    };
    std::visit(
        Overloaded{
            [&](const op::Crop& crop) { give_size(crop.rect.size); },
            [&](const op::Pan& pan) { give_size(pan.size); },
            [&](const op::Scale& scale) {
                give_size(scale.room_for(first.size));
                format.sizing = first.sizing;
            },
            [&](const op::Rotate&) {
                format.projection = nullptr;
                format.mixed = false;
            },
            [&](const op::Mask&) {
                format = first;
                format.rate = first.rate ? first.rate : inputs[1]->format.rate;
                format.mixed = false;
            },
            [&](const op::Layout& layout) {
                give_size(layout.size);
                format.projection = only_scales(layout, first.size) ? first.projection : nullptr;
            },
            [&](const op::Orient& orient) {
                format.size = format.sizing == Sizing::flat ? format.size : orient.orientation.applied_to(format.size);
                format.projection = nullptr;
                format.mixed = false;
            },
            [&](const op::Overlay&) {
                format.sizing = first.sizing == Sizing::blank ? Sizing::flat : first.sizing;
                format.size = first.size;
                format.projection = first.projection;
                format.elastic = first.elastic;
                format.mixed = false;
            },
            [&](const op::Effect& step) {
                format.mixed = format.mixed && step.effect->is_colour_formula();
                const auto* kernel = std::get_if<FrameKernel>(&step.effect->kernel);
                format.projection = kernel != nullptr && kernel->magnification != nullptr ? nullptr : first.projection;
            },
            [&](const op::Stabilize&) { format.projection = nullptr; },
            [&](const OneOf<op::Window, op::Sequence, op::Layers, op::Speed, op::Retime, op::Repeat, op::Freeze,
                            op::Transition> auto&) { format.elastic = false; },
            [](const OneOf<op::Reverse, op::Level, op::Fade, op::Pitch, op::Filter> auto&) {},
            [](const OneOf<op::Blank, op::Footage, op::Flat, op::Text, op::Recording, op::Tone, op::Texts,
                           op::Drawn> auto& /*leaf*/) {},
        },
        operation);
    return format;
}

/// One window for `first` followed by `second`, if they are neighbouring windows of one node.
NodePtr rejoined(const NodePtr& first, const NodePtr& second) {
    const auto* before = std::get_if<op::Window>(&first->operation);
    const auto* after = std::get_if<op::Window>(&second->operation);
    if (before == nullptr || after == nullptr || first->inputs != second->inputs ||
        before->start + first->length != after->start || before->origin.line != after->origin.line) {
        return nullptr;
    }
    return window(first->inputs[0], before->start, first->length + second->length, before->origin);
}

}  // namespace

Size op::Scale::room_for(Size size) const {
    const double k = factor.highest();
    const auto side = [&](int length) {
        // A piece that changes gets the same margin at both ends, so that at its own size it lies on whole pixels.
        const double room =
            factor.is_constant() ? std::round(length * k) : length + 2 * std::ceil(length * (k - 1) / 2 - 1e-9);
        return static_cast<int>(std::clamp(room, 1.0, 1e9));
    };
    return {side(size.width), side(size.height)};
}

NodePtr make_node(Operation operation, std::vector<NodePtr> inputs, Seconds length) {
    const StreamFormat format = format_of(operation, inputs);
    int depth = 0;
    for (const NodePtr& input : inputs) {
        depth = std::max(depth, input->depth + 1);
    }
    return checked_node({std::move(operation), std::move(inputs), length, format, depth});
}

NodePtr make_leaf(Operation operation, Seconds length, const StreamFormat& format) {
    return checked_node({std::move(operation), {}, length, format, 0});
}

NodePtr make_effect(Operation operation, const NodePtr& input) {
    return make_node(std::move(operation), {input}, input->length);
}

NodePtr window(const NodePtr& node, Seconds start, Seconds length, Origin origin) {
    if (start == 0 && length == node->length && !node->format.elastic) {
        return node;
    }
    if (const auto* inner = std::get_if<op::Window>(&node->operation)) {
        return make_node(op::Window{inner->start + start, origin.line != 0 ? origin : inner->origin}, node->inputs,
                         length);
    }
    return make_node(op::Window{start, origin}, {node}, length);
}

NodePtr sequence(const std::vector<NodePtr>& parts) {
    std::vector<NodePtr> kept;
    std::vector<Seconds> ends;
    Seconds length;
    for (const NodePtr& part : parts) {
        if (part->length == 0) {
            continue;
        }
        length += part->length;
        if (NodePtr whole = kept.empty() ? nullptr : rejoined(kept.back(), part)) {
            kept.back() = std::move(whole);
            ends.back() = length;
        } else {
            kept.push_back(part);
            ends.push_back(length);
        }
    }
    if (kept.size() <= 1) {
        return kept.empty() ? make_leaf(op::Blank{}, 0) : kept[0];
    }
    return make_node(op::Sequence{std::move(ends)}, std::move(kept), length);
}

NodePtr lasting(const NodePtr& node, Seconds length) {
    if (length <= node->length) {
        return window(node, 0, length);
    }
    return sequence({node, make_leaf(op::Blank{}, length - node->length)});
}

NodePtr stretched(const NodePtr& node, Seconds length) {
    if (!node->format.elastic || node->length == length) {
        return node;
    }
    const OriginScope same_call(node->made_by);
    if (node->inputs.empty()) {
        return make_leaf(node->operation, length, node->format);
    }
    const auto* overlay = std::get_if<op::Overlay>(&node->operation);
    std::vector<NodePtr> inputs;
    for (std::size_t i = 0; i < node->inputs.size(); ++i) {
        const NodePtr& input = node->inputs[i];
        const Seconds room = overlay != nullptr && i == 1 ? std::max(length - overlay->start, Seconds(0)) : length;
        // A picture stacked with itself is rebuilt once, which keeps repeated stacking linear.
        inputs.push_back(i > 0 && input == node->inputs[0] && room == length ? inputs[0] : stretched(input, room));
    }
    return make_node(node->operation, std::move(inputs), length);
}

}  // namespace vidlang
