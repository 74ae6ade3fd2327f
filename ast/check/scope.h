#pragma once

#include <map>
#include <memory>
#include <string_view>
#include <utility>

#include "ast/syntax/nodes.h"

namespace vidlang {

/// Lexical scope, for the checker with types as `Content` and for the evaluator with values.
template <class Content>
class Scope {
public:
    struct Binding {
        Span declared;
        Content content;
    };
    /// An imported name shares its binding with the file that declares it. The keys point into the AST.
    using Bindings = std::map<std::string_view, std::shared_ptr<Binding>>;

    explicit Scope(std::shared_ptr<Scope> parent = nullptr) : parent_(std::move(parent)) {}

    const Scope* parent() const { return parent_.get(); }
    const Bindings& bindings() const { return bindings_; }

    Binding* find_here(std::string_view name) const {
        const auto found = bindings_.find(name);
        return found == bindings_.end() ? nullptr : found->second.get();
    }

    /// The innermost binding of `use` that `fits`. A function may use a name that is declared below it, but such a
    /// declaration does not hide one that stands above.
    template <class Fits>
    Binding* find(const ast::Name& use, Fits fits) const {
        Binding* below = nullptr;
        for (const Scope* scope = this; scope != nullptr; scope = scope->parent()) {
            Binding* binding = scope->find_here(use.text);
            if (binding == nullptr || !fits(*binding)) {
                continue;
            }
            if (binding->declared.file != use.span.file || binding->declared.begin < use.span.begin) {
                return binding;
            }
            below = below != nullptr ? below : binding;
        }
        return below;
    }

    Binding* find(const ast::Name& use) const {
        return find(use, [](const Binding&) { return true; });
    }

    void declare(const ast::Name& name, Content content) {
        bindings_[name.text] = std::make_shared<Binding>(Binding{name.span, std::move(content)});
    }

    void adopt(const Scope& imported) {
        for (const auto& [name, binding] : imported.bindings_) {
            bindings_[name] = binding;
        }
    }

    /// Lets go of everything, which breaks the cycle between a function and the scope that holds it.
    void release() {
        bindings_.clear();
        parent_.reset();
    }

private:
    std::shared_ptr<Scope> parent_;
    Bindings bindings_;
};

/// Gives a variable another value until the end of the C++ scope.
template <class Kind>
class Override {
public:
    Override(Kind& variable, std::type_identity_t<Kind> value)
        : variable_(variable), saved_(std::exchange(variable, std::move(value))) {}
    ~Override() { variable_ = std::move(saved_); }
    Override(const Override&) = delete;
    Override& operator=(const Override&) = delete;

private:
    Kind& variable_;
    Kind saved_;
};

}  // namespace vidlang
