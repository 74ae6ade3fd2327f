// The syntax of VidLang.
//
// The lexer knows no context. A pass between it and the parser (ast/syntax/token_roles.cpp) decides which line breaks
// end a statement, and gives some tokens the role that their place implies. That leaves the parser with at most two
// tokens of lookahead.
grammar VidLang;

tokens {
    COMMAND_NAME,    // An IDENTIFIER after '|>', or at the start of an assignable and followed by an argument.
    LABEL,           // A word before ':', or in a record a STRING.
    STRING_MIDDLE,   // The text between two values of an interpolation.
    STRING_TAIL,     // The text after the last.
    SELF_STAR,       // A '*' that is not between two operands.
    SIGN,            // A '+' or '-' with no left operand, or that starts a new argument: `cut 0 -2`.
    OPEN_PARAMETERS, // A '[' whose names are followed by a body.
    END              // A LINE_BREAK that ends a statement. One is implied before '}' and the end of the file.
}

program         : statement* EOF ;
statement       : (assignment | expression | ifStatement | forStatement | whileStatement | doStatement
                  | importStatement) END ;
assignment      : identifierList (':=' | '=') expression ;
identifierList  : identifier (',' identifier)* ;
expression      : assignable ;
assignable      : (value | command) ('|>' pipeline)? ;
pipeline        : command ('|>' command)* ;
command         : COMMAND_NAME argumentList? ;
argumentList    : (value | option)+ ;
option          : LABEL ':' value ;

ifStatement     : 'if' assignable block ('else' 'if' assignable block)* ('else' block)? ;
forStatement    : 'for' identifierList 'in' assignable block ;
whileStatement  : 'while' assignable block ;
doStatement     : 'do' block 'while' assignable ;
importStatement : 'import' STRING ;
block           : '{' statement* '}' ;

// From the loosest binding to the tightest.
value           : conjunction ('or' conjunction)* ;
conjunction     : comparison ('and' comparison)* ;
comparison      : 'not'* join (COMPARATOR join)? ;
join            : mathExpr ('..' mathExpr)* ;
mathExpr        : term ;
term            : factor (('+' | '-') factor)* ;
factor          : primary (('*' | '/') primary)* ;
primary         : SIGN* (simpleValue | list | record | interpolation | subExpression | '(' assignable ')') FIELD* ;

simpleValue     : identifier | literal ;
literal         : STRING | NUMBER | BOOLEAN | SELF_STAR | STREAM ;
list            : '[' (assignable (',' assignable)* ','?)? ']' ;
record          : '(' field (',' field)* ','? ')' ;
field           : LABEL ':' assignable ;
interpolation   : STRING_HEAD '(' assignable ')' (STRING_MIDDLE '(' assignable ')')* STRING_TAIL ;
subExpression   : OPEN_PARAMETERS identifierList ']' ('(' assignable ')' | record | block) ;
identifier      : IDENTIFIER | DISCARD ;

BOOLEAN     : 'true' | 'false' ;
STREAM      : 'stream' ;
IF          : 'if' ;
ELSE        : 'else' ;
FOR         : 'for' ;
IN          : 'in' ;
WHILE       : 'while' ;
DO          : 'do' ;
AND         : 'and' ;
OR          : 'or' ;
NOT         : 'not' ;
IMPORT      : 'import' ;

DECLARE     : ':=' ;
ASSIGN      : '=' ;
PIPE        : '|>' ;
JOIN        : '..' ;
COMPARATOR  : '==' | '!=' | '<' | '<=' | '>' | '>=' ;
PLUS        : '+' ;
MINUS       : '-' ;
TIMES       : '*' ;
DIVIDE      : '/' ;
COMMA       : ',' ;
COLON       : ':' ;
OPEN_PAREN  : '(' ;
CLOSE_PAREN : ')' ;
OPEN_LIST   : '[' ;
CLOSE_LIST  : ']' ;
OPEN_BRACE  : '{' ;
CLOSE_BRACE : '}' ;
DISCARD     : '_' ;

IDENTIFIER  : LETTER WORD_PART* ;
FIELD       : '.' (LETTER | '_') WORD_PART* ;
STRING      : '"' STRING_PART* '"' ;
// Its '(' becomes a token of its own. The lexer is shown the matching ')' as a quote, so that the string goes on there.
STRING_HEAD : '"' STRING_PART* '\\(' ;
// Any word may follow the digits, so that a wrong unit gets a message of its own.
NUMBER      : (DIGITS (':' DIGITS)* ('.' | ('.' DIGITS)*) | ('.' DIGITS)+) ('%' | LETTER WORD_PART*)? ;
// Split in two after lexing. Without it, `1..2` would be `1.` and `.2`.
NUMBER_JOIN : DIGITS (':' DIGITS)* '..' ;

LINE_BREAK  : '\n' | ';' ;
COMMENT     : '#' ~'\n'* -> channel(HIDDEN) ;
SPACE       : [ \t\f\u000B\u00A0\u2000-\u200B\u202F\u205F\u2060\u3000\uFEFF]+ -> skip ;

// Common slips are taken whole, so that what is inside them causes no further errors.
INVALID     : '"' STRING_PART* '\\'?
            | ['\u2018\u2019\u201C\u201D\u201E\u00AB] ~['"\u2018\u2019\u201C\u201D\u00BB\n]*
              ['"\u2018\u2019\u201C\u201D\u00BB]?
            | '//' ~'\n'*
            | '_' WORD_PART+
            | '&&' | '||' | '->' | '=>' | '+=' | '-=' | '/='
            | .
            ;

fragment DIGITS      : [0-9]+ ;
fragment STRING_PART : ~["\\\n] | '\\' ~[(\n] ;
fragment WORD_PART   : LETTER | [0-9_\u200C\u200D] ;
// Everything beyond ASCII but the blocks of punctuation and symbols. Unicode's own class of letters has hundreds of
// ranges, which the generated lexer would unpack at every start of the program.
fragment LETTER      : [A-Za-z\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u2C00-\u2DFF\u3005-\u3007]
                     | [\u3040-\uD7FF\uF900-\uFDFF\uFE70-\uFEFC\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC]
                     | [\u{10000}-\u{1EFFF}\u{20000}-\u{3FFFF}]
                     ;
