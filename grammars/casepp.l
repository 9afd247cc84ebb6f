/* These are case++'s tokens. */

%{
#include "casepp_parser.h"

namespace language = floorc::languages::casepp;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.significant = 30};
constexpr floorc::syntax::Pair comment{"/*", "*/"};
%}

%%

"program"       return Token::PROGRAM;
"declare"       return Token::DECLARE;
"function"      return Token::FUNCTION;
"in"            return Token::IN;
"inout"         return Token::INOUT;
"if"            return Token::IF;
"else"          return Token::ELSE;
"while"         return Token::WHILE;
"switchcase"    return Token::SWITCHCASE;
"whilecase"     return Token::WHILECASE;
"incase"        return Token::INCASE;
"untilcase"     return Token::UNTILCASE;
"until"         return Token::UNTIL;
"forcase"       return Token::FORCASE;
"when"          return Token::WHEN;
"default"       return Token::DEFAULT;
"return"        return Token::RETURN;
"input"         return Token::INPUT;
"print"         return Token::PRINT;
"not"           return Token::NOT;
"and"           return Token::AND;
"or"            return Token::OR;

{WORD}          return lexer.name(Token::NAME, names);
{DIGITS}        return lexer.integer(Token::NUMBER);

"{"             return Token::LEFT_BRACE;
"}"             return Token::RIGHT_BRACE;
":"             return Token::COLON;
";"             return Token::SEMICOLON;
","             return Token::COMMA;
"("             return Token::LEFT_PARENTHESIS;
")"             return Token::RIGHT_PARENTHESIS;
"["             return Token::LEFT_BRACKET;
"]"             return Token::RIGHT_BRACKET;
":="            return Token::ASSIGN;
"="             return Token::EQUAL;
"<>"            return Token::NOT_EQUAL;
"<"             return Token::LESS;
"<="            return Token::LESS_EQUAL;
">"             return Token::GREATER;
">="            return Token::GREATER_EQUAL;
"+"             return Token::PLUS;
{MINUS}         return lexer.withMinus(Token::MINUS);
"*"             return Token::TIMES;
"*"/"/"[*/]     return Token::TIMES; /* A comment follows, so this closes none. */
"/"             return Token::DIVIDE;

"//".*          ;
{C_COMMENT}     if (lexer.opensAgain(comment)) return Token::YYEOF;

    /* Mistakes */

"/*"                    return lexer.unclosedComment("*/");
"*/"                    lexer.unopenedComment();
"#".*                   lexer.foreignComment(1, 0, comment);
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
