
// Generated from VidLang.g4 by ANTLR 4.7.2


#include "VidLangVisitor.h"

#include "VidLangParser.h"


using namespace antlrcpp;
using namespace vidlang_grammar;
using namespace antlr4;

VidLangParser::VidLangParser(TokenStream *input) : Parser(input) {
  _interpreter = new atn::ParserATNSimulator(this, _atn, _decisionToDFA, _sharedContextCache);
}

VidLangParser::~VidLangParser() {
  delete _interpreter;
}

std::string VidLangParser::getGrammarFileName() const {
  return "VidLang.g4";
}

const std::vector<std::string>& VidLangParser::getRuleNames() const {
  return _ruleNames;
}

dfa::Vocabulary& VidLangParser::getVocabulary() const {
  return _vocabulary;
}


//----------------- ProgramContext ------------------------------------------------------------------

VidLangParser::ProgramContext::ProgramContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::ProgramContext::EOF() {
  return getToken(VidLangParser::EOF, 0);
}

std::vector<VidLangParser::StatementContext *> VidLangParser::ProgramContext::statement() {
  return getRuleContexts<VidLangParser::StatementContext>();
}

VidLangParser::StatementContext* VidLangParser::ProgramContext::statement(size_t i) {
  return getRuleContext<VidLangParser::StatementContext>(i);
}


size_t VidLangParser::ProgramContext::getRuleIndex() const {
  return VidLangParser::RuleProgram;
}

