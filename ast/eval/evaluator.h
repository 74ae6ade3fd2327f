#pragma once

#include <set>

#include "ast/check/rules.h"
#include "ast/check/scope.h"
#include "ast/eval/file_registry.h"
#include "ast/values/record.h"

namespace vidlang {

struct StoredValue {
    Value value;
    /// How many times code had been skipped when it was stored.
    std::size_t skips = 0;
};

using ValueScope = Scope<StoredValue>;

struct Closure {
    const ast::SubExpression* function;
    std::shared_ptr<ValueScope> scope;
};

/// Runs a checked program, errors and all: what fails becomes poison, and the rest goes on. Code whose course depends
/// on poison is skipped, after which no variable that is ever reassigned is trusted until it is assigned again.
/// Its methods are in evaluator.cpp, eval_statements.cpp, eval_expressions.cpp, eval_records.cpp and
/// eval_calls.cpp.
class Evaluator final : private Runtime {
public:
    Evaluator(const ScriptRequest& request, Host& host, ScriptOutcome& outcome);
    ~Evaluator() override;
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;

    void run();

private:
    static constexpr std::size_t steps_per_failure = 60;

    MediaServices& services() override;
    Value open(const std::string& path, const edit::OpenOptions& options, Span span) override;
    std::string read_file(const std::string& path, std::size_t most) override;
    std::shared_ptr<const EffectTable>& table_from(const std::string& path) override { return tables_[path]; }
    void add_export(const Media& media, const std::string& path, const ExportOptions& options, Span span) override;
    void add_text_file(const std::string& path, std::string text, Span span) override;
    void print(const std::string& line) override;
    Value read_field(const RecordValue& record, std::string_view name, Span span) override;
    Value apply_to_item(const FunctionValue& function, std::size_t index, const Value& item,
                        const CallSite& site) override;
    void spend(std::size_t steps) override;
    void report(Diagnostic diagnostic) override;
    SourceSet& sources() override { return outcome_.sources; }

    /// Reports the verdict, and gives whether it was clean.
    bool passes(Verdict verdict);
    /// Says which row and field of a data file a diagnostic is about, if it is about one.
    void add_data_note(Diagnostic& diagnostic) const;
    /// The row that the script is at work on: `item` if it is one, else as before.
    const RecordValue* row_for(const Value& item) const;
    std::string current_row() const { return row_ != nullptr ? row_->place() : ""; }
    /// Ends the whole evaluation at a limit.
    [[noreturn]] void give_up(Span span, std::string message, std::string hint);
    /// The result of `work`; or poison, after reporting what it throws at `span`.
    template <class Work>
    Value attempt(Span span, Work work);

    std::shared_ptr<ValueScope> run_file(FileId file);
    Value run_statements(const ast::Block& block);
    Value run_block(const ast::Block& block);
    Value run_node(const ast::BrokenStatement& broken, Span span);
    Value run_node(const ast::Assignment& assignment, Span span);
    Value run_node(const ast::ExpressionStatement& statement, Span span);
    Value run_node(const ast::IfStatement& statement, Span span);
    Value run_node(const ast::ForStatement& loop, Span span);
    Value run_node(const ast::WhileStatement& loop, Span span);
    Value run_node(const ast::ImportStatement& import, Span span);
    Value statement_value(const ast::Expression& expression);
    /// Nothing if it is not a Bool.
    std::optional<bool> decide(const ast::Expression& condition);
    Value skip_statement();
    std::vector<Value> unpacked(const ast::Assignment& assignment, const Value& whole);
    void declare(const ast::Name& name, Value value);
    void reassign(const ast::Name& name, Value value);

    Value evaluate(const ast::Expression& expression);
    static Value run_node(const ast::InvalidValue& /*node*/, Span /*span*/) { return Poison{}; }
    static Value run_node(const ast::NumberLiteral& number, Span /*span*/) { return number.value; }
    static Value run_node(const ast::BoolLiteral& truth, Span /*span*/) { return truth.value; }
    Value run_node(const ast::StringLiteral& string, Span span);
    Value run_node(const ast::Variable& variable, Span span);
    Value run_node(const ast::StreamValue& stream, Span span);
    Value run_node(const ast::SelfValue& self, Span span);
    Value run_node(const ast::ListLiteral& list, Span span);
    Value run_node(const ast::RecordLiteral& record, Span span);
    Value run_node(const ast::FieldAccess& access, Span span);
    Value run_node(const ast::Interpolation& interpolation, Span span);
    Value run_node(const ast::Group& group, Span span);
    Value run_node(const ast::SubExpression& function, Span span);
    Value run_node(const ast::Unary& unary, Span span);
    Value run_node(const ast::Chain& chain, Span span);
    Value run_node(const ast::Pipeline& pipeline, Span span);
    const Value& read(const ValueScope::Binding& binding) const;
    Value read_stream(Span span, std::string_view reader);
    Value unknown_name(const ast::Name& name);

    Value run_call(const ast::Call& node, std::optional<Argument> input);
    Value find_callee(const ast::Name& name);
    Value call(const FunctionValue& callee, const CallSite& site, std::vector<Argument> arguments);
    Value call_closure(const Closure& closure, const CallSite& site, std::vector<Argument> arguments);
    Value call_command(const Command& command, const CallSite& site, std::vector<Argument> arguments);
    Value run_command(const Command& command, Span span, std::vector<Argument>& arguments);
    Value after_failure(const Command& command, std::span<const Argument> arguments);

    const ScriptRequest& request_;
    Host& host_;
    ScriptOutcome& outcome_;
    FileRegistry files_;
    std::map<std::string, std::shared_ptr<const EffectTable>> tables_;
    /// Where something has been said already, by the checker too.
    std::set<std::pair<Span, Severity>> reported_;

    std::shared_ptr<ValueScope> scope_;
    std::optional<Value> stream_;
    std::map<FileId, std::shared_ptr<ValueScope>> imported_;
    /// Those that a function holds, and that may in turn hold it.
    std::vector<std::shared_ptr<ValueScope>> captured_;
    std::vector<CallSite> calls_;
    std::size_t skips_ = 0;
    bool gives_result_ = false;

    struct FieldReading {
        Span span;
        RecordValue record;
        std::size_t position;
    };
    std::optional<FieldReading> last_field_;
    /// The record of a data file that the innermost loop, `map` or `filter` is at.
    const RecordValue* row_ = nullptr;
    std::map<const ast::RecordLiteral*, std::shared_ptr<const FieldNames>> literal_names_;

    /// What a limit is blamed on: the innermost loop, or else the top-level statement.
    Span busy_at_;
    Span running_command_;
    std::size_t steps_ = 0;
    std::size_t next_poll_ = 0;
    std::size_t depth_ = 0;
};

template <class Work>
Value Evaluator::attempt(Span span, Work work) {
    try {
        return work();
    } catch (const Fault& fault) {
        report(diagnostic_of(fault, span));
    } catch (const CommandFailure& failure) {
        report(failure.diagnostic);
    } catch (const UnknownFile&) {
        spend(steps_per_failure);
    }
    return Poison{};
}

}  // namespace vidlang
