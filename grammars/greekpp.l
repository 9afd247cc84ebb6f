/* These are greek++'s tokens. The source has been normalised, so each keyword has only one sequence of bytes. */

%{
#include "greekpp_parser.h"

namespace language = floorc::languages::greekpp;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.allowsUnderscore = true, .allowsGreek = true, .longest = 30};
constexpr floorc::syntax::Pair comment{"{", "}"};
%}

%%

"πρόγραμμα"             return Token::PROGRAM;
"αρχή_προγράμματος"     return Token::BEGIN_PROGRAM;
"τέλος_προγράμματος"    return Token::END_PROGRAM;
"δήλωση"                return Token::DECLARE;
"συνάρτηση"             return Token::FUNCTION;
"αρχή_συνάρτησης"       return Token::BEGIN_FUNCTION;
"τέλος_συνάρτησης"      return Token::END_FUNCTION;
"διαδικασία"            return Token::PROCEDURE;
"αρχή_διαδικασίας"      return Token::BEGIN_PROCEDURE;
"τέλος_διαδικασίας"     return Token::END_PROCEDURE;
"διαπροσωπεία"          return Token::INTERFACE;
"είσοδος"               return Token::INPUTS;
"έξοδος"                return Token::OUTPUTS;
"εάν"                   return Token::IF;
"τότε"                  return Token::THEN;
"αλλιώς"                return Token::ELSE;
"εάν_τέλος"             return Token::END_IF;
"όσο"                   return Token::WHILE;
"όσο_τέλος"             return Token::END_WHILE;
"επανάλαβε"             return Token::REPEAT;
"μέχρι"                 return Token::UNTIL;
"για"                   return Token::FOR;
"έως"                   return Token::TO;
"με_βήμα"               return Token::STEP;
"για_τέλος"             return Token::END_FOR;
"διάβασε"               return Token::READ;
"γράψε"                 return Token::WRITE;
"εκτέλεσε"              return Token::CALL;
"όχι"                   return Token::NOT;
"και"                   return Token::AND;
"ή"                     return Token::OR;

{WORD}                  return lexer.name(Token::NAME, names);
{DIGITS}                return lexer.integer(Token::NUMBER);

"%"                     return Token::PERCENT;
";"                     return Token::SEMICOLON;
","                     return Token::COMMA;
"("                     return Token::LEFT_PARENTHESIS;
")"                     return Token::RIGHT_PARENTHESIS;
"["                     return Token::LEFT_BRACKET;
"]"                     return Token::RIGHT_BRACKET;
":="                    return Token::ASSIGN;
"="                     return Token::EQUAL;
"<>"                    return Token::NOT_EQUAL;
"<"                     return Token::LESS;
"<="                    return Token::LESS_EQUAL;
">"                     return Token::GREATER;
">="                    return Token::GREATER_EQUAL;
"+"                     return Token::PLUS;
{MINUS}                 return lexer.withMinus(Token::MINUS);
"*"                     return Token::TIMES;
"/"                     return Token::DIVIDE;

"{"[^}]*"}"             ;

    /* Mistakes */

"{"                     return lexer.unclosedComment("}");
"}"                     lexer.unopenedComment();
"#".*                   lexer.foreignComment(1, 0, comment);
"//".*                  lexer.foreignComment(2, 0, comment);
{C_COMMENT}             lexer.foreignComment(2, 2, comment);
{DIGITS}{WORD}          return lexer.lettersAfterDigits(Token::NAME);
{DIGITS}"."{DIGITS}     return lexer.noReals(Token::NUMBER);
{STRING}                return lexer.noStrings(Token::NUMBER);
"=="                    return lexer.foreignSymbol(Token::EQUAL);
"!="|"><"               return lexer.foreignSymbol(Token::NOT_EQUAL);
"=<"                    return lexer.foreignSymbol(Token::LESS_EQUAL);
"=>"                    return lexer.foreignSymbol(Token::GREATER_EQUAL);
"&&"                    return lexer.foreignSymbol(Token::AND);
"||"                    return lexer.foreignSymbol(Token::OR);
"!"                     return lexer.foreignSymbol(Token::NOT);
":"[ \t]+"="|"=:"       return lexer.foreignSymbol(Token::ASSIGN);