antlrcpp::Any VidLangParser::ProgramContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitProgram(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ProgramContext* VidLangParser::program() {
  ProgramContext *_localctx = _tracker.createInstance<ProgramContext>(_ctx, getState());
  enterRule(_localctx, 0, VidLangParser::RuleProgram);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(67);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::IF)
      | (1ULL << VidLangParser::FOR)
      | (1ULL << VidLangParser::WHILE)
      | (1ULL << VidLangParser::DO)
      | (1ULL << VidLangParser::NOT)
      | (1ULL << VidLangParser::IMPORT)
      | (1ULL << VidLangParser::OPEN_PAREN)
      | (1ULL << VidLangParser::OPEN_LIST)
      | (1ULL << VidLangParser::DISCARD)
      | (1ULL << VidLangParser::IDENTIFIER)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::STRING_HEAD)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::COMMAND_NAME)
      | (1ULL << VidLangParser::SELF_STAR)
      | (1ULL << VidLangParser::SIGN)
      | (1ULL << VidLangParser::OPEN_PARAMETERS))) != 0)) {
      setState(64);
      statement();
      setState(69);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(70);
    match(VidLangParser::EOF);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- StatementContext ------------------------------------------------------------------

VidLangParser::StatementContext::StatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::StatementContext::END() {
  return getToken(VidLangParser::END, 0);
}

VidLangParser::AssignmentContext* VidLangParser::StatementContext::assignment() {
  return getRuleContext<VidLangParser::AssignmentContext>(0);
}

VidLangParser::ExpressionContext* VidLangParser::StatementContext::expression() {
  return getRuleContext<VidLangParser::ExpressionContext>(0);
}

VidLangParser::IfStatementContext* VidLangParser::StatementContext::ifStatement() {
  return getRuleContext<VidLangParser::IfStatementContext>(0);
}

VidLangParser::ForStatementContext* VidLangParser::StatementContext::forStatement() {
  return getRuleContext<VidLangParser::ForStatementContext>(0);
}

VidLangParser::WhileStatementContext* VidLangParser::StatementContext::whileStatement() {
  return getRuleContext<VidLangParser::WhileStatementContext>(0);
}

VidLangParser::DoStatementContext* VidLangParser::StatementContext::doStatement() {
  return getRuleContext<VidLangParser::DoStatementContext>(0);
}

VidLangParser::ImportStatementContext* VidLangParser::StatementContext::importStatement() {
  return getRuleContext<VidLangParser::ImportStatementContext>(0);
}


size_t VidLangParser::StatementContext::getRuleIndex() const {
  return VidLangParser::RuleStatement;
}

antlrcpp::Any VidLangParser::StatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::StatementContext* VidLangParser::statement() {
  StatementContext *_localctx = _tracker.createInstance<StatementContext>(_ctx, getState());
  enterRule(_localctx, 2, VidLangParser::RuleStatement);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(79);
    _errHandler->sync(this);
    switch (getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 1, _ctx)) {
    case 1: {
      setState(72);
      assignment();
      break;
    }

    case 2: {
      setState(73);
      expression();
      break;
    }

    case 3: {
      setState(74);
      ifStatement();
      break;
    }

    case 4: {
      setState(75);
      forStatement();
      break;
    }

    case 5: {
      setState(76);
      whileStatement();
      break;
    }

    case 6: {
      setState(77);
      doStatement();
      break;
    }

    case 7: {
      setState(78);
      importStatement();
      break;
    }

    }
    setState(81);
    match(VidLangParser::END);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- AssignmentContext ------------------------------------------------------------------

VidLangParser::AssignmentContext::AssignmentContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::IdentifierListContext* VidLangParser::AssignmentContext::identifierList() {
  return getRuleContext<VidLangParser::IdentifierListContext>(0);
}

VidLangParser::ExpressionContext* VidLangParser::AssignmentContext::expression() {
  return getRuleContext<VidLangParser::ExpressionContext>(0);
}

tree::TerminalNode* VidLangParser::AssignmentContext::DECLARE() {
  return getToken(VidLangParser::DECLARE, 0);
}

tree::TerminalNode* VidLangParser::AssignmentContext::ASSIGN() {
  return getToken(VidLangParser::ASSIGN, 0);
}


size_t VidLangParser::AssignmentContext::getRuleIndex() const {
  return VidLangParser::RuleAssignment;
}

antlrcpp::Any VidLangParser::AssignmentContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitAssignment(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::AssignmentContext* VidLangParser::assignment() {
  AssignmentContext *_localctx = _tracker.createInstance<AssignmentContext>(_ctx, getState());
  enterRule(_localctx, 4, VidLangParser::RuleAssignment);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(83);
    identifierList();
    setState(84);
    _la = _input->LA(1);
    if (!(_la == VidLangParser::DECLARE

    || _la == VidLangParser::ASSIGN)) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
    setState(85);
    expression();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- IdentifierListContext ------------------------------------------------------------------

VidLangParser::IdentifierListContext::IdentifierListContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::IdentifierContext *> VidLangParser::IdentifierListContext::identifier() {
  return getRuleContexts<VidLangParser::IdentifierContext>();
}

VidLangParser::IdentifierContext* VidLangParser::IdentifierListContext::identifier(size_t i) {
  return getRuleContext<VidLangParser::IdentifierContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::IdentifierListContext::COMMA() {
  return getTokens(VidLangParser::COMMA);
}

tree::TerminalNode* VidLangParser::IdentifierListContext::COMMA(size_t i) {
  return getToken(VidLangParser::COMMA, i);
}


size_t VidLangParser::IdentifierListContext::getRuleIndex() const {
  return VidLangParser::RuleIdentifierList;
}

antlrcpp::Any VidLangParser::IdentifierListContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitIdentifierList(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::IdentifierListContext* VidLangParser::identifierList() {
  IdentifierListContext *_localctx = _tracker.createInstance<IdentifierListContext>(_ctx, getState());
  enterRule(_localctx, 6, VidLangParser::RuleIdentifierList);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(87);
    identifier();
    setState(92);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::COMMA) {
      setState(88);
      match(VidLangParser::COMMA);
      setState(89);
      identifier();
      setState(94);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ExpressionContext ------------------------------------------------------------------

VidLangParser::ExpressionContext::ExpressionContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::AssignableContext* VidLangParser::ExpressionContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}


size_t VidLangParser::ExpressionContext::getRuleIndex() const {
  return VidLangParser::RuleExpression;
}

antlrcpp::Any VidLangParser::ExpressionContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitExpression(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ExpressionContext* VidLangParser::expression() {
  ExpressionContext *_localctx = _tracker.createInstance<ExpressionContext>(_ctx, getState());
  enterRule(_localctx, 8, VidLangParser::RuleExpression);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(95);
    assignable();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- AssignableContext ------------------------------------------------------------------

VidLangParser::AssignableContext::AssignableContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::ValueContext* VidLangParser::AssignableContext::value() {
  return getRuleContext<VidLangParser::ValueContext>(0);
}

VidLangParser::CommandContext* VidLangParser::AssignableContext::command() {
  return getRuleContext<VidLangParser::CommandContext>(0);
}

tree::TerminalNode* VidLangParser::AssignableContext::PIPE() {
  return getToken(VidLangParser::PIPE, 0);
}

VidLangParser::PipelineContext* VidLangParser::AssignableContext::pipeline() {
  return getRuleContext<VidLangParser::PipelineContext>(0);
}


size_t VidLangParser::AssignableContext::getRuleIndex() const {
  return VidLangParser::RuleAssignable;
}

antlrcpp::Any VidLangParser::AssignableContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitAssignable(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::AssignableContext* VidLangParser::assignable() {
  AssignableContext *_localctx = _tracker.createInstance<AssignableContext>(_ctx, getState());
  enterRule(_localctx, 10, VidLangParser::RuleAssignable);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(99);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case VidLangParser::BOOLEAN:
      case VidLangParser::STREAM:
      case VidLangParser::NOT:
      case VidLangParser::OPEN_PAREN:
      case VidLangParser::OPEN_LIST:
      case VidLangParser::DISCARD:
      case VidLangParser::IDENTIFIER:
      case VidLangParser::STRING:
      case VidLangParser::STRING_HEAD:
      case VidLangParser::NUMBER:
      case VidLangParser::SELF_STAR:
      case VidLangParser::SIGN:
      case VidLangParser::OPEN_PARAMETERS: {
        setState(97);
        value();
        break;
      }

      case VidLangParser::COMMAND_NAME: {
        setState(98);
        command();
        break;
      }

    default:
      throw NoViableAltException(this);
    }
    setState(103);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == VidLangParser::PIPE) {
      setState(101);
      match(VidLangParser::PIPE);
      setState(102);
      pipeline();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- PipelineContext ------------------------------------------------------------------

VidLangParser::PipelineContext::PipelineContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::CommandContext *> VidLangParser::PipelineContext::command() {
  return getRuleContexts<VidLangParser::CommandContext>();
}

VidLangParser::CommandContext* VidLangParser::PipelineContext::command(size_t i) {
  return getRuleContext<VidLangParser::CommandContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::PipelineContext::PIPE() {
  return getTokens(VidLangParser::PIPE);
}

tree::TerminalNode* VidLangParser::PipelineContext::PIPE(size_t i) {
  return getToken(VidLangParser::PIPE, i);
}


size_t VidLangParser::PipelineContext::getRuleIndex() const {
  return VidLangParser::RulePipeline;
}

antlrcpp::Any VidLangParser::PipelineContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitPipeline(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::PipelineContext* VidLangParser::pipeline() {
  PipelineContext *_localctx = _tracker.createInstance<PipelineContext>(_ctx, getState());
  enterRule(_localctx, 12, VidLangParser::RulePipeline);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(105);
    command();
    setState(110);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::PIPE) {
      setState(106);
      match(VidLangParser::PIPE);
      setState(107);
      command();
      setState(112);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- CommandContext ------------------------------------------------------------------

VidLangParser::CommandContext::CommandContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::CommandContext::COMMAND_NAME() {
  return getToken(VidLangParser::COMMAND_NAME, 0);
}

VidLangParser::ArgumentListContext* VidLangParser::CommandContext::argumentList() {
  return getRuleContext<VidLangParser::ArgumentListContext>(0);
}


size_t VidLangParser::CommandContext::getRuleIndex() const {
  return VidLangParser::RuleCommand;
}

antlrcpp::Any VidLangParser::CommandContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitCommand(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::CommandContext* VidLangParser::command() {
  CommandContext *_localctx = _tracker.createInstance<CommandContext>(_ctx, getState());
  enterRule(_localctx, 14, VidLangParser::RuleCommand);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(113);
    match(VidLangParser::COMMAND_NAME);
    setState(115);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::NOT)
      | (1ULL << VidLangParser::OPEN_PAREN)
      | (1ULL << VidLangParser::OPEN_LIST)
      | (1ULL << VidLangParser::DISCARD)
      | (1ULL << VidLangParser::IDENTIFIER)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::STRING_HEAD)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::LABEL)
      | (1ULL << VidLangParser::SELF_STAR)
      | (1ULL << VidLangParser::SIGN)
      | (1ULL << VidLangParser::OPEN_PARAMETERS))) != 0)) {
      setState(114);
      argumentList();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ArgumentListContext ------------------------------------------------------------------

VidLangParser::ArgumentListContext::ArgumentListContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::ValueContext *> VidLangParser::ArgumentListContext::value() {
  return getRuleContexts<VidLangParser::ValueContext>();
}

VidLangParser::ValueContext* VidLangParser::ArgumentListContext::value(size_t i) {
  return getRuleContext<VidLangParser::ValueContext>(i);
}

std::vector<VidLangParser::OptionContext *> VidLangParser::ArgumentListContext::option() {
  return getRuleContexts<VidLangParser::OptionContext>();
}

VidLangParser::OptionContext* VidLangParser::ArgumentListContext::option(size_t i) {
  return getRuleContext<VidLangParser::OptionContext>(i);
}


size_t VidLangParser::ArgumentListContext::getRuleIndex() const {
  return VidLangParser::RuleArgumentList;
}

antlrcpp::Any VidLangParser::ArgumentListContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitArgumentList(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ArgumentListContext* VidLangParser::argumentList() {
  ArgumentListContext *_localctx = _tracker.createInstance<ArgumentListContext>(_ctx, getState());
  enterRule(_localctx, 16, VidLangParser::RuleArgumentList);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(119); 
    _errHandler->sync(this);
    _la = _input->LA(1);
    do {
      setState(119);
      _errHandler->sync(this);
      switch (_input->LA(1)) {
        case VidLangParser::BOOLEAN:
        case VidLangParser::STREAM:
        case VidLangParser::NOT:
        case VidLangParser::OPEN_PAREN:
        case VidLangParser::OPEN_LIST:
        case VidLangParser::DISCARD:
        case VidLangParser::IDENTIFIER:
        case VidLangParser::STRING:
        case VidLangParser::STRING_HEAD:
        case VidLangParser::NUMBER:
        case VidLangParser::SELF_STAR:
        case VidLangParser::SIGN:
        case VidLangParser::OPEN_PARAMETERS: {
          setState(117);
          value();
          break;
        }

        case VidLangParser::LABEL: {
          setState(118);
          option();
          break;
        }

      default:
        throw NoViableAltException(this);
      }
      setState(121); 
      _errHandler->sync(this);
      _la = _input->LA(1);
    } while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::NOT)
      | (1ULL << VidLangParser::OPEN_PAREN)
      | (1ULL << VidLangParser::OPEN_LIST)
      | (1ULL << VidLangParser::DISCARD)
      | (1ULL << VidLangParser::IDENTIFIER)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::STRING_HEAD)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::LABEL)
      | (1ULL << VidLangParser::SELF_STAR)
      | (1ULL << VidLangParser::SIGN)
      | (1ULL << VidLangParser::OPEN_PARAMETERS))) != 0));
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- OptionContext ------------------------------------------------------------------

VidLangParser::OptionContext::OptionContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::OptionContext::LABEL() {
  return getToken(VidLangParser::LABEL, 0);
}

tree::TerminalNode* VidLangParser::OptionContext::COLON() {
  return getToken(VidLangParser::COLON, 0);
}

VidLangParser::ValueContext* VidLangParser::OptionContext::value() {
  return getRuleContext<VidLangParser::ValueContext>(0);
}


size_t VidLangParser::OptionContext::getRuleIndex() const {
  return VidLangParser::RuleOption;
}

antlrcpp::Any VidLangParser::OptionContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitOption(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::OptionContext* VidLangParser::option() {
  OptionContext *_localctx = _tracker.createInstance<OptionContext>(_ctx, getState());
  enterRule(_localctx, 18, VidLangParser::RuleOption);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(123);
    match(VidLangParser::LABEL);
    setState(124);
    match(VidLangParser::COLON);
    setState(125);
    value();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- IfStatementContext ------------------------------------------------------------------

VidLangParser::IfStatementContext::IfStatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<tree::TerminalNode *> VidLangParser::IfStatementContext::IF() {
  return getTokens(VidLangParser::IF);
}

tree::TerminalNode* VidLangParser::IfStatementContext::IF(size_t i) {
  return getToken(VidLangParser::IF, i);
}

std::vector<VidLangParser::AssignableContext *> VidLangParser::IfStatementContext::assignable() {
  return getRuleContexts<VidLangParser::AssignableContext>();
}

VidLangParser::AssignableContext* VidLangParser::IfStatementContext::assignable(size_t i) {
  return getRuleContext<VidLangParser::AssignableContext>(i);
}

std::vector<VidLangParser::BlockContext *> VidLangParser::IfStatementContext::block() {
  return getRuleContexts<VidLangParser::BlockContext>();
}

VidLangParser::BlockContext* VidLangParser::IfStatementContext::block(size_t i) {
  return getRuleContext<VidLangParser::BlockContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::IfStatementContext::ELSE() {
  return getTokens(VidLangParser::ELSE);
}

tree::TerminalNode* VidLangParser::IfStatementContext::ELSE(size_t i) {
  return getToken(VidLangParser::ELSE, i);
}


size_t VidLangParser::IfStatementContext::getRuleIndex() const {
  return VidLangParser::RuleIfStatement;
}

antlrcpp::Any VidLangParser::IfStatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitIfStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::IfStatementContext* VidLangParser::ifStatement() {
  IfStatementContext *_localctx = _tracker.createInstance<IfStatementContext>(_ctx, getState());
  enterRule(_localctx, 20, VidLangParser::RuleIfStatement);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    size_t alt;
    enterOuterAlt(_localctx, 1);
    setState(127);
    match(VidLangParser::IF);
    setState(128);
    assignable();
    setState(129);
    block();
    setState(137);
    _errHandler->sync(this);
    alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 9, _ctx);
    while (alt != 2 && alt != atn::ATN::INVALID_ALT_NUMBER) {
      if (alt == 1) {
        setState(130);
        match(VidLangParser::ELSE);
        setState(131);
        match(VidLangParser::IF);
        setState(132);
        assignable();
        setState(133);
        block(); 
      }
      setState(139);
      _errHandler->sync(this);
      alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 9, _ctx);
    }
    setState(142);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == VidLangParser::ELSE) {
      setState(140);
      match(VidLangParser::ELSE);
      setState(141);
      block();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ForStatementContext ------------------------------------------------------------------

VidLangParser::ForStatementContext::ForStatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::ForStatementContext::FOR() {
  return getToken(VidLangParser::FOR, 0);
}

VidLangParser::IdentifierListContext* VidLangParser::ForStatementContext::identifierList() {
  return getRuleContext<VidLangParser::IdentifierListContext>(0);
}

tree::TerminalNode* VidLangParser::ForStatementContext::IN() {
  return getToken(VidLangParser::IN, 0);
}

VidLangParser::AssignableContext* VidLangParser::ForStatementContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}

VidLangParser::BlockContext* VidLangParser::ForStatementContext::block() {
  return getRuleContext<VidLangParser::BlockContext>(0);
}


size_t VidLangParser::ForStatementContext::getRuleIndex() const {
  return VidLangParser::RuleForStatement;
}

antlrcpp::Any VidLangParser::ForStatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitForStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ForStatementContext* VidLangParser::forStatement() {
  ForStatementContext *_localctx = _tracker.createInstance<ForStatementContext>(_ctx, getState());
  enterRule(_localctx, 22, VidLangParser::RuleForStatement);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(144);
    match(VidLangParser::FOR);
    setState(145);
    identifierList();
    setState(146);
    match(VidLangParser::IN);
    setState(147);
    assignable();
    setState(148);
    block();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- WhileStatementContext ------------------------------------------------------------------

VidLangParser::WhileStatementContext::WhileStatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::WhileStatementContext::WHILE() {
  return getToken(VidLangParser::WHILE, 0);
}

VidLangParser::AssignableContext* VidLangParser::WhileStatementContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}

VidLangParser::BlockContext* VidLangParser::WhileStatementContext::block() {
  return getRuleContext<VidLangParser::BlockContext>(0);
}


size_t VidLangParser::WhileStatementContext::getRuleIndex() const {
  return VidLangParser::RuleWhileStatement;
}

antlrcpp::Any VidLangParser::WhileStatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitWhileStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::WhileStatementContext* VidLangParser::whileStatement() {
  WhileStatementContext *_localctx = _tracker.createInstance<WhileStatementContext>(_ctx, getState());
  enterRule(_localctx, 24, VidLangParser::RuleWhileStatement);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(150);
    match(VidLangParser::WHILE);
    setState(151);
    assignable();
    setState(152);
    block();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- DoStatementContext ------------------------------------------------------------------

VidLangParser::DoStatementContext::DoStatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::DoStatementContext::DO() {
  return getToken(VidLangParser::DO, 0);
}

VidLangParser::BlockContext* VidLangParser::DoStatementContext::block() {
  return getRuleContext<VidLangParser::BlockContext>(0);
}

tree::TerminalNode* VidLangParser::DoStatementContext::WHILE() {
  return getToken(VidLangParser::WHILE, 0);
}

VidLangParser::AssignableContext* VidLangParser::DoStatementContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}


size_t VidLangParser::DoStatementContext::getRuleIndex() const {
  return VidLangParser::RuleDoStatement;
}

antlrcpp::Any VidLangParser::DoStatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitDoStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::DoStatementContext* VidLangParser::doStatement() {
  DoStatementContext *_localctx = _tracker.createInstance<DoStatementContext>(_ctx, getState());
  enterRule(_localctx, 26, VidLangParser::RuleDoStatement);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(154);
    match(VidLangParser::DO);
    setState(155);
    block();
    setState(156);
    match(VidLangParser::WHILE);
    setState(157);
    assignable();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ImportStatementContext ------------------------------------------------------------------

VidLangParser::ImportStatementContext::ImportStatementContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::ImportStatementContext::IMPORT() {
  return getToken(VidLangParser::IMPORT, 0);
}

tree::TerminalNode* VidLangParser::ImportStatementContext::STRING() {
  return getToken(VidLangParser::STRING, 0);
}


size_t VidLangParser::ImportStatementContext::getRuleIndex() const {
  return VidLangParser::RuleImportStatement;
}

antlrcpp::Any VidLangParser::ImportStatementContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitImportStatement(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ImportStatementContext* VidLangParser::importStatement() {
  ImportStatementContext *_localctx = _tracker.createInstance<ImportStatementContext>(_ctx, getState());
  enterRule(_localctx, 28, VidLangParser::RuleImportStatement);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(159);
    match(VidLangParser::IMPORT);
    setState(160);
    match(VidLangParser::STRING);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- BlockContext ------------------------------------------------------------------

VidLangParser::BlockContext::BlockContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::BlockContext::OPEN_BRACE() {
  return getToken(VidLangParser::OPEN_BRACE, 0);
}

tree::TerminalNode* VidLangParser::BlockContext::CLOSE_BRACE() {
  return getToken(VidLangParser::CLOSE_BRACE, 0);
}

std::vector<VidLangParser::StatementContext *> VidLangParser::BlockContext::statement() {
  return getRuleContexts<VidLangParser::StatementContext>();
}

VidLangParser::StatementContext* VidLangParser::BlockContext::statement(size_t i) {
  return getRuleContext<VidLangParser::StatementContext>(i);
}


size_t VidLangParser::BlockContext::getRuleIndex() const {
  return VidLangParser::RuleBlock;
}

antlrcpp::Any VidLangParser::BlockContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitBlock(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::BlockContext* VidLangParser::block() {
  BlockContext *_localctx = _tracker.createInstance<BlockContext>(_ctx, getState());
  enterRule(_localctx, 30, VidLangParser::RuleBlock);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(162);
    match(VidLangParser::OPEN_BRACE);
    setState(166);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::IF)
      | (1ULL << VidLangParser::FOR)
      | (1ULL << VidLangParser::WHILE)
      | (1ULL << VidLangParser::DO)
      | (1ULL << VidLangParser::NOT)
      | (1ULL << VidLangParser::IMPORT)
      | (1ULL << VidLangParser::OPEN_PAREN)
      | (1ULL << VidLangParser::OPEN_LIST)
      | (1ULL << VidLangParser::DISCARD)
      | (1ULL << VidLangParser::IDENTIFIER)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::STRING_HEAD)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::COMMAND_NAME)
      | (1ULL << VidLangParser::SELF_STAR)
      | (1ULL << VidLangParser::SIGN)
      | (1ULL << VidLangParser::OPEN_PARAMETERS))) != 0)) {
      setState(163);
      statement();
      setState(168);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(169);
    match(VidLangParser::CLOSE_BRACE);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ValueContext ------------------------------------------------------------------

VidLangParser::ValueContext::ValueContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::ConjunctionContext *> VidLangParser::ValueContext::conjunction() {
  return getRuleContexts<VidLangParser::ConjunctionContext>();
}

VidLangParser::ConjunctionContext* VidLangParser::ValueContext::conjunction(size_t i) {
  return getRuleContext<VidLangParser::ConjunctionContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::ValueContext::OR() {
  return getTokens(VidLangParser::OR);
}

tree::TerminalNode* VidLangParser::ValueContext::OR(size_t i) {
  return getToken(VidLangParser::OR, i);
}


size_t VidLangParser::ValueContext::getRuleIndex() const {
  return VidLangParser::RuleValue;
}

antlrcpp::Any VidLangParser::ValueContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitValue(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ValueContext* VidLangParser::value() {
  ValueContext *_localctx = _tracker.createInstance<ValueContext>(_ctx, getState());
  enterRule(_localctx, 32, VidLangParser::RuleValue);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(171);
    conjunction();
    setState(176);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::OR) {
      setState(172);
      match(VidLangParser::OR);
      setState(173);
      conjunction();
      setState(178);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ConjunctionContext ------------------------------------------------------------------

VidLangParser::ConjunctionContext::ConjunctionContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::ComparisonContext *> VidLangParser::ConjunctionContext::comparison() {
  return getRuleContexts<VidLangParser::ComparisonContext>();
}

VidLangParser::ComparisonContext* VidLangParser::ConjunctionContext::comparison(size_t i) {
  return getRuleContext<VidLangParser::ComparisonContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::ConjunctionContext::AND() {
  return getTokens(VidLangParser::AND);
}

tree::TerminalNode* VidLangParser::ConjunctionContext::AND(size_t i) {
  return getToken(VidLangParser::AND, i);
}


size_t VidLangParser::ConjunctionContext::getRuleIndex() const {
  return VidLangParser::RuleConjunction;
}

antlrcpp::Any VidLangParser::ConjunctionContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitConjunction(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ConjunctionContext* VidLangParser::conjunction() {
  ConjunctionContext *_localctx = _tracker.createInstance<ConjunctionContext>(_ctx, getState());
  enterRule(_localctx, 34, VidLangParser::RuleConjunction);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(179);
    comparison();
    setState(184);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::AND) {
      setState(180);
      match(VidLangParser::AND);
      setState(181);
      comparison();
      setState(186);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ComparisonContext ------------------------------------------------------------------

VidLangParser::ComparisonContext::ComparisonContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::JoinContext *> VidLangParser::ComparisonContext::join() {
  return getRuleContexts<VidLangParser::JoinContext>();
}

VidLangParser::JoinContext* VidLangParser::ComparisonContext::join(size_t i) {
  return getRuleContext<VidLangParser::JoinContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::ComparisonContext::NOT() {
  return getTokens(VidLangParser::NOT);
}

tree::TerminalNode* VidLangParser::ComparisonContext::NOT(size_t i) {
  return getToken(VidLangParser::NOT, i);
}

tree::TerminalNode* VidLangParser::ComparisonContext::COMPARATOR() {
  return getToken(VidLangParser::COMPARATOR, 0);
}


size_t VidLangParser::ComparisonContext::getRuleIndex() const {
  return VidLangParser::RuleComparison;
}

antlrcpp::Any VidLangParser::ComparisonContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitComparison(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ComparisonContext* VidLangParser::comparison() {
  ComparisonContext *_localctx = _tracker.createInstance<ComparisonContext>(_ctx, getState());
  enterRule(_localctx, 36, VidLangParser::RuleComparison);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(190);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::NOT) {
      setState(187);
      match(VidLangParser::NOT);
      setState(192);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(193);
    join();
    setState(196);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == VidLangParser::COMPARATOR) {
      setState(194);
      match(VidLangParser::COMPARATOR);
      setState(195);
      join();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- JoinContext ------------------------------------------------------------------

VidLangParser::JoinContext::JoinContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::MathExprContext *> VidLangParser::JoinContext::mathExpr() {
  return getRuleContexts<VidLangParser::MathExprContext>();
}

VidLangParser::MathExprContext* VidLangParser::JoinContext::mathExpr(size_t i) {
  return getRuleContext<VidLangParser::MathExprContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::JoinContext::JOIN() {
  return getTokens(VidLangParser::JOIN);
}

tree::TerminalNode* VidLangParser::JoinContext::JOIN(size_t i) {
  return getToken(VidLangParser::JOIN, i);
}


size_t VidLangParser::JoinContext::getRuleIndex() const {
  return VidLangParser::RuleJoin;
}

antlrcpp::Any VidLangParser::JoinContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitJoin(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::JoinContext* VidLangParser::join() {
  JoinContext *_localctx = _tracker.createInstance<JoinContext>(_ctx, getState());
  enterRule(_localctx, 38, VidLangParser::RuleJoin);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(198);
    mathExpr();
    setState(203);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::JOIN) {
      setState(199);
      match(VidLangParser::JOIN);
      setState(200);
      mathExpr();
      setState(205);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- MathExprContext ------------------------------------------------------------------

VidLangParser::MathExprContext::MathExprContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::TermContext* VidLangParser::MathExprContext::term() {
  return getRuleContext<VidLangParser::TermContext>(0);
}


size_t VidLangParser::MathExprContext::getRuleIndex() const {
  return VidLangParser::RuleMathExpr;
}

antlrcpp::Any VidLangParser::MathExprContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitMathExpr(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::MathExprContext* VidLangParser::mathExpr() {
  MathExprContext *_localctx = _tracker.createInstance<MathExprContext>(_ctx, getState());
  enterRule(_localctx, 40, VidLangParser::RuleMathExpr);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(206);
    term();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- TermContext ------------------------------------------------------------------

VidLangParser::TermContext::TermContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::FactorContext *> VidLangParser::TermContext::factor() {
  return getRuleContexts<VidLangParser::FactorContext>();
}

VidLangParser::FactorContext* VidLangParser::TermContext::factor(size_t i) {
  return getRuleContext<VidLangParser::FactorContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::TermContext::PLUS() {
  return getTokens(VidLangParser::PLUS);
}

tree::TerminalNode* VidLangParser::TermContext::PLUS(size_t i) {
  return getToken(VidLangParser::PLUS, i);
}

std::vector<tree::TerminalNode *> VidLangParser::TermContext::MINUS() {
  return getTokens(VidLangParser::MINUS);
}

tree::TerminalNode* VidLangParser::TermContext::MINUS(size_t i) {
  return getToken(VidLangParser::MINUS, i);
}


size_t VidLangParser::TermContext::getRuleIndex() const {
  return VidLangParser::RuleTerm;
}

antlrcpp::Any VidLangParser::TermContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitTerm(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::TermContext* VidLangParser::term() {
  TermContext *_localctx = _tracker.createInstance<TermContext>(_ctx, getState());
  enterRule(_localctx, 42, VidLangParser::RuleTerm);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(208);
    factor();
    setState(213);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::PLUS

    || _la == VidLangParser::MINUS) {
      setState(209);
      _la = _input->LA(1);
      if (!(_la == VidLangParser::PLUS

      || _la == VidLangParser::MINUS)) {
      _errHandler->recoverInline(this);
      }
      else {
        _errHandler->reportMatch(this);
        consume();
      }
      setState(210);
      factor();
      setState(215);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- FactorContext ------------------------------------------------------------------

VidLangParser::FactorContext::FactorContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

std::vector<VidLangParser::PrimaryContext *> VidLangParser::FactorContext::primary() {
  return getRuleContexts<VidLangParser::PrimaryContext>();
}

VidLangParser::PrimaryContext* VidLangParser::FactorContext::primary(size_t i) {
  return getRuleContext<VidLangParser::PrimaryContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::FactorContext::TIMES() {
  return getTokens(VidLangParser::TIMES);
}

tree::TerminalNode* VidLangParser::FactorContext::TIMES(size_t i) {
  return getToken(VidLangParser::TIMES, i);
}

std::vector<tree::TerminalNode *> VidLangParser::FactorContext::DIVIDE() {
  return getTokens(VidLangParser::DIVIDE);
}

tree::TerminalNode* VidLangParser::FactorContext::DIVIDE(size_t i) {
  return getToken(VidLangParser::DIVIDE, i);
}


size_t VidLangParser::FactorContext::getRuleIndex() const {
  return VidLangParser::RuleFactor;
}

antlrcpp::Any VidLangParser::FactorContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitFactor(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::FactorContext* VidLangParser::factor() {
  FactorContext *_localctx = _tracker.createInstance<FactorContext>(_ctx, getState());
  enterRule(_localctx, 44, VidLangParser::RuleFactor);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(216);
    primary();
    setState(221);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::TIMES

    || _la == VidLangParser::DIVIDE) {
      setState(217);
      _la = _input->LA(1);
      if (!(_la == VidLangParser::TIMES

      || _la == VidLangParser::DIVIDE)) {
      _errHandler->recoverInline(this);
      }
      else {
        _errHandler->reportMatch(this);
        consume();
      }
      setState(218);
      primary();
      setState(223);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- PrimaryContext ------------------------------------------------------------------

VidLangParser::PrimaryContext::PrimaryContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::SimpleValueContext* VidLangParser::PrimaryContext::simpleValue() {
  return getRuleContext<VidLangParser::SimpleValueContext>(0);
}

VidLangParser::ListContext* VidLangParser::PrimaryContext::list() {
  return getRuleContext<VidLangParser::ListContext>(0);
}

VidLangParser::RecordContext* VidLangParser::PrimaryContext::record() {
  return getRuleContext<VidLangParser::RecordContext>(0);
}

VidLangParser::InterpolationContext* VidLangParser::PrimaryContext::interpolation() {
  return getRuleContext<VidLangParser::InterpolationContext>(0);
}

VidLangParser::SubExpressionContext* VidLangParser::PrimaryContext::subExpression() {
  return getRuleContext<VidLangParser::SubExpressionContext>(0);
}

tree::TerminalNode* VidLangParser::PrimaryContext::OPEN_PAREN() {
  return getToken(VidLangParser::OPEN_PAREN, 0);
}

VidLangParser::AssignableContext* VidLangParser::PrimaryContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}

tree::TerminalNode* VidLangParser::PrimaryContext::CLOSE_PAREN() {
  return getToken(VidLangParser::CLOSE_PAREN, 0);
}

std::vector<tree::TerminalNode *> VidLangParser::PrimaryContext::SIGN() {
  return getTokens(VidLangParser::SIGN);
}

tree::TerminalNode* VidLangParser::PrimaryContext::SIGN(size_t i) {
  return getToken(VidLangParser::SIGN, i);
}

std::vector<tree::TerminalNode *> VidLangParser::PrimaryContext::FIELD() {
  return getTokens(VidLangParser::FIELD);
}

tree::TerminalNode* VidLangParser::PrimaryContext::FIELD(size_t i) {
  return getToken(VidLangParser::FIELD, i);
}


size_t VidLangParser::PrimaryContext::getRuleIndex() const {
  return VidLangParser::RulePrimary;
}

antlrcpp::Any VidLangParser::PrimaryContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitPrimary(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::PrimaryContext* VidLangParser::primary() {
  PrimaryContext *_localctx = _tracker.createInstance<PrimaryContext>(_ctx, getState());
  enterRule(_localctx, 46, VidLangParser::RulePrimary);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(227);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::SIGN) {
      setState(224);
      match(VidLangParser::SIGN);
      setState(229);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(239);
    _errHandler->sync(this);
    switch (getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 20, _ctx)) {
    case 1: {
      setState(230);
      simpleValue();
      break;
    }

    case 2: {
      setState(231);
      list();
      break;
    }

    case 3: {
      setState(232);
      record();
      break;
    }

    case 4: {
      setState(233);
      interpolation();
      break;
    }

    case 5: {
      setState(234);
      subExpression();
      break;
    }

    case 6: {
      setState(235);
      match(VidLangParser::OPEN_PAREN);
      setState(236);
      assignable();
      setState(237);
      match(VidLangParser::CLOSE_PAREN);
      break;
    }

    }
    setState(244);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::FIELD) {
      setState(241);
      match(VidLangParser::FIELD);
      setState(246);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- SimpleValueContext ------------------------------------------------------------------

VidLangParser::SimpleValueContext::SimpleValueContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

VidLangParser::IdentifierContext* VidLangParser::SimpleValueContext::identifier() {
  return getRuleContext<VidLangParser::IdentifierContext>(0);
}

VidLangParser::LiteralContext* VidLangParser::SimpleValueContext::literal() {
  return getRuleContext<VidLangParser::LiteralContext>(0);
}


size_t VidLangParser::SimpleValueContext::getRuleIndex() const {
  return VidLangParser::RuleSimpleValue;
}

antlrcpp::Any VidLangParser::SimpleValueContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitSimpleValue(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::SimpleValueContext* VidLangParser::simpleValue() {
  SimpleValueContext *_localctx = _tracker.createInstance<SimpleValueContext>(_ctx, getState());
  enterRule(_localctx, 48, VidLangParser::RuleSimpleValue);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    setState(249);
    _errHandler->sync(this);
    switch (_input->LA(1)) {
      case VidLangParser::DISCARD:
      case VidLangParser::IDENTIFIER: {
        enterOuterAlt(_localctx, 1);
        setState(247);
        identifier();
        break;
      }

      case VidLangParser::BOOLEAN:
      case VidLangParser::STREAM:
      case VidLangParser::STRING:
      case VidLangParser::NUMBER:
      case VidLangParser::SELF_STAR: {
        enterOuterAlt(_localctx, 2);
        setState(248);
        literal();
        break;
      }

    default:
      throw NoViableAltException(this);
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- LiteralContext ------------------------------------------------------------------

VidLangParser::LiteralContext::LiteralContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::LiteralContext::STRING() {
  return getToken(VidLangParser::STRING, 0);
}

tree::TerminalNode* VidLangParser::LiteralContext::NUMBER() {
  return getToken(VidLangParser::NUMBER, 0);
}

tree::TerminalNode* VidLangParser::LiteralContext::BOOLEAN() {
  return getToken(VidLangParser::BOOLEAN, 0);
}

tree::TerminalNode* VidLangParser::LiteralContext::SELF_STAR() {
  return getToken(VidLangParser::SELF_STAR, 0);
}

tree::TerminalNode* VidLangParser::LiteralContext::STREAM() {
  return getToken(VidLangParser::STREAM, 0);
}


size_t VidLangParser::LiteralContext::getRuleIndex() const {
  return VidLangParser::RuleLiteral;
}

antlrcpp::Any VidLangParser::LiteralContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitLiteral(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::LiteralContext* VidLangParser::literal() {
  LiteralContext *_localctx = _tracker.createInstance<LiteralContext>(_ctx, getState());
  enterRule(_localctx, 50, VidLangParser::RuleLiteral);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(251);
    _la = _input->LA(1);
    if (!((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::SELF_STAR))) != 0))) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- ListContext ------------------------------------------------------------------

VidLangParser::ListContext::ListContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::ListContext::OPEN_LIST() {
  return getToken(VidLangParser::OPEN_LIST, 0);
}

tree::TerminalNode* VidLangParser::ListContext::CLOSE_LIST() {
  return getToken(VidLangParser::CLOSE_LIST, 0);
}

std::vector<VidLangParser::AssignableContext *> VidLangParser::ListContext::assignable() {
  return getRuleContexts<VidLangParser::AssignableContext>();
}

VidLangParser::AssignableContext* VidLangParser::ListContext::assignable(size_t i) {
  return getRuleContext<VidLangParser::AssignableContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::ListContext::COMMA() {
  return getTokens(VidLangParser::COMMA);
}

tree::TerminalNode* VidLangParser::ListContext::COMMA(size_t i) {
  return getToken(VidLangParser::COMMA, i);
}


size_t VidLangParser::ListContext::getRuleIndex() const {
  return VidLangParser::RuleList;
}

antlrcpp::Any VidLangParser::ListContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitList(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::ListContext* VidLangParser::list() {
  ListContext *_localctx = _tracker.createInstance<ListContext>(_ctx, getState());
  enterRule(_localctx, 52, VidLangParser::RuleList);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    size_t alt;
    enterOuterAlt(_localctx, 1);
    setState(253);
    match(VidLangParser::OPEN_LIST);
    setState(265);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if ((((_la & ~ 0x3fULL) == 0) &&
      ((1ULL << _la) & ((1ULL << VidLangParser::BOOLEAN)
      | (1ULL << VidLangParser::STREAM)
      | (1ULL << VidLangParser::NOT)
      | (1ULL << VidLangParser::OPEN_PAREN)
      | (1ULL << VidLangParser::OPEN_LIST)
      | (1ULL << VidLangParser::DISCARD)
      | (1ULL << VidLangParser::IDENTIFIER)
      | (1ULL << VidLangParser::STRING)
      | (1ULL << VidLangParser::STRING_HEAD)
      | (1ULL << VidLangParser::NUMBER)
      | (1ULL << VidLangParser::COMMAND_NAME)
      | (1ULL << VidLangParser::SELF_STAR)
      | (1ULL << VidLangParser::SIGN)
      | (1ULL << VidLangParser::OPEN_PARAMETERS))) != 0)) {
      setState(254);
      assignable();
      setState(259);
      _errHandler->sync(this);
      alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 23, _ctx);
      while (alt != 2 && alt != atn::ATN::INVALID_ALT_NUMBER) {
        if (alt == 1) {
          setState(255);
          match(VidLangParser::COMMA);
          setState(256);
          assignable(); 
        }
        setState(261);
        _errHandler->sync(this);
        alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 23, _ctx);
      }
      setState(263);
      _errHandler->sync(this);

      _la = _input->LA(1);
      if (_la == VidLangParser::COMMA) {
        setState(262);
        match(VidLangParser::COMMA);
      }
    }
    setState(267);
    match(VidLangParser::CLOSE_LIST);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- RecordContext ------------------------------------------------------------------

VidLangParser::RecordContext::RecordContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::RecordContext::OPEN_PAREN() {
  return getToken(VidLangParser::OPEN_PAREN, 0);
}

std::vector<VidLangParser::FieldContext *> VidLangParser::RecordContext::field() {
  return getRuleContexts<VidLangParser::FieldContext>();
}

VidLangParser::FieldContext* VidLangParser::RecordContext::field(size_t i) {
  return getRuleContext<VidLangParser::FieldContext>(i);
}

tree::TerminalNode* VidLangParser::RecordContext::CLOSE_PAREN() {
  return getToken(VidLangParser::CLOSE_PAREN, 0);
}

std::vector<tree::TerminalNode *> VidLangParser::RecordContext::COMMA() {
  return getTokens(VidLangParser::COMMA);
}

tree::TerminalNode* VidLangParser::RecordContext::COMMA(size_t i) {
  return getToken(VidLangParser::COMMA, i);
}


size_t VidLangParser::RecordContext::getRuleIndex() const {
  return VidLangParser::RuleRecord;
}

antlrcpp::Any VidLangParser::RecordContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitRecord(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::RecordContext* VidLangParser::record() {
  RecordContext *_localctx = _tracker.createInstance<RecordContext>(_ctx, getState());
  enterRule(_localctx, 54, VidLangParser::RuleRecord);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    size_t alt;
    enterOuterAlt(_localctx, 1);
    setState(269);
    match(VidLangParser::OPEN_PAREN);
    setState(270);
    field();
    setState(275);
    _errHandler->sync(this);
    alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 26, _ctx);
    while (alt != 2 && alt != atn::ATN::INVALID_ALT_NUMBER) {
      if (alt == 1) {
        setState(271);
        match(VidLangParser::COMMA);
        setState(272);
        field(); 
      }
      setState(277);
      _errHandler->sync(this);
      alt = getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 26, _ctx);
    }
    setState(279);
    _errHandler->sync(this);

    _la = _input->LA(1);
    if (_la == VidLangParser::COMMA) {
      setState(278);
      match(VidLangParser::COMMA);
    }
    setState(281);
    match(VidLangParser::CLOSE_PAREN);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- FieldContext ------------------------------------------------------------------

VidLangParser::FieldContext::FieldContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::FieldContext::LABEL() {
  return getToken(VidLangParser::LABEL, 0);
}

tree::TerminalNode* VidLangParser::FieldContext::COLON() {
  return getToken(VidLangParser::COLON, 0);
}

VidLangParser::AssignableContext* VidLangParser::FieldContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}


size_t VidLangParser::FieldContext::getRuleIndex() const {
  return VidLangParser::RuleField;
}

antlrcpp::Any VidLangParser::FieldContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitField(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::FieldContext* VidLangParser::field() {
  FieldContext *_localctx = _tracker.createInstance<FieldContext>(_ctx, getState());
  enterRule(_localctx, 56, VidLangParser::RuleField);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(283);
    match(VidLangParser::LABEL);
    setState(284);
    match(VidLangParser::COLON);
    setState(285);
    assignable();
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- InterpolationContext ------------------------------------------------------------------

VidLangParser::InterpolationContext::InterpolationContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::InterpolationContext::STRING_HEAD() {
  return getToken(VidLangParser::STRING_HEAD, 0);
}

std::vector<tree::TerminalNode *> VidLangParser::InterpolationContext::OPEN_PAREN() {
  return getTokens(VidLangParser::OPEN_PAREN);
}

tree::TerminalNode* VidLangParser::InterpolationContext::OPEN_PAREN(size_t i) {
  return getToken(VidLangParser::OPEN_PAREN, i);
}

std::vector<VidLangParser::AssignableContext *> VidLangParser::InterpolationContext::assignable() {
  return getRuleContexts<VidLangParser::AssignableContext>();
}

VidLangParser::AssignableContext* VidLangParser::InterpolationContext::assignable(size_t i) {
  return getRuleContext<VidLangParser::AssignableContext>(i);
}

std::vector<tree::TerminalNode *> VidLangParser::InterpolationContext::CLOSE_PAREN() {
  return getTokens(VidLangParser::CLOSE_PAREN);
}

tree::TerminalNode* VidLangParser::InterpolationContext::CLOSE_PAREN(size_t i) {
  return getToken(VidLangParser::CLOSE_PAREN, i);
}

tree::TerminalNode* VidLangParser::InterpolationContext::STRING_TAIL() {
  return getToken(VidLangParser::STRING_TAIL, 0);
}

std::vector<tree::TerminalNode *> VidLangParser::InterpolationContext::STRING_MIDDLE() {
  return getTokens(VidLangParser::STRING_MIDDLE);
}

tree::TerminalNode* VidLangParser::InterpolationContext::STRING_MIDDLE(size_t i) {
  return getToken(VidLangParser::STRING_MIDDLE, i);
}


size_t VidLangParser::InterpolationContext::getRuleIndex() const {
  return VidLangParser::RuleInterpolation;
}

antlrcpp::Any VidLangParser::InterpolationContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitInterpolation(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::InterpolationContext* VidLangParser::interpolation() {
  InterpolationContext *_localctx = _tracker.createInstance<InterpolationContext>(_ctx, getState());
  enterRule(_localctx, 58, VidLangParser::RuleInterpolation);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(287);
    match(VidLangParser::STRING_HEAD);
    setState(288);
    match(VidLangParser::OPEN_PAREN);
    setState(289);
    assignable();
    setState(290);
    match(VidLangParser::CLOSE_PAREN);
    setState(298);
    _errHandler->sync(this);
    _la = _input->LA(1);
    while (_la == VidLangParser::STRING_MIDDLE) {
      setState(291);
      match(VidLangParser::STRING_MIDDLE);
      setState(292);
      match(VidLangParser::OPEN_PAREN);
      setState(293);
      assignable();
      setState(294);
      match(VidLangParser::CLOSE_PAREN);
      setState(300);
      _errHandler->sync(this);
      _la = _input->LA(1);
    }
    setState(301);
    match(VidLangParser::STRING_TAIL);
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- SubExpressionContext ------------------------------------------------------------------

VidLangParser::SubExpressionContext::SubExpressionContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::SubExpressionContext::OPEN_PARAMETERS() {
  return getToken(VidLangParser::OPEN_PARAMETERS, 0);
}

VidLangParser::IdentifierListContext* VidLangParser::SubExpressionContext::identifierList() {
  return getRuleContext<VidLangParser::IdentifierListContext>(0);
}

tree::TerminalNode* VidLangParser::SubExpressionContext::CLOSE_LIST() {
  return getToken(VidLangParser::CLOSE_LIST, 0);
}

tree::TerminalNode* VidLangParser::SubExpressionContext::OPEN_PAREN() {
  return getToken(VidLangParser::OPEN_PAREN, 0);
}

VidLangParser::AssignableContext* VidLangParser::SubExpressionContext::assignable() {
  return getRuleContext<VidLangParser::AssignableContext>(0);
}

tree::TerminalNode* VidLangParser::SubExpressionContext::CLOSE_PAREN() {
  return getToken(VidLangParser::CLOSE_PAREN, 0);
}

VidLangParser::RecordContext* VidLangParser::SubExpressionContext::record() {
  return getRuleContext<VidLangParser::RecordContext>(0);
}

VidLangParser::BlockContext* VidLangParser::SubExpressionContext::block() {
  return getRuleContext<VidLangParser::BlockContext>(0);
}


size_t VidLangParser::SubExpressionContext::getRuleIndex() const {
  return VidLangParser::RuleSubExpression;
}

antlrcpp::Any VidLangParser::SubExpressionContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitSubExpression(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::SubExpressionContext* VidLangParser::subExpression() {
  SubExpressionContext *_localctx = _tracker.createInstance<SubExpressionContext>(_ctx, getState());
  enterRule(_localctx, 60, VidLangParser::RuleSubExpression);

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(303);
    match(VidLangParser::OPEN_PARAMETERS);
    setState(304);
    identifierList();
    setState(305);
    match(VidLangParser::CLOSE_LIST);
    setState(312);
    _errHandler->sync(this);
    switch (getInterpreter<atn::ParserATNSimulator>()->adaptivePredict(_input, 29, _ctx)) {
    case 1: {
      setState(306);
      match(VidLangParser::OPEN_PAREN);
      setState(307);
      assignable();
      setState(308);
      match(VidLangParser::CLOSE_PAREN);
      break;
    }

    case 2: {
      setState(310);
      record();
      break;
    }

    case 3: {
      setState(311);
      block();
      break;
    }

    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

//----------------- IdentifierContext ------------------------------------------------------------------

VidLangParser::IdentifierContext::IdentifierContext(ParserRuleContext *parent, size_t invokingState)
  : ParserRuleContext(parent, invokingState) {
}

tree::TerminalNode* VidLangParser::IdentifierContext::IDENTIFIER() {
  return getToken(VidLangParser::IDENTIFIER, 0);
}

tree::TerminalNode* VidLangParser::IdentifierContext::DISCARD() {
  return getToken(VidLangParser::DISCARD, 0);
}


size_t VidLangParser::IdentifierContext::getRuleIndex() const {
  return VidLangParser::RuleIdentifier;
}

antlrcpp::Any VidLangParser::IdentifierContext::accept(tree::ParseTreeVisitor *visitor) {
  if (auto parserVisitor = dynamic_cast<VidLangVisitor*>(visitor))
    return parserVisitor->visitIdentifier(this);
  else
    return visitor->visitChildren(this);
}

VidLangParser::IdentifierContext* VidLangParser::identifier() {
  IdentifierContext *_localctx = _tracker.createInstance<IdentifierContext>(_ctx, getState());
  enterRule(_localctx, 62, VidLangParser::RuleIdentifier);
  size_t _la = 0;

  auto onExit = finally([=] {
    exitRule();
  });
  try {
    enterOuterAlt(_localctx, 1);
    setState(314);
    _la = _input->LA(1);
    if (!(_la == VidLangParser::DISCARD

    || _la == VidLangParser::IDENTIFIER)) {
    _errHandler->recoverInline(this);
    }
    else {
      _errHandler->reportMatch(this);
      consume();
    }
   
  }
  catch (RecognitionException &e) {
    _errHandler->reportError(this, e);
    _localctx->exception = std::current_exception();
    _errHandler->recover(this, _localctx->exception);
  }

  return _localctx;
}

// Static vars and initialization.
std::vector<dfa::DFA> VidLangParser::_decisionToDFA;
atn::PredictionContextCache VidLangParser::_sharedContextCache;

// We own the ATN which in turn owns the ATN states.
atn::ATN VidLangParser::_atn;
std::vector<uint16_t> VidLangParser::_serializedATN;

std::vector<std::string> VidLangParser::_ruleNames = {
  "program", "statement", "assignment", "identifierList", "expression", 
  "assignable", "pipeline", "command", "argumentList", "option", "ifStatement", 
  "forStatement", "whileStatement", "doStatement", "importStatement", "block", 
  "value", "conjunction", "comparison", "join", "mathExpr", "term", "factor", 
  "primary", "simpleValue", "literal", "list", "record", "field", "interpolation", 
  "subExpression", "identifier"
};

std::vector<std::string> VidLangParser::_literalNames = {
  "", "", "'stream'", "'if'", "'else'", "'for'", "'in'", "'while'", "'do'", 
  "'and'", "'or'", "'not'", "'import'", "':='", "'='", "'|>'", "'..'", "", 
  "'+'", "'-'", "'*'", "'/'", "','", "':'", "'('", "')'", "'['", "']'", 
  "'{'", "'}'", "'_'"
};

std::vector<std::string> VidLangParser::_symbolicNames = {
  "", "BOOLEAN", "STREAM", "IF", "ELSE", "FOR", "IN", "WHILE", "DO", "AND", 
  "OR", "NOT", "IMPORT", "DECLARE", "ASSIGN", "PIPE", "JOIN", "COMPARATOR", 
  "PLUS", "MINUS", "TIMES", "DIVIDE", "COMMA", "COLON", "OPEN_PAREN", "CLOSE_PAREN", 
  "OPEN_LIST", "CLOSE_LIST", "OPEN_BRACE", "CLOSE_BRACE", "DISCARD", "IDENTIFIER", 
  "FIELD", "STRING", "STRING_HEAD", "NUMBER", "NUMBER_JOIN", "LINE_BREAK", 
  "COMMENT", "SPACE", "INVALID", "COMMAND_NAME", "LABEL", "STRING_MIDDLE", 
  "STRING_TAIL", "SELF_STAR", "SIGN", "OPEN_PARAMETERS", "END"
};

dfa::Vocabulary VidLangParser::_vocabulary(_literalNames, _symbolicNames);

std::vector<std::string> VidLangParser::_tokenNames;

VidLangParser::Initializer::Initializer() {
	for (size_t i = 0; i < _symbolicNames.size(); ++i) {
		std::string name = _vocabulary.getLiteralName(i);
		if (name.empty()) {
			name = _vocabulary.getSymbolicName(i);
		}

		if (name.empty()) {
			_tokenNames.push_back("<INVALID>");
		} else {
      _tokenNames.push_back(name);
    }
	}

  _serializedATN = {
    0x3, 0x608b, 0xa72a, 0x8133, 0xb9ed, 0x417c, 0x3be7, 0x7786, 0x5964, 
    0x3, 0x32, 0x13f, 0x4, 0x2, 0x9, 0x2, 0x4, 0x3, 0x9, 0x3, 0x4, 0x4, 
    0x9, 0x4, 0x4, 0x5, 0x9, 0x5, 0x4, 0x6, 0x9, 0x6, 0x4, 0x7, 0x9, 0x7, 
    0x4, 0x8, 0x9, 0x8, 0x4, 0x9, 0x9, 0x9, 0x4, 0xa, 0x9, 0xa, 0x4, 0xb, 
    0x9, 0xb, 0x4, 0xc, 0x9, 0xc, 0x4, 0xd, 0x9, 0xd, 0x4, 0xe, 0x9, 0xe, 
    0x4, 0xf, 0x9, 0xf, 0x4, 0x10, 0x9, 0x10, 0x4, 0x11, 0x9, 0x11, 0x4, 
    0x12, 0x9, 0x12, 0x4, 0x13, 0x9, 0x13, 0x4, 0x14, 0x9, 0x14, 0x4, 0x15, 
    0x9, 0x15, 0x4, 0x16, 0x9, 0x16, 0x4, 0x17, 0x9, 0x17, 0x4, 0x18, 0x9, 
    0x18, 0x4, 0x19, 0x9, 0x19, 0x4, 0x1a, 0x9, 0x1a, 0x4, 0x1b, 0x9, 0x1b, 
    0x4, 0x1c, 0x9, 0x1c, 0x4, 0x1d, 0x9, 0x1d, 0x4, 0x1e, 0x9, 0x1e, 0x4, 
    0x1f, 0x9, 0x1f, 0x4, 0x20, 0x9, 0x20, 0x4, 0x21, 0x9, 0x21, 0x3, 0x2, 
    0x7, 0x2, 0x44, 0xa, 0x2, 0xc, 0x2, 0xe, 0x2, 0x47, 0xb, 0x2, 0x3, 0x2, 
    0x3, 0x2, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 
    0x3, 0x3, 0x5, 0x3, 0x52, 0xa, 0x3, 0x3, 0x3, 0x3, 0x3, 0x3, 0x4, 0x3, 
    0x4, 0x3, 0x4, 0x3, 0x4, 0x3, 0x5, 0x3, 0x5, 0x3, 0x5, 0x7, 0x5, 0x5d, 
    0xa, 0x5, 0xc, 0x5, 0xe, 0x5, 0x60, 0xb, 0x5, 0x3, 0x6, 0x3, 0x6, 0x3, 
    0x7, 0x3, 0x7, 0x5, 0x7, 0x66, 0xa, 0x7, 0x3, 0x7, 0x3, 0x7, 0x5, 0x7, 
    0x6a, 0xa, 0x7, 0x3, 0x8, 0x3, 0x8, 0x3, 0x8, 0x7, 0x8, 0x6f, 0xa, 0x8, 
    0xc, 0x8, 0xe, 0x8, 0x72, 0xb, 0x8, 0x3, 0x9, 0x3, 0x9, 0x5, 0x9, 0x76, 
    0xa, 0x9, 0x3, 0xa, 0x3, 0xa, 0x6, 0xa, 0x7a, 0xa, 0xa, 0xd, 0xa, 0xe, 
    0xa, 0x7b, 0x3, 0xb, 0x3, 0xb, 0x3, 0xb, 0x3, 0xb, 0x3, 0xc, 0x3, 0xc, 
    0x3, 0xc, 0x3, 0xc, 0x3, 0xc, 0x3, 0xc, 0x3, 0xc, 0x3, 0xc, 0x7, 0xc, 
    0x8a, 0xa, 0xc, 0xc, 0xc, 0xe, 0xc, 0x8d, 0xb, 0xc, 0x3, 0xc, 0x3, 0xc, 
    0x5, 0xc, 0x91, 0xa, 0xc, 0x3, 0xd, 0x3, 0xd, 0x3, 0xd, 0x3, 0xd, 0x3, 
    0xd, 0x3, 0xd, 0x3, 0xe, 0x3, 0xe, 0x3, 0xe, 0x3, 0xe, 0x3, 0xf, 0x3, 
    0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0xf, 0x3, 0x10, 0x3, 0x10, 0x3, 0x10, 
    0x3, 0x11, 0x3, 0x11, 0x7, 0x11, 0xa7, 0xa, 0x11, 0xc, 0x11, 0xe, 0x11, 
    0xaa, 0xb, 0x11, 0x3, 0x11, 0x3, 0x11, 0x3, 0x12, 0x3, 0x12, 0x3, 0x12, 
    0x7, 0x12, 0xb1, 0xa, 0x12, 0xc, 0x12, 0xe, 0x12, 0xb4, 0xb, 0x12, 0x3, 
    0x13, 0x3, 0x13, 0x3, 0x13, 0x7, 0x13, 0xb9, 0xa, 0x13, 0xc, 0x13, 0xe, 
    0x13, 0xbc, 0xb, 0x13, 0x3, 0x14, 0x7, 0x14, 0xbf, 0xa, 0x14, 0xc, 0x14, 
    0xe, 0x14, 0xc2, 0xb, 0x14, 0x3, 0x14, 0x3, 0x14, 0x3, 0x14, 0x5, 0x14, 
    0xc7, 0xa, 0x14, 0x3, 0x15, 0x3, 0x15, 0x3, 0x15, 0x7, 0x15, 0xcc, 0xa, 
    0x15, 0xc, 0x15, 0xe, 0x15, 0xcf, 0xb, 0x15, 0x3, 0x16, 0x3, 0x16, 0x3, 
    0x17, 0x3, 0x17, 0x3, 0x17, 0x7, 0x17, 0xd6, 0xa, 0x17, 0xc, 0x17, 0xe, 
    0x17, 0xd9, 0xb, 0x17, 0x3, 0x18, 0x3, 0x18, 0x3, 0x18, 0x7, 0x18, 0xde, 
    0xa, 0x18, 0xc, 0x18, 0xe, 0x18, 0xe1, 0xb, 0x18, 0x3, 0x19, 0x7, 0x19, 
    0xe4, 0xa, 0x19, 0xc, 0x19, 0xe, 0x19, 0xe7, 0xb, 0x19, 0x3, 0x19, 0x3, 
    0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 0x3, 0x19, 
    0x3, 0x19, 0x5, 0x19, 0xf2, 0xa, 0x19, 0x3, 0x19, 0x7, 0x19, 0xf5, 0xa, 
    0x19, 0xc, 0x19, 0xe, 0x19, 0xf8, 0xb, 0x19, 0x3, 0x1a, 0x3, 0x1a, 0x5, 
    0x1a, 0xfc, 0xa, 0x1a, 0x3, 0x1b, 0x3, 0x1b, 0x3, 0x1c, 0x3, 0x1c, 0x3, 
    0x1c, 0x3, 0x1c, 0x7, 0x1c, 0x104, 0xa, 0x1c, 0xc, 0x1c, 0xe, 0x1c, 
    0x107, 0xb, 0x1c, 0x3, 0x1c, 0x5, 0x1c, 0x10a, 0xa, 0x1c, 0x5, 0x1c, 
    0x10c, 0xa, 0x1c, 0x3, 0x1c, 0x3, 0x1c, 0x3, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 
    0x3, 0x1d, 0x7, 0x1d, 0x114, 0xa, 0x1d, 0xc, 0x1d, 0xe, 0x1d, 0x117, 
    0xb, 0x1d, 0x3, 0x1d, 0x5, 0x1d, 0x11a, 0xa, 0x1d, 0x3, 0x1d, 0x3, 0x1d, 
    0x3, 0x1e, 0x3, 0x1e, 0x3, 0x1e, 0x3, 0x1e, 0x3, 0x1f, 0x3, 0x1f, 0x3, 
    0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 0x3, 0x1f, 
    0x7, 0x1f, 0x12b, 0xa, 0x1f, 0xc, 0x1f, 0xe, 0x1f, 0x12e, 0xb, 0x1f, 
    0x3, 0x1f, 0x3, 0x1f, 0x3, 0x20, 0x3, 0x20, 0x3, 0x20, 0x3, 0x20, 0x3, 
    0x20, 0x3, 0x20, 0x3, 0x20, 0x3, 0x20, 0x3, 0x20, 0x5, 0x20, 0x13b, 
    0xa, 0x20, 0x3, 0x21, 0x3, 0x21, 0x3, 0x21, 0x2, 0x2, 0x22, 0x2, 0x4, 
    0x6, 0x8, 0xa, 0xc, 0xe, 0x10, 0x12, 0x14, 0x16, 0x18, 0x1a, 0x1c, 0x1e, 
    0x20, 0x22, 0x24, 0x26, 0x28, 0x2a, 0x2c, 0x2e, 0x30, 0x32, 0x34, 0x36, 
    0x38, 0x3a, 0x3c, 0x3e, 0x40, 0x2, 0x7, 0x3, 0x2, 0xf, 0x10, 0x3, 0x2, 
    0x14, 0x15, 0x3, 0x2, 0x16, 0x17, 0x6, 0x2, 0x3, 0x4, 0x23, 0x23, 0x25, 
    0x25, 0x2f, 0x2f, 0x3, 0x2, 0x20, 0x21, 0x2, 0x146, 0x2, 0x45, 0x3, 
    0x2, 0x2, 0x2, 0x4, 0x51, 0x3, 0x2, 0x2, 0x2, 0x6, 0x55, 0x3, 0x2, 0x2, 
    0x2, 0x8, 0x59, 0x3, 0x2, 0x2, 0x2, 0xa, 0x61, 0x3, 0x2, 0x2, 0x2, 0xc, 
    0x65, 0x3, 0x2, 0x2, 0x2, 0xe, 0x6b, 0x3, 0x2, 0x2, 0x2, 0x10, 0x73, 
    0x3, 0x2, 0x2, 0x2, 0x12, 0x79, 0x3, 0x2, 0x2, 0x2, 0x14, 0x7d, 0x3, 
    0x2, 0x2, 0x2, 0x16, 0x81, 0x3, 0x2, 0x2, 0x2, 0x18, 0x92, 0x3, 0x2, 
    0x2, 0x2, 0x1a, 0x98, 0x3, 0x2, 0x2, 0x2, 0x1c, 0x9c, 0x3, 0x2, 0x2, 
    0x2, 0x1e, 0xa1, 0x3, 0x2, 0x2, 0x2, 0x20, 0xa4, 0x3, 0x2, 0x2, 0x2, 
    0x22, 0xad, 0x3, 0x2, 0x2, 0x2, 0x24, 0xb5, 0x3, 0x2, 0x2, 0x2, 0x26, 
    0xc0, 0x3, 0x2, 0x2, 0x2, 0x28, 0xc8, 0x3, 0x2, 0x2, 0x2, 0x2a, 0xd0, 
    0x3, 0x2, 0x2, 0x2, 0x2c, 0xd2, 0x3, 0x2, 0x2, 0x2, 0x2e, 0xda, 0x3, 
    0x2, 0x2, 0x2, 0x30, 0xe5, 0x3, 0x2, 0x2, 0x2, 0x32, 0xfb, 0x3, 0x2, 
    0x2, 0x2, 0x34, 0xfd, 0x3, 0x2, 0x2, 0x2, 0x36, 0xff, 0x3, 0x2, 0x2, 
    0x2, 0x38, 0x10f, 0x3, 0x2, 0x2, 0x2, 0x3a, 0x11d, 0x3, 0x2, 0x2, 0x2, 
    0x3c, 0x121, 0x3, 0x2, 0x2, 0x2, 0x3e, 0x131, 0x3, 0x2, 0x2, 0x2, 0x40, 
    0x13c, 0x3, 0x2, 0x2, 0x2, 0x42, 0x44, 0x5, 0x4, 0x3, 0x2, 0x43, 0x42, 
    0x3, 0x2, 0x2, 0x2, 0x44, 0x47, 0x3, 0x2, 0x2, 0x2, 0x45, 0x43, 0x3, 
    0x2, 0x2, 0x2, 0x45, 0x46, 0x3, 0x2, 0x2, 0x2, 0x46, 0x48, 0x3, 0x2, 
    0x2, 0x2, 0x47, 0x45, 0x3, 0x2, 0x2, 0x2, 0x48, 0x49, 0x7, 0x2, 0x2, 
    0x3, 0x49, 0x3, 0x3, 0x2, 0x2, 0x2, 0x4a, 0x52, 0x5, 0x6, 0x4, 0x2, 
    0x4b, 0x52, 0x5, 0xa, 0x6, 0x2, 0x4c, 0x52, 0x5, 0x16, 0xc, 0x2, 0x4d, 
    0x52, 0x5, 0x18, 0xd, 0x2, 0x4e, 0x52, 0x5, 0x1a, 0xe, 0x2, 0x4f, 0x52, 
    0x5, 0x1c, 0xf, 0x2, 0x50, 0x52, 0x5, 0x1e, 0x10, 0x2, 0x51, 0x4a, 0x3, 
    0x2, 0x2, 0x2, 0x51, 0x4b, 0x3, 0x2, 0x2, 0x2, 0x51, 0x4c, 0x3, 0x2, 
    0x2, 0x2, 0x51, 0x4d, 0x3, 0x2, 0x2, 0x2, 0x51, 0x4e, 0x3, 0x2, 0x2, 
    0x2, 0x51, 0x4f, 0x3, 0x2, 0x2, 0x2, 0x51, 0x50, 0x3, 0x2, 0x2, 0x2, 
    0x52, 0x53, 0x3, 0x2, 0x2, 0x2, 0x53, 0x54, 0x7, 0x32, 0x2, 0x2, 0x54, 
    0x5, 0x3, 0x2, 0x2, 0x2, 0x55, 0x56, 0x5, 0x8, 0x5, 0x2, 0x56, 0x57, 
    0x9, 0x2, 0x2, 0x2, 0x57, 0x58, 0x5, 0xa, 0x6, 0x2, 0x58, 0x7, 0x3, 
    0x2, 0x2, 0x2, 0x59, 0x5e, 0x5, 0x40, 0x21, 0x2, 0x5a, 0x5b, 0x7, 0x18, 
    0x2, 0x2, 0x5b, 0x5d, 0x5, 0x40, 0x21, 0x2, 0x5c, 0x5a, 0x3, 0x2, 0x2, 
    0x2, 0x5d, 0x60, 0x3, 0x2, 0x2, 0x2, 0x5e, 0x5c, 0x3, 0x2, 0x2, 0x2, 
    0x5e, 0x5f, 0x3, 0x2, 0x2, 0x2, 0x5f, 0x9, 0x3, 0x2, 0x2, 0x2, 0x60, 
    0x5e, 0x3, 0x2, 0x2, 0x2, 0x61, 0x62, 0x5, 0xc, 0x7, 0x2, 0x62, 0xb, 
    0x3, 0x2, 0x2, 0x2, 0x63, 0x66, 0x5, 0x22, 0x12, 0x2, 0x64, 0x66, 0x5, 
    0x10, 0x9, 0x2, 0x65, 0x63, 0x3, 0x2, 0x2, 0x2, 0x65, 0x64, 0x3, 0x2, 
    0x2, 0x2, 0x66, 0x69, 0x3, 0x2, 0x2, 0x2, 0x67, 0x68, 0x7, 0x11, 0x2, 
    0x2, 0x68, 0x6a, 0x5, 0xe, 0x8, 0x2, 0x69, 0x67, 0x3, 0x2, 0x2, 0x2, 
    0x69, 0x6a, 0x3, 0x2, 0x2, 0x2, 0x6a, 0xd, 0x3, 0x2, 0x2, 0x2, 0x6b, 
    0x70, 0x5, 0x10, 0x9, 0x2, 0x6c, 0x6d, 0x7, 0x11, 0x2, 0x2, 0x6d, 0x6f, 
    0x5, 0x10, 0x9, 0x2, 0x6e, 0x6c, 0x3, 0x2, 0x2, 0x2, 0x6f, 0x72, 0x3, 
    0x2, 0x2, 0x2, 0x70, 0x6e, 0x3, 0x2, 0x2, 0x2, 0x70, 0x71, 0x3, 0x2, 
    0x2, 0x2, 0x71, 0xf, 0x3, 0x2, 0x2, 0x2, 0x72, 0x70, 0x3, 0x2, 0x2, 
    0x2, 0x73, 0x75, 0x7, 0x2b, 0x2, 0x2, 0x74, 0x76, 0x5, 0x12, 0xa, 0x2, 
    0x75, 0x74, 0x3, 0x2, 0x2, 0x2, 0x75, 0x76, 0x3, 0x2, 0x2, 0x2, 0x76, 
    0x11, 0x3, 0x2, 0x2, 0x2, 0x77, 0x7a, 0x5, 0x22, 0x12, 0x2, 0x78, 0x7a, 
    0x5, 0x14, 0xb, 0x2, 0x79, 0x77, 0x3, 0x2, 0x2, 0x2, 0x79, 0x78, 0x3, 
    0x2, 0x2, 0x2, 0x7a, 0x7b, 0x3, 0x2, 0x2, 0x2, 0x7b, 0x79, 0x3, 0x2, 
    0x2, 0x2, 0x7b, 0x7c, 0x3, 0x2, 0x2, 0x2, 0x7c, 0x13, 0x3, 0x2, 0x2, 
    0x2, 0x7d, 0x7e, 0x7, 0x2c, 0x2, 0x2, 0x7e, 0x7f, 0x7, 0x19, 0x2, 0x2, 
    0x7f, 0x80, 0x5, 0x22, 0x12, 0x2, 0x80, 0x15, 0x3, 0x2, 0x2, 0x2, 0x81, 
    0x82, 0x7, 0x5, 0x2, 0x2, 0x82, 0x83, 0x5, 0xc, 0x7, 0x2, 0x83, 0x8b, 
    0x5, 0x20, 0x11, 0x2, 0x84, 0x85, 0x7, 0x6, 0x2, 0x2, 0x85, 0x86, 0x7, 
    0x5, 0x2, 0x2, 0x86, 0x87, 0x5, 0xc, 0x7, 0x2, 0x87, 0x88, 0x5, 0x20, 
    0x11, 0x2, 0x88, 0x8a, 0x3, 0x2, 0x2, 0x2, 0x89, 0x84, 0x3, 0x2, 0x2, 
    0x2, 0x8a, 0x8d, 0x3, 0x2, 0x2, 0x2, 0x8b, 0x89, 0x3, 0x2, 0x2, 0x2, 
    0x8b, 0x8c, 0x3, 0x2, 0x2, 0x2, 0x8c, 0x90, 0x3, 0x2, 0x2, 0x2, 0x8d, 
    0x8b, 0x3, 0x2, 0x2, 0x2, 0x8e, 0x8f, 0x7, 0x6, 0x2, 0x2, 0x8f, 0x91, 
    0x5, 0x20, 0x11, 0x2, 0x90, 0x8e, 0x3, 0x2, 0x2, 0x2, 0x90, 0x91, 0x3, 
    0x2, 0x2, 0x2, 0x91, 0x17, 0x3, 0x2, 0x2, 0x2, 0x92, 0x93, 0x7, 0x7, 
    0x2, 0x2, 0x93, 0x94, 0x5, 0x8, 0x5, 0x2, 0x94, 0x95, 0x7, 0x8, 0x2, 
    0x2, 0x95, 0x96, 0x5, 0xc, 0x7, 0x2, 0x96, 0x97, 0x5, 0x20, 0x11, 0x2, 
    0x97, 0x19, 0x3, 0x2, 0x2, 0x2, 0x98, 0x99, 0x7, 0x9, 0x2, 0x2, 0x99, 
    0x9a, 0x5, 0xc, 0x7, 0x2, 0x9a, 0x9b, 0x5, 0x20, 0x11, 0x2, 0x9b, 0x1b, 
    0x3, 0x2, 0x2, 0x2, 0x9c, 0x9d, 0x7, 0xa, 0x2, 0x2, 0x9d, 0x9e, 0x5, 
    0x20, 0x11, 0x2, 0x9e, 0x9f, 0x7, 0x9, 0x2, 0x2, 0x9f, 0xa0, 0x5, 0xc, 
    0x7, 0x2, 0xa0, 0x1d, 0x3, 0x2, 0x2, 0x2, 0xa1, 0xa2, 0x7, 0xe, 0x2, 
    0x2, 0xa2, 0xa3, 0x7, 0x23, 0x2, 0x2, 0xa3, 0x1f, 0x3, 0x2, 0x2, 0x2, 
    0xa4, 0xa8, 0x7, 0x1e, 0x2, 0x2, 0xa5, 0xa7, 0x5, 0x4, 0x3, 0x2, 0xa6, 
    0xa5, 0x3, 0x2, 0x2, 0x2, 0xa7, 0xaa, 0x3, 0x2, 0x2, 0x2, 0xa8, 0xa6, 
    0x3, 0x2, 0x2, 0x2, 0xa8, 0xa9, 0x3, 0x2, 0x2, 0x2, 0xa9, 0xab, 0x3, 
    0x2, 0x2, 0x2, 0xaa, 0xa8, 0x3, 0x2, 0x2, 0x2, 0xab, 0xac, 0x7, 0x1f, 
    0x2, 0x2, 0xac, 0x21, 0x3, 0x2, 0x2, 0x2, 0xad, 0xb2, 0x5, 0x24, 0x13, 
    0x2, 0xae, 0xaf, 0x7, 0xc, 0x2, 0x2, 0xaf, 0xb1, 0x5, 0x24, 0x13, 0x2, 
    0xb0, 0xae, 0x3, 0x2, 0x2, 0x2, 0xb1, 0xb4, 0x3, 0x2, 0x2, 0x2, 0xb2, 
    0xb0, 0x3, 0x2, 0x2, 0x2, 0xb2, 0xb3, 0x3, 0x2, 0x2, 0x2, 0xb3, 0x23, 
    0x3, 0x2, 0x2, 0x2, 0xb4, 0xb2, 0x3, 0x2, 0x2, 0x2, 0xb5, 0xba, 0x5, 
    0x26, 0x14, 0x2, 0xb6, 0xb7, 0x7, 0xb, 0x2, 0x2, 0xb7, 0xb9, 0x5, 0x26, 
    0x14, 0x2, 0xb8, 0xb6, 0x3, 0x2, 0x2, 0x2, 0xb9, 0xbc, 0x3, 0x2, 0x2, 
    0x2, 0xba, 0xb8, 0x3, 0x2, 0x2, 0x2, 0xba, 0xbb, 0x3, 0x2, 0x2, 0x2, 
    0xbb, 0x25, 0x3, 0x2, 0x2, 0x2, 0xbc, 0xba, 0x3, 0x2, 0x2, 0x2, 0xbd, 
    0xbf, 0x7, 0xd, 0x2, 0x2, 0xbe, 0xbd, 0x3, 0x2, 0x2, 0x2, 0xbf, 0xc2, 
    0x3, 0x2, 0x2, 0x2, 0xc0, 0xbe, 0x3, 0x2, 0x2, 0x2, 0xc0, 0xc1, 0x3, 
    0x2, 0x2, 0x2, 0xc1, 0xc3, 0x3, 0x2, 0x2, 0x2, 0xc2, 0xc0, 0x3, 0x2, 
    0x2, 0x2, 0xc3, 0xc6, 0x5, 0x28, 0x15, 0x2, 0xc4, 0xc5, 0x7, 0x13, 0x2, 
    0x2, 0xc5, 0xc7, 0x5, 0x28, 0x15, 0x2, 0xc6, 0xc4, 0x3, 0x2, 0x2, 0x2, 
    0xc6, 0xc7, 0x3, 0x2, 0x2, 0x2, 0xc7, 0x27, 0x3, 0x2, 0x2, 0x2, 0xc8, 
    0xcd, 0x5, 0x2a, 0x16, 0x2, 0xc9, 0xca, 0x7, 0x12, 0x2, 0x2, 0xca, 0xcc, 
    0x5, 0x2a, 0x16, 0x2, 0xcb, 0xc9, 0x3, 0x2, 0x2, 0x2, 0xcc, 0xcf, 0x3, 
    0x2, 0x2, 0x2, 0xcd, 0xcb, 0x3, 0x2, 0x2, 0x2, 0xcd, 0xce, 0x3, 0x2, 
    0x2, 0x2, 0xce, 0x29, 0x3, 0x2, 0x2, 0x2, 0xcf, 0xcd, 0x3, 0x2, 0x2, 
    0x2, 0xd0, 0xd1, 0x5, 0x2c, 0x17, 0x2, 0xd1, 0x2b, 0x3, 0x2, 0x2, 0x2, 
    0xd2, 0xd7, 0x5, 0x2e, 0x18, 0x2, 0xd3, 0xd4, 0x9, 0x3, 0x2, 0x2, 0xd4, 
    0xd6, 0x5, 0x2e, 0x18, 0x2, 0xd5, 0xd3, 0x3, 0x2, 0x2, 0x2, 0xd6, 0xd9, 
    0x3, 0x2, 0x2, 0x2, 0xd7, 0xd5, 0x3, 0x2, 0x2, 0x2, 0xd7, 0xd8, 0x3, 
    0x2, 0x2, 0x2, 0xd8, 0x2d, 0x3, 0x2, 0x2, 0x2, 0xd9, 0xd7, 0x3, 0x2, 
    0x2, 0x2, 0xda, 0xdf, 0x5, 0x30, 0x19, 0x2, 0xdb, 0xdc, 0x9, 0x4, 0x2, 
    0x2, 0xdc, 0xde, 0x5, 0x30, 0x19, 0x2, 0xdd, 0xdb, 0x3, 0x2, 0x2, 0x2, 
    0xde, 0xe1, 0x3, 0x2, 0x2, 0x2, 0xdf, 0xdd, 0x3, 0x2, 0x2, 0x2, 0xdf, 
    0xe0, 0x3, 0x2, 0x2, 0x2, 0xe0, 0x2f, 0x3, 0x2, 0x2, 0x2, 0xe1, 0xdf, 
    0x3, 0x2, 0x2, 0x2, 0xe2, 0xe4, 0x7, 0x30, 0x2, 0x2, 0xe3, 0xe2, 0x3, 
    0x2, 0x2, 0x2, 0xe4, 0xe7, 0x3, 0x2, 0x2, 0x2, 0xe5, 0xe3, 0x3, 0x2, 
    0x2, 0x2, 0xe5, 0xe6, 0x3, 0x2, 0x2, 0x2, 0xe6, 0xf1, 0x3, 0x2, 0x2, 
    0x2, 0xe7, 0xe5, 0x3, 0x2, 0x2, 0x2, 0xe8, 0xf2, 0x5, 0x32, 0x1a, 0x2, 
    0xe9, 0xf2, 0x5, 0x36, 0x1c, 0x2, 0xea, 0xf2, 0x5, 0x38, 0x1d, 0x2, 
    0xeb, 0xf2, 0x5, 0x3c, 0x1f, 0x2, 0xec, 0xf2, 0x5, 0x3e, 0x20, 0x2, 
    0xed, 0xee, 0x7, 0x1a, 0x2, 0x2, 0xee, 0xef, 0x5, 0xc, 0x7, 0x2, 0xef, 
    0xf0, 0x7, 0x1b, 0x2, 0x2, 0xf0, 0xf2, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xe8, 
    0x3, 0x2, 0x2, 0x2, 0xf1, 0xe9, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xea, 0x3, 
    0x2, 0x2, 0x2, 0xf1, 0xeb, 0x3, 0x2, 0x2, 0x2, 0xf1, 0xec, 0x3, 0x2, 
    0x2, 0x2, 0xf1, 0xed, 0x3, 0x2, 0x2, 0x2, 0xf2, 0xf6, 0x3, 0x2, 0x2, 
    0x2, 0xf3, 0xf5, 0x7, 0x22, 0x2, 0x2, 0xf4, 0xf3, 0x3, 0x2, 0x2, 0x2, 
    0xf5, 0xf8, 0x3, 0x2, 0x2, 0x2, 0xf6, 0xf4, 0x3, 0x2, 0x2, 0x2, 0xf6, 
    0xf7, 0x3, 0x2, 0x2, 0x2, 0xf7, 0x31, 0x3, 0x2, 0x2, 0x2, 0xf8, 0xf6, 
    0x3, 0x2, 0x2, 0x2, 0xf9, 0xfc, 0x5, 0x40, 0x21, 0x2, 0xfa, 0xfc, 0x5, 
    0x34, 0x1b, 0x2, 0xfb, 0xf9, 0x3, 0x2, 0x2, 0x2, 0xfb, 0xfa, 0x3, 0x2, 
    0x2, 0x2, 0xfc, 0x33, 0x3, 0x2, 0x2, 0x2, 0xfd, 0xfe, 0x9, 0x5, 0x2, 
    0x2, 0xfe, 0x35, 0x3, 0x2, 0x2, 0x2, 0xff, 0x10b, 0x7, 0x1c, 0x2, 0x2, 
    0x100, 0x105, 0x5, 0xc, 0x7, 0x2, 0x101, 0x102, 0x7, 0x18, 0x2, 0x2, 
    0x102, 0x104, 0x5, 0xc, 0x7, 0x2, 0x103, 0x101, 0x3, 0x2, 0x2, 0x2, 
    0x104, 0x107, 0x3, 0x2, 0x2, 0x2, 0x105, 0x103, 0x3, 0x2, 0x2, 0x2, 
    0x105, 0x106, 0x3, 0x2, 0x2, 0x2, 0x106, 0x109, 0x3, 0x2, 0x2, 0x2, 
    0x107, 0x105, 0x3, 0x2, 0x2, 0x2, 0x108, 0x10a, 0x7, 0x18, 0x2, 0x2, 
    0x109, 0x108, 0x3, 0x2, 0x2, 0x2, 0x109, 0x10a, 0x3, 0x2, 0x2, 0x2, 
    0x10a, 0x10c, 0x3, 0x2, 0x2, 0x2, 0x10b, 0x100, 0x3, 0x2, 0x2, 0x2, 
    0x10b, 0x10c, 0x3, 0x2, 0x2, 0x2, 0x10c, 0x10d, 0x3, 0x2, 0x2, 0x2, 
    0x10d, 0x10e, 0x7, 0x1d, 0x2, 0x2, 0x10e, 0x37, 0x3, 0x2, 0x2, 0x2, 
    0x10f, 0x110, 0x7, 0x1a, 0x2, 0x2, 0x110, 0x115, 0x5, 0x3a, 0x1e, 0x2, 
    0x111, 0x112, 0x7, 0x18, 0x2, 0x2, 0x112, 0x114, 0x5, 0x3a, 0x1e, 0x2, 
    0x113, 0x111, 0x3, 0x2, 0x2, 0x2, 0x114, 0x117, 0x3, 0x2, 0x2, 0x2, 
    0x115, 0x113, 0x3, 0x2, 0x2, 0x2, 0x115, 0x116, 0x3, 0x2, 0x2, 0x2, 
    0x116, 0x119, 0x3, 0x2, 0x2, 0x2, 0x117, 0x115, 0x3, 0x2, 0x2, 0x2, 
    0x118, 0x11a, 0x7, 0x18, 0x2, 0x2, 0x119, 0x118, 0x3, 0x2, 0x2, 0x2, 
    0x119, 0x11a, 0x3, 0x2, 0x2, 0x2, 0x11a, 0x11b, 0x3, 0x2, 0x2, 0x2, 
    0x11b, 0x11c, 0x7, 0x1b, 0x2, 0x2, 0x11c, 0x39, 0x3, 0x2, 0x2, 0x2, 
    0x11d, 0x11e, 0x7, 0x2c, 0x2, 0x2, 0x11e, 0x11f, 0x7, 0x19, 0x2, 0x2, 
    0x11f, 0x120, 0x5, 0xc, 0x7, 0x2, 0x120, 0x3b, 0x3, 0x2, 0x2, 0x2, 0x121, 
    0x122, 0x7, 0x24, 0x2, 0x2, 0x122, 0x123, 0x7, 0x1a, 0x2, 0x2, 0x123, 
    0x124, 0x5, 0xc, 0x7, 0x2, 0x124, 0x12c, 0x7, 0x1b, 0x2, 0x2, 0x125, 
    0x126, 0x7, 0x2d, 0x2, 0x2, 0x126, 0x127, 0x7, 0x1a, 0x2, 0x2, 0x127, 
    0x128, 0x5, 0xc, 0x7, 0x2, 0x128, 0x129, 0x7, 0x1b, 0x2, 0x2, 0x129, 
    0x12b, 0x3, 0x2, 0x2, 0x2, 0x12a, 0x125, 0x3, 0x2, 0x2, 0x2, 0x12b, 
    0x12e, 0x3, 0x2, 0x2, 0x2, 0x12c, 0x12a, 0x3, 0x2, 0x2, 0x2, 0x12c, 
    0x12d, 0x3, 0x2, 0x2, 0x2, 0x12d, 0x12f, 0x3, 0x2, 0x2, 0x2, 0x12e, 
    0x12c, 0x3, 0x2, 0x2, 0x2, 0x12f, 0x130, 0x7, 0x2e, 0x2, 0x2, 0x130, 
    0x3d, 0x3, 0x2, 0x2, 0x2, 0x131, 0x132, 0x7, 0x31, 0x2, 0x2, 0x132, 
    0x133, 0x5, 0x8, 0x5, 0x2, 0x133, 0x13a, 0x7, 0x1d, 0x2, 0x2, 0x134, 
    0x135, 0x7, 0x1a, 0x2, 0x2, 0x135, 0x136, 0x5, 0xc, 0x7, 0x2, 0x136, 
    0x137, 0x7, 0x1b, 0x2, 0x2, 0x137, 0x13b, 0x3, 0x2, 0x2, 0x2, 0x138, 
    0x13b, 0x5, 0x38, 0x1d, 0x2, 0x139, 0x13b, 0x5, 0x20, 0x11, 0x2, 0x13a, 
    0x134, 0x3, 0x2, 0x2, 0x2, 0x13a, 0x138, 0x3, 0x2, 0x2, 0x2, 0x13a, 
    0x139, 0x3, 0x2, 0x2, 0x2, 0x13b, 0x3f, 0x3, 0x2, 0x2, 0x2, 0x13c, 0x13d, 
    0x9, 0x6, 0x2, 0x2, 0x13d, 0x41, 0x3, 0x2, 0x2, 0x2, 0x20, 0x45, 0x51, 
    0x5e, 0x65, 0x69, 0x70, 0x75, 0x79, 0x7b, 0x8b, 0x90, 0xa8, 0xb2, 0xba, 
    0xc0, 0xc6, 0xcd, 0xd7, 0xdf, 0xe5, 0xf1, 0xf6, 0xfb, 0x105, 0x109, 
    0x10b, 0x115, 0x119, 0x12c, 0x13a, 
  };

  atn::ATNDeserializer deserializer;
  _atn = deserializer.deserialize(_serializedATN);

  size_t count = _atn.getNumberOfDecisions();
  _decisionToDFA.reserve(count);
  for (size_t i = 0; i < count; i++) { 
    _decisionToDFA.emplace_back(_atn.getDecisionState(i), i);
  }
}

VidLangParser::Initializer VidLangParser::_init;
