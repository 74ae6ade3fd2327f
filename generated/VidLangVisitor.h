
// Generated from VidLang.g4 by ANTLR 4.7.2

#pragma once


#include "antlr4-runtime.h"
#include "VidLangParser.h"


namespace vidlang_grammar {

/**
 * This class defines an abstract visitor for a parse tree
 * produced by VidLangParser.
 */
class  VidLangVisitor : public antlr4::tree::AbstractParseTreeVisitor {
public:

  /**
   * Visit parse trees produced by VidLangParser.
   */
    virtual antlrcpp::Any visitProgram(VidLangParser::ProgramContext *context) = 0;

    virtual antlrcpp::Any visitStatement(VidLangParser::StatementContext *context) = 0;

    virtual antlrcpp::Any visitAssignment(VidLangParser::AssignmentContext *context) = 0;

    virtual antlrcpp::Any visitIdentifierList(VidLangParser::IdentifierListContext *context) = 0;

    virtual antlrcpp::Any visitExpression(VidLangParser::ExpressionContext *context) = 0;

    virtual antlrcpp::Any visitAssignable(VidLangParser::AssignableContext *context) = 0;

    virtual antlrcpp::Any visitPipeline(VidLangParser::PipelineContext *context) = 0;

    virtual antlrcpp::Any visitCommand(VidLangParser::CommandContext *context) = 0;

    virtual antlrcpp::Any visitArgumentList(VidLangParser::ArgumentListContext *context) = 0;

    virtual antlrcpp::Any visitOption(VidLangParser::OptionContext *context) = 0;

    virtual antlrcpp::Any visitIfStatement(VidLangParser::IfStatementContext *context) = 0;

    virtual antlrcpp::Any visitForStatement(VidLangParser::ForStatementContext *context) = 0;

    virtual antlrcpp::Any visitWhileStatement(VidLangParser::WhileStatementContext *context) = 0;

    virtual antlrcpp::Any visitDoStatement(VidLangParser::DoStatementContext *context) = 0;

    virtual antlrcpp::Any visitImportStatement(VidLangParser::ImportStatementContext *context) = 0;

    virtual antlrcpp::Any visitBlock(VidLangParser::BlockContext *context) = 0;

    virtual antlrcpp::Any visitValue(VidLangParser::ValueContext *context) = 0;

    virtual antlrcpp::Any visitConjunction(VidLangParser::ConjunctionContext *context) = 0;

    virtual antlrcpp::Any visitComparison(VidLangParser::ComparisonContext *context) = 0;

    virtual antlrcpp::Any visitJoin(VidLangParser::JoinContext *context) = 0;

    virtual antlrcpp::Any visitMathExpr(VidLangParser::MathExprContext *context) = 0;

    virtual antlrcpp::Any visitTerm(VidLangParser::TermContext *context) = 0;

    virtual antlrcpp::Any visitFactor(VidLangParser::FactorContext *context) = 0;

    virtual antlrcpp::Any visitPrimary(VidLangParser::PrimaryContext *context) = 0;

    virtual antlrcpp::Any visitSimpleValue(VidLangParser::SimpleValueContext *context) = 0;

    virtual antlrcpp::Any visitLiteral(VidLangParser::LiteralContext *context) = 0;

    virtual antlrcpp::Any visitList(VidLangParser::ListContext *context) = 0;

    virtual antlrcpp::Any visitRecord(VidLangParser::RecordContext *context) = 0;

    virtual antlrcpp::Any visitField(VidLangParser::FieldContext *context) = 0;

    virtual antlrcpp::Any visitInterpolation(VidLangParser::InterpolationContext *context) = 0;

    virtual antlrcpp::Any visitSubExpression(VidLangParser::SubExpressionContext *context) = 0;

    virtual antlrcpp::Any visitIdentifier(VidLangParser::IdentifierContext *context) = 0;


};

}  // namespace vidlang_grammar
