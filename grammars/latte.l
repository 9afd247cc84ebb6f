/* These are Latte's tokens. */

%{
#include "latte_parser.h"

namespace language = floorc::languages::latte;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.allowsUnderscore = true, .allowsPrime = true};
constexpr floorc::syntax::StringRules strings{.escapes = "ntrf\\'\""};
%}

%%

"boolean"       return Token::BOOLEAN;
"class"         return Token::CLASS;
"else"          return Token::ELSE;
"extends"       return Token::EXTENDS;
"false"         return Token::FALSE;
"for"           return Token::FOR;
"if"            return Token::IF;
"int"           return Token::INT;
"new"           return Token::NEW;
"null"          return Token::NULL_LITERAL;
"return"        return Token::RETURN;
"self"          return Token::SELF;
"string"        return Token::STRING_TYPE;
"true"          return Token::TRUE;
"void"          return Token::VOID;
"while"         return Token::WHILE;

{WORD}('({LETTER}|[0-9])*)*     return lexer.name(Token::NAME, names);
{DIGITS}                        return lexer.integer(Token::NUMBER);
{STRING}                        return lexer.string(Token::STRING, strings);

";"             return Token::SEMICOLON;
","             return Token::COMMA;
"."             return Token::DOT;
":"             return Token::COLON;
"("             return Token::LEFT_PARENTHESIS;
")"             return Token::RIGHT_PARENTHESIS;
"["             return Token::LEFT_BRACKET;
"]"             return Token::RIGHT_BRACKET;
"{"             return Token::LEFT_BRACE;
"}"             return Token::RIGHT_BRACE;
"="             return Token::ASSIGN;
"=="            return Token::EQUAL;
"!="            return Token::NOT_EQUAL;
"<"             return Token::LESS;
"<="            return Token::LESS_EQUAL;
">"             return Token::GREATER;
">="            return Token::GREATER_EQUAL;
"+"             return Token::PLUS;
{MINUS}         return lexer.withMinus(Token::MINUS);
"*"             return Token::TIMES;
"/"             return Token::DIVIDE;
"%"             return Token::REMAINDER;
"++"            return Token::INCREMENT;
{MINUS}{MINUS}  return lexer.withMinus(Token::DECREMENT);
"&&"            return Token::AND;
"||"            return Token::OR;
"!"             return Token::NOT;

"//".*          ;
"#".*           ;
{C_COMMENT}     ;

    /* Mistakes */

"/*"                    return lexer.unclosedComment("*/");
"*/"                    lexer.unopenedComment();
{UNCLOSED}              return lexer.unclosedQuote(Token::STRING);
'[^'\n]*'               return lexer.singleQuoted(Token::STRING);
{DIGITS}{WORD}          return lexer.lettersAfterDigits(Token::NAME);
{DIGITS}"."{DIGITS}     return lexer.noReals(Token::NUMBER);
"<>"                    return lexer.foreignSymbol(Token::NOT_EQUAL);
"=<"                    return lexer.foreignSymbol(Token::LESS_EQUAL);
"=>"                    return lexer.foreignSymbol(Token::GREATER_EQUAL);
"|"                     return lexer.foreignSymbol(Token::OR);
"&"                     return lexer.foreignSymbol(Token::AND);
