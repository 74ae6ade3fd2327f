#include "ast/warnings/unused_edits.h"

#include <algorithm>

#include <fmt/format.h>

#include "ast/syntax/tree_walk.h"

namespace vidlang {
namespace {

/// Errs on the side of silence: a read counts if it could come later on any course through the script.
class UnusedEditSearch {
public:
    UnusedEditSearch(const ast::Script& script, const Analysis& analysis, const SourceFile& file)
        : script_(script), analysis_(analysis), file_(file) {
        for (const auto& [span, reference] : analysis.references) {
            if (reference.declaration) {
                uses_[*reference.declaration].insert(span);
            } else if (is_output(*reference.command)) {
                outputs_.insert(reference.command->name);
            }
        }
    }

    void report(Expectation expectation, Diagnostics& diagnostics) {
        if (!outputs_.contains("export") && expectation == Expectation::nothing) {
            return;
        }
        std::vector<const ast::SubExpression*> functions;
        walk_tree(script_, {.expression = [&](const ast::Expression& expression) {
                      if (const auto* function = std::get_if<ast::SubExpression>(&expression.node)) {
                          note_function(expression.span);
                          functions.push_back(function);
                      }
                  }});
        search(script_, {});
        for (const ast::SubExpression* function : functions) {
            search_function(function->block);
        }
        if (!outputs_.empty()) {
            for (Diagnostic& warning : unused_) {
                diagnostics.report(std::move(warning));
            }
        } else if (const ast::Statement* last =
                       expectation == Expectation::output ? last_media_ : last_unnamed_media_) {
            diagnostics.report(missing_export(*last));
        }
    }

private:
    /// Around a statement.
    struct Surroundings {
        /// The outermost loop, whose next round may read what the statement leaves.
        std::optional<Span> loop;
        /// Where `stream` is sure to have been set again.
        std::uint32_t stream_end = UINT32_MAX;
    };

    static bool is_output(const Command& command) {
        return command.name == "export" || command.name == "print" || command.name == "write";
    }

    /// A function may be called at any time.
    void note_function(Span extent) {
        const auto read = stream_reads_.lower_bound({extent.file, extent.begin, 0});
        function_reads_stream_ |= read != stream_reads_.end() && extent.contains(*read);
        const auto& references = analysis_.references;
        for (auto use = references.lower_bound({extent.file, extent.begin, 0});
             use != references.end() && extent.contains(use->first); ++use) {
            captured_.insert(use->second.declaration.value_or(Span()));
        }
    }

    /// The pipeline of a statement that sets `stream`, or null.
    const ast::Pipeline* media_pipeline(const ast::Statement& statement) const {
        const auto* assignment = std::get_if<ast::Assignment>(&statement.node);
        const auto* bare = std::get_if<ast::ExpressionStatement>(&statement.node);
        if (assignment == nullptr && bare == nullptr) {
            return nullptr;
        }
        const ast::Expression& value = assignment != nullptr ? assignment->value : bare->value;
        const auto type = analysis_.expression_types.find(&value);
        const bool is_media = type != analysis_.expression_types.end() && !type->second.leaves().empty() &&
                              type->second.leaves().is_within(media_kinds);
        return is_media ? std::get_if<ast::Pipeline>(&value.node) : nullptr;
    }

    void search(const ast::Block& block, Surroundings around) {
        for (auto statement = block.statements.rbegin(); statement != block.statements.rend(); ++statement) {
            const Surroundings in_loop{around.loop.value_or(statement->span), around.stream_end};
            if (const ast::Pipeline* pipeline = media_pipeline(*statement)) {
                judge(*statement, *pipeline, around);
                around.stream_end = statement->span.end;
            } else if (const auto* choice = std::get_if<ast::IfStatement>(&statement->node)) {
                for (const auto& branch : choice->branches) {
                    search(branch.body, around);
                }
                if (choice->otherwise) {
                    search(*choice->otherwise, around);
                }
            } else if (const auto* each = std::get_if<ast::ForStatement>(&statement->node)) {
                search(each->body, in_loop);
            } else if (const auto* repeated = std::get_if<ast::WhileStatement>(&statement->node)) {
                search(repeated->body, in_loop);
            }
        }
    }

    /// A function leaves `stream` alone, so only its last statement gives anything.
    void search_function(const ast::Block& body) {
        for (const ast::Statement& statement : body.statements) {
            const ast::Pipeline* pipeline = media_pipeline(statement);
            if (pipeline != nullptr && &statement != &body.statements.back() &&
                std::holds_alternative<ast::ExpressionStatement>(statement.node) && !function_reads_stream_ &&
                !may_have_output(statement.span)) {
                unused_.push_back(dropped_edit(statement, *pipeline));
            }
        }
    }

    static bool has_one_within(const std::set<Span>& spans, std::uint32_t begin, std::uint32_t end) {
        const auto next = spans.lower_bound({0, begin, 0});
        return next != spans.end() && next->file == 0 && next->begin < end;
    }

