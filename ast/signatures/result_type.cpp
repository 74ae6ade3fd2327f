#include "ast/signatures/media_names.h"
#include "ast/signatures/signature.h"

namespace vidlang {
namespace {

/// `kind` in place of each piece of the input.
Type for_each_piece(const Command& command, std::span<const Argument> arguments, TypeKind kind) {
    if (!command.runs_on_each_piece()) {
        return {kind};
    }
    return arguments[0].type.with_leaves({TypeKind::opened}, TypeKind::unknown).with_leaves(media_kinds, kind);
}

/// Only a literal path shows whether it names one file.
Type opened_type(const Argument& path) {
    const auto* text = path.value.if_is<StringValue>();
    const bool is_one_file = text != nullptr && !is_pattern(text->view()) && has_media_extension(text->view());
    return {is_one_file ? TypeKind::clip : TypeKind::opened};
}

Type field_type(std::span<const Argument> arguments) {
    const auto* name = arguments[1].value.if_is<StringValue>();
    const Type* known = name != nullptr ? arguments[0].type.field(name->view()) : nullptr;
    if (known == nullptr) {
        return {};
    }
    return arguments.back().is_option() ? either(*known, arguments.back().type) : *known;
}

KindSet media_among(const Command& command, std::span<const Argument> arguments) {
    KindSet kinds;
    for (std::size_t at = 0; at < count_positional(arguments); ++at) {
        kinds = command.parameter_at(at)->takes >= Takes::media ? kinds | arguments[at].type.leaves() : kinds;
    }
    return kinds;
}

}  // namespace

Type joined_type(KindSet kinds) {
    using enum TypeKind;
    if (kinds.has(clip) || kinds.has(opened)) {
        return {clip};
    }
    return {kinds == KindSet{video} || kinds == KindSet{audio} ? kinds.first() : media};
}

Type result_type(const Command& command, std::span<const Argument> arguments) {
    switch (command.gives) {
        case Gives::input:
            return arguments[0].type;
        case Gives::video:
            return for_each_piece(command, arguments, TypeKind::video);
        case Gives::audio:
            return for_each_piece(command, arguments, TypeKind::audio);
        case Gives::clip:
            return for_each_piece(command, arguments, TypeKind::clip);
        case Gives::number:
            return for_each_piece(command, arguments, TypeKind::number);
        case Gives::string:
            return for_each_piece(command, arguments, TypeKind::string);
        case Gives::nothing:
            return {TypeKind::nothing};
        case Gives::numbers:
            return Type::list_of({TypeKind::number});
        case Gives::opened:
            return opened_type(arguments[0]);
        case Gives::joined:
            return joined_type(media_among(command, arguments));
        case Gives::audio_added:
            return arguments[0].type.with_leaves({TypeKind::video}, TypeKind::media);
        case Gives::item:
            return arguments[0].type.item();
        case Gives::filtered:
        case Gives::sorted:
            return Type::list_of(arguments[0].type.item());
        case Gives::field:
            return field_type(arguments);
        case Gives::boolean:
            return {TypeKind::boolean};
        case Gives::computed:
            return command.result(arguments);
        case Gives::mapped:
            break;
    }
    return Type::list_of({});
}

}  // namespace vidlang
