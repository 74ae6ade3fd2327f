#pragma once

#include <deque>
#include <tuple>

#include "ast/check/checker.h"
#include "ast/check/rules.h"
#include "ast/check/scope.h"
#include "ast/check/unknown_names.h"

namespace vidlang {

/// Runs a program on types instead of values: each branch and loop once, and a function at each call. What it cannot
/// know is `unknown`, and is left to the evaluator. Its methods are in check_statements.cpp, check_expressions.cpp and
/// check_calls.cpp.
class TypeChecker {
public:
    TypeChecker(const Program& program, Diagnostics& diagnostics) : program_(program), diagnostics_(diagnostics) {}

    Analysis run() &&;

private:
    using TypeScope = Scope<Type>;

    /// What a function type stands for.
    struct Callee {
        const Command* command = nullptr;
        const ast::SubExpression* function = nullptr;
        std::shared_ptr<TypeScope> scope;
        bool is_running = false;
    };

    /// Where checking is.
    struct Place {
        std::shared_ptr<TypeScope> scope;
        Span extent;
        bool in_loop = false;
        /// The statement's value is a function's result.
        bool gives_result = false;
    };

    /// Reports the verdict, and gives whether it was clean.
    bool passes(Verdict verdict);
    Place inner_place(Span extent) const;

    std::shared_ptr<TypeScope> check_file(FileId file);
    Type check_statements(const ast::Block& block);
    Type check_block(const ast::Block& block);
    Type check_node(const ast::BrokenStatement& broken, Span span);
    Type check_node(const ast::Assignment& assignment, Span span);
    Type check_node(const ast::ExpressionStatement& statement, Span span);
    Type check_node(const ast::IfStatement& statement, Span span);
    Type check_node(const ast::ForStatement& loop, Span span);
    Type check_node(const ast::WhileStatement& loop, Span span);
    Type check_node(const ast::ImportStatement& import, Span span);
    Type check_statement_value(const ast::Expression& value);
    std::vector<Type> unpacked_types(const ast::Assignment& assignment, const Type& whole);
    void declare(const ast::Name& name, const Type& type);
    void reassign(const ast::Name& name, const Type& type);

    Type check_expression(const ast::Expression& expression);
    static Type check_node(const ast::InvalidValue& /*node*/, Span /*span*/) { return {}; }
    static Type check_node(const ast::NumberLiteral& /*node*/, Span /*span*/) { return {TypeKind::number}; }
    static Type check_node(const ast::StringLiteral& /*node*/, Span /*span*/) { return {TypeKind::string}; }
    static Type check_node(const ast::BoolLiteral& /*node*/, Span /*span*/) { return {TypeKind::boolean}; }
    Type check_node(const ast::Variable& variable, Span span);
    Type check_node(const ast::StreamValue& stream, Span span);
    Type check_node(const ast::SelfValue& self, Span span);
    Type check_node(const ast::ListLiteral& list, Span span);
    Type check_node(const ast::RecordLiteral& record, Span span);
    Type check_node(const ast::FieldAccess& access, Span span);
    Type check_node(const ast::Interpolation& interpolation, Span span);
    bool is_bare_file_name(const ast::FieldAccess& access) const;
    Type check_node(const ast::Group& group, Span span);
    Type check_node(const ast::SubExpression& function, Span span);
    Type check_node(const ast::Unary& unary, Span span);
    Type check_node(const ast::Chain& chain, Span span);
    Type check_node(const ast::Pipeline& pipeline, Span span);
    Type read_stream(Span span, std::string_view reader);
    Type refer(const ast::Name& name, const TypeScope::Binding& binding);
    Type refer(const ast::Name& name, const Command& command);
    void note_unknown(const ast::Name& name, UnknownNames::Use use);
    Argument check_argument(const ast::Expression& expression);

    Type check_call(const ast::Call& node, std::optional<Argument> input);
    Type find_callee(const ast::Name& name);
    Type call(const Type& callee, const CallSite& site, std::vector<Argument> arguments);
    Type call_command(const Command& command, const CallSite& site, std::vector<Argument> arguments);
    void check_sorting(const CallSite& site, std::span<const Argument> arguments);
    Type call_function(std::uint32_t callee, const CallSite& site, std::span<const Argument> arguments);
    Type call_for_item(const CallSite& site, const Argument& list, const Argument& function);
    Type check_body(Callee& callee, const std::vector<Type>& parameters);
    void check_uncalled_functions();

    const Program& program_;
    Diagnostics& diagnostics_;
    Analysis analysis_;
    UnknownNames unknown_names_;
    Place place_;
    std::optional<Type> stream_;
    std::map<FileId, std::shared_ptr<TypeScope>> checked_files_;

    /// By `Type::callee`. The first stands for any function.
    std::deque<Callee> callees_{1};
    std::map<const Command*, std::uint32_t> command_callees_;
    std::set<const ast::SubExpression*> checked_functions_;
    std::vector<CallSite> calls_;
    bool in_function_ = false;
    /// By callee and argument types. Emptied when a type that a function might read changes.
    std::map<std::pair<std::uint32_t, std::vector<Type>>, Type> known_results_;
    std::size_t failed_verdicts_ = 0;
    std::size_t depth_ = 0;
    std::size_t work_in_functions_ = 0;
};

}  // namespace vidlang