    static bool is_read_later(const std::set<Span>& reads, Span statement, std::uint32_t end,
                              const Surroundings& around) {
        return has_one_within(reads, statement.end, end) ||
               (around.loop && has_one_within(reads, around.loop->begin, around.loop->end));
    }

    /// Whether anything in `extent` writes or prints, or calls a function that may.
    bool may_have_output(Span extent, int depth = 0) const {
        constexpr int deepest_call = 3;
        const auto& references = analysis_.references;
        for (auto use = references.lower_bound({extent.file, extent.begin, 0});
             use != references.end() && extent.contains(use->first); ++use) {
            const Reference& reference = use->second;
            if (reference.command != nullptr && is_output(*reference.command)) {
                return true;
            }
            if (reference.command == nullptr && reference.type.may_be(TypeKind::function)) {
                const Declaration& declaration = analysis_.declarations.at(*reference.declaration);
                const ast::SubExpression* function = declaration.function;
                if (function == nullptr || declaration.is_reassigned || depth == deepest_call ||
                    may_have_output(function->body ? function->body->span : function->block.span, depth + 1)) {
                    return true;
                }
            }
        }
        return false;
    }

    void judge(const ast::Statement& statement, const ast::Pipeline& pipeline, const Surroundings& around) {
        const auto* assignment = std::get_if<ast::Assignment>(&statement.node);
        last_media_ = last_media_ != nullptr ? last_media_ : &statement;
        if (last_unnamed_media_ == nullptr && assignment == nullptr) {
            last_unnamed_media_ = &statement;
        }
        const ast::Call& last = pipeline.calls.back();
        if (last.command.text == "open" || function_reads_stream_ || may_have_output(last.span) ||
            is_read_later(stream_reads_, statement.span, around.stream_end, around)) {
            return;
        }
        if (assignment == nullptr) {
            unused_.push_back(dropped_edit(statement, pipeline));
        } else if (const ast::Name& name = assignment->names[0]; assignment->names.size() == 1 && !name.is_discard() &&
                                                                 outputs_.contains("export") &&
                                                                 !is_variable_read(name, statement.span, around)) {
            unused_.push_back({Code::unused_value, name.span,
                               fmt::format("this edit goes into '{}', which nothing reads afterwards", name.text),
                               fmt::format("export '{}', or use it in what is exported", name.text)});
        }
    }

    bool is_variable_read(const ast::Name& name, Span statement, const Surroundings& around) {
        const auto reference = analysis_.references.find(name.span);
        const Span declared = reference != analysis_.references.end() ? *reference->second.declaration : name.span;
        return declared.file != 0 || captured_.contains(declared) ||
               is_read_later(uses_[declared], statement, UINT32_MAX, around);
    }

    Diagnostic dropped_edit(const ast::Statement& statement, const ast::Pipeline& pipeline) const {
        Diagnostic warning{Code::unused_value, statement.span, "the result of this edit is never used",
                           "give it a name with :=, or end the line with |> export \"out.mp4\""};
        const auto* variable = pipeline.input ? std::get_if<ast::Variable>(&pipeline.input->node) : nullptr;
        if (variable != nullptr) {
            const std::string& name = variable->name.text;
            warning.hint =
                fmt::format("a command gives a new clip, and leaves '{0}' as it is; write: {0} = * |> {1}{2}", name,
                            file_.text(pipeline.calls[0].span), pipeline.calls.size() > 1 ? " |> …" : "");
            warning.fix = {variable->name.span, name + " = *"};
        }
        return warning;
    }

    Diagnostic missing_export(const ast::Statement& last) const {
        const Span line = file_.line(file_.line_at(script_.statements.back().span.end));
        return {.code = Code::no_export,
                .span = last.span,
                .message = "the script has no export, so no file is written",
                .hint = "end it with: export \"out.mp4\"",
                .fix = Fix{{0, line.end, line.end}, "\nexport \"out.mp4\""}};
    }

    const ast::Script& script_;
    const Analysis& analysis_;
    const SourceFile& file_;
    /// Those of `export`, `print` and `write` that the program names.
    std::set<std::string_view> outputs_;
    /// By declaration.
    std::map<Span, std::set<Span>> uses_;
    /// The declarations that a function refers to.
    std::set<Span> captured_;
    const std::set<Span>& stream_reads_ = analysis_.stream_reads;
    bool function_reads_stream_ = !stream_reads_.empty() && stream_reads_.rbegin()->file != 0;
    const ast::Statement* last_media_ = nullptr;
    const ast::Statement* last_unnamed_media_ = nullptr;
    std::vector<Diagnostic> unused_;
};

}  // namespace

void warn_of_unused_edits(const Program& program, const Analysis& analysis, const SourceSet& sources,
                          Expectation expectation, Diagnostics& diagnostics) {
    UnusedEditSearch(program.files[0].script, analysis, sources[0]).report(expectation, diagnostics);
}

}  // namespace vidlang
