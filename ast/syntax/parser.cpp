#include "ast/syntax/parser.h"

#include <VidLangParser.h>
#include <fmt/format.h>

#include "ast/source/script_limits.h"
#include "ast/syntax/syntax_errors.h"
#include "ast/syntax/token_pass.h"
#include "ast/syntax/token_types.h"
#include "ast/syntax/tree_conversion.h"
#include "backends/core/base/deep_stack.h"

namespace vidlang {
namespace {

using vidlang_grammar::VidLangParser;

/// ANTLR's tree takes over a kilobyte for each value, so a long script is parsed a few statements at a time.
constexpr std::size_t batch_tokens = 200;

/// The statement at the front of `tokens`, with its end.
std::span<const Token> first_statement(std::span<const Token> tokens) {
    std::size_t blocks = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        const TokenKind kind = tokens[at].kind;
        blocks += kind == TokenKind::open_brace ? 1 : 0;
        blocks -= kind == TokenKind::close_brace && blocks > 0 ? 1 : 0;
        if (kind == TokenKind::end && blocks == 0) {
            return tokens.first(at + 1);
        }
    }
    return tokens;
}

class BatchSource : public antlr4::TokenSource {
public:
    explicit BatchSource(std::span<const Token> tokens) : tokens_(tokens) {}

    std::unique_ptr<antlr4::Token> nextToken() override {
        const std::size_t type = next_ < tokens_.size() ? grammar_type(tokens_[next_++].kind) : antlr4::Token::EOF;
        return std::make_unique<antlr4::CommonToken>(type);
    }
    std::size_t getLine() const override { return 0; }
    std::size_t getCharPositionInLine() override { return 0; }
    antlr4::CharStream* getInputStream() override { return nullptr; }
    std::string getSourceName() override { return {}; }
    antlr4::TokenFactory<antlr4::CommonToken>* getTokenFactory() override {
        return antlr4::CommonTokenFactory::DEFAULT.get();
    }

private:
    std::span<const Token> tokens_;
    std::size_t next_ = 0;
};

/// Gives up the innermost statement at its first error, and goes on after its end. It never invents or drops a token.
class StatementRecovery : public antlr4::DefaultErrorStrategy {
public:
    StatementRecovery(ParsedBatch& batch, Diagnostics& diagnostics) : batch_(batch), diagnostics_(diagnostics) {}

    void reportError(antlr4::Parser* /*parser*/, const antlr4::RecognitionException& /*error*/) override {}

    antlr4::Token* recoverInline(antlr4::Parser* parser) override { throw antlr4::InputMismatchException(parser); }

    void recover(antlr4::Parser* parser, std::exception_ptr error) override {
        const antlr4::ParserRuleContext* rule = parser->getContext();
        if (rule->getRuleIndex() != VidLangParser::RuleStatement) {
            std::rethrow_exception(error);
        }
        const std::size_t start = rule->start->getTokenIndex();
        const auto statement = first_statement(batch_.tokens.subspan(start));
        const std::size_t at = std::min(offending_index(*parser, error) - start, statement.size());
        if (!diagnostics_.is_full()) {
            diagnostics_.report(describe_syntax_error(statement, at, batch_.file));
        }
        batch_.broken.emplace(rule, statement);
        parser->getTokenStream()->seek(start + statement.size());
    }

    /// A token that can start no statement would end the loop over statements. The `statement` rule is run on it
    /// anyway, so that it fails there and the loop goes on.
    void sync(antlr4::Parser* parser) override {
        const std::size_t rule = parser->getContext()->getRuleIndex();
        if (rule != VidLangParser::RuleProgram && rule != VidLangParser::RuleBlock) {
            return;
        }
        const auto is_stuck = [&] {
            const std::size_t type = parser->getTokenStream()->LA(1);
            return type != antlr4::Token::EOF && !parser->isExpectedToken(type) &&
                   (rule == VidLangParser::RuleProgram || type != VidLangParser::CLOSE_BRACE);
        };
        const std::size_t state = parser->getState();
        while (is_stuck()) {
            static_cast<VidLangParser*>(parser)->statement();
            parser->setState(state);
        }
    }

private:
    static std::size_t offending_index(antlr4::Parser& parser, const std::exception_ptr& error) {
        try {
            std::rethrow_exception(error);
        } catch (const antlr4::RecognitionException& recognition) {
            const antlr4::Token* token = recognition.getOffendingToken();
            return (token != nullptr ? token : parser.getCurrentToken())->getTokenIndex();
        }
    }

    ParsedBatch& batch_;
    Diagnostics& diagnostics_;
};

class ScriptParser {
public:
    ScriptParser(const SourceFile& file, Diagnostics& diagnostics, KeepTree keep_tree)
        : file_(file), diagnostics_(diagnostics), keep_tree_(keep_tree) {}

    ParsedScript parse_file() && {
        const Span whole{file_.id(), 0, static_cast<std::uint32_t>(file_.text().size())};
        parsed_.script.span = whole;
        parsed_.tree = {"program", whole};
        parsed_.tokens = mark_statement_ends(lex(file_), file_, diagnostics_);
        assign_roles(parsed_.tokens, file_);
        std::vector<Token> visible = parsed_.tokens;
        std::erase_if(visible, [](const Token& token) { return is_hidden(token.kind); });
        parse_in_batches(visible);
        return std::move(parsed_);
    }

private:
    void parse_in_batches(std::span<const Token> tokens) {
        std::size_t pending = 0;
        while (pending < tokens.size() && !diagnostics_.is_full()) {
            const auto statement = first_statement(tokens.subspan(pending));
            const bool too_long = statement.size() > max_statement_tokens;
            pending += too_long ? 0 : statement.size();
            if (too_long || pending >= batch_tokens || pending == tokens.size()) {
                parse_batch(tokens.first(pending));
                tokens = tokens.subspan(std::exchange(pending, 0));
            }
            if (too_long) {
                refuse(statement);
                tokens = tokens.subspan(statement.size());
            }
        }
    }

    void refuse(std::span<const Token> statement) {
        diagnostics_.report(Code::limit, statement.front().span,
                            fmt::format("this statement is over the limit of {} tokens", max_statement_tokens),
                            "split it into several statements");
        parsed_.script.statements.push_back(broken_statement(statement, file_));
    }

    void parse_batch(std::span<const Token> tokens) {
        ParsedBatch batch{file_, tokens};
        BatchSource source(tokens);
        antlr4::BufferedTokenStream stream(&source);
        stream.fill();
        VidLangParser parser(&stream);
        parser.removeErrorListeners();
        parser.setErrorHandler(std::make_shared<StatementRecovery>(batch, diagnostics_));
        parser.getInterpreter<antlr4::atn::ParserATNSimulator>()->setPredictionMode(antlr4::atn::PredictionMode::SLL);
        batch.program = parser.program();
        append_statements(batch, parsed_.script, diagnostics_);
        if (keep_tree_ == KeepTree::yes) {
            append_parse_nodes(batch, parser.getRuleNames(), parsed_.tree);
        }
    }

    const SourceFile& file_;
    Diagnostics& diagnostics_;
    KeepTree keep_tree_;
    ParsedScript parsed_;
};

}  // namespace

ParsedScript parse(const SourceFile& file, Diagnostics& diagnostics, KeepTree keep_tree) {
    ParsedScript parsed;
    on_deep_stack([&] { parsed = ScriptParser(file, diagnostics, keep_tree).parse_file(); });
    return parsed;
}

}  // namespace vidlang
