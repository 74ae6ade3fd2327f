
// Generated from VidLang.g4 by ANTLR 4.7.2

#pragma once


#include "antlr4-runtime.h"


namespace vidlang_grammar {


class  VidLangLexer : public antlr4::Lexer {
public:
  enum {
    BOOLEAN = 1, STREAM = 2, IF = 3, ELSE = 4, FOR = 5, IN = 6, WHILE = 7, 
    DO = 8, AND = 9, OR = 10, NOT = 11, IMPORT = 12, DECLARE = 13, ASSIGN = 14, 
    PIPE = 15, JOIN = 16, COMPARATOR = 17, PLUS = 18, MINUS = 19, TIMES = 20, 
    DIVIDE = 21, COMMA = 22, COLON = 23, OPEN_PAREN = 24, CLOSE_PAREN = 25, 
    OPEN_LIST = 26, CLOSE_LIST = 27, OPEN_BRACE = 28, CLOSE_BRACE = 29, 
    DISCARD = 30, IDENTIFIER = 31, FIELD = 32, STRING = 33, STRING_HEAD = 34, 
    NUMBER = 35, NUMBER_JOIN = 36, LINE_BREAK = 37, COMMENT = 38, SPACE = 39, 
    INVALID = 40
  };

  VidLangLexer(antlr4::CharStream *input);
  ~VidLangLexer();

  virtual std::string getGrammarFileName() const override;
  virtual const std::vector<std::string>& getRuleNames() const override;

  virtual const std::vector<std::string>& getChannelNames() const override;
  virtual const std::vector<std::string>& getModeNames() const override;
  virtual const std::vector<std::string>& getTokenNames() const override; // deprecated, use vocabulary instead
  virtual antlr4::dfa::Vocabulary& getVocabulary() const override;

  virtual const std::vector<uint16_t> getSerializedATN() const override;
  virtual const antlr4::atn::ATN& getATN() const override;

private:
  static std::vector<antlr4::dfa::DFA> _decisionToDFA;
  static antlr4::atn::PredictionContextCache _sharedContextCache;
  static std::vector<std::string> _ruleNames;
  static std::vector<std::string> _tokenNames;
  static std::vector<std::string> _channelNames;
  static std::vector<std::string> _modeNames;

  static std::vector<std::string> _literalNames;
  static std::vector<std::string> _symbolicNames;
  static antlr4::dfa::Vocabulary _vocabulary;
  static antlr4::atn::ATN _atn;
  static std::vector<uint16_t> _serializedATN;


  // Individual action functions triggered by action() above.

  // Individual semantic predicate functions triggered by sempred() above.

  struct Initializer {
    Initializer();
  };
  static Initializer _init;
};

}  // namespace vidlang_grammar
