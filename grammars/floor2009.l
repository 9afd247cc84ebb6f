/* These are Floor2009's tokens. */

%{
#include "floor2009_parser.h"

namespace language = floorc::languages::floor2009;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.allowsUnderscore = true};
constexpr floorc::syntax::StringRules strings{.escapes = "ntr0\\'\"", .isAscii = true};
constexpr floorc::syntax::Pair comment{"(*", "*)"};
%}

EXPONENT    [eE]("+"|{MINUS})?{DIGITS}
IN_CHAR     [^'\\\n]|\\.

%%

"boolean"   return Token::BOOLEAN;
"break"     return Token::BREAK;
"char"      return Token::CHAR;
"class"     return Token::CLASS;
"continue"  return Token::CONTINUE;
"else"      return Token::ELSE;
"extends"   return Token::EXTENDS;
"false"     return Token::FALSE;
"float"     return Token::FLOAT;
"for"       return Token::FOR;
"goto"      return Token::GOTO;
"if"        return Token::IF;
"integer"   return Token::INTEGER;
"main"      return lexer.name(Token::MAIN, names);
"new"       return Token::NEW;
"private"   return Token::PRIVATE;
"public"    return Token::PUBLIC;
"return"    return Token::RETURN;
"static"    return Token::STATIC;
"true"      return Token::TRUE;
"void"      return Token::VOID;
"while"     return Token::WHILE;

{WORD}                                      return lexer.name(Token::NAME, names);
{DIGITS}                                    return lexer.integer(Token::WHOLE_NUMBER);
{DIGITS}"."{DIGITS}{EXPONENT}?              return lexer.real(Token::REAL_NUMBER);
'{IN_CHAR}*'                                |
{CURLY_ONE}({IN_CHAR})('|{CURLY_ONE})       |
'({IN_CHAR}){CURLY_ONE}                     return lexer.character(Token::CHARACTER, strings);
{STRING}                                    return lexer.string(Token::STRING, strings);

"="             return Token::ASSIGN;
"+="            return Token::PLUS_ASSIGN;
{MINUS}"="      return lexer.withMinus(Token::MINUS_ASSIGN);
"*="            return Token::TIMES_ASSIGN;
"/="            return Token::DIVIDE_ASSIGN;
"%="            return Token::REMAINDER_ASSIGN;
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
"&"             return Token::AMPERSAND;
"::"            return Token::SCOPE;
"{"             return Token::LEFT_BRACE;
"}"             return Token::RIGHT_BRACE;
"("             return Token::LEFT_PARENTHESIS;
")"             return Token::RIGHT_PARENTHESIS;
"["             return Token::LEFT_BRACKET;
"]"             return Token::RIGHT_BRACKET;
";"             return Token::SEMICOLON;
"."             return Token::DOT;
":"             return Token::COLON;
","             return Token::COMMA;

"(*"([^*]|"*"+[^*)])*"*"+")"    ;

    /* Mistakes */

"(*"                                        return lexer.unclosedComment("*)");
"*)"                                        lexer.unopenedComment();
"//".*                                      lexer.foreignComment(2, 0, comment);
{C_COMMENT}                                 lexer.foreignComment(2, 2, comment);
"/*"                                        return lexer.unclosedComment("*)");
"#include".*                                lexer.noSuchFeature("#include", "the library is always there");
"#define".*                                 lexer.noSuchFeature("#define", "declare a variable or a function");
{UNCLOSED}                                  return lexer.unclosedQuote(Token::STRING);
'([ -&(-~]|\\[!-~])?                         return lexer.unclosedQuote(Token::CHARACTER);
{DIGITS}"."{EXPONENT}?                      |
"."{DIGITS}{EXPONENT}?                      |
{DIGITS}{EXPONENT}                          return lexer.incompleteReal(Token::REAL_NUMBER);
{DIGITS}{WORD}                              return lexer.lettersAfterDigits(Token::NAME);
{DIGITS}"."{DIGITS}{WORD}                   return lexer.lettersAfterDigits(Token::NAME);
"->"                                        return lexer.foreignSymbol(Token::DOT);
"<>"                                        return lexer.foreignSymbol(Token::NOT_EQUAL);
"=<"                                        return lexer.foreignSymbol(Token::LESS_EQUAL);
"=>"                                        return lexer.foreignSymbol(Token::GREATER_EQUAL);
":="                                        return lexer.foreignSymbol(Token::ASSIGN);
"|"                                         return lexer.foreignSymbol(Token::OR);
