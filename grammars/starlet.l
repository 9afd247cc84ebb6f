/* These are Starlet's tokens. */

%{
#include "starlet_parser.h"

namespace language = floorc::languages::starlet;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.significant = 30};
constexpr floorc::syntax::Pair comment{"/*", "*/"};
%}

%%

"program"       return Token::PROGRAM;
"endprogram"    return Token::ENDPROGRAM;
"declare"       return Token::DECLARE;
"function"      return Token::FUNCTION;
"endfunction"   return Token::ENDFUNCTION;
"in"            return Token::IN;
"inout"         return Token::INOUT;
"inandout"      return Token::INANDOUT;
"if"            return Token::IF;
"then"          return Token::THEN;
"else"          return Token::ELSE;
"endif"         return Token::ENDIF;
"while"         return Token::WHILE;
"endwhile"      return Token::ENDWHILE;
"dowhile"       return Token::DOWHILE;
"enddowhile"    return Token::ENDDOWHILE;
"loop"          return Token::LOOP;
"endloop"       return Token::ENDLOOP;
"exit"          return Token::EXIT;
"forcase"       return Token::FORCASE;
"endforcase"    return Token::ENDFORCASE;
"incase"        return Token::INCASE;
"endincase"     return Token::ENDINCASE;
"when"          return Token::WHEN;
"default"       return Token::DEFAULT;
"enddefault"    return Token::ENDDEFAULT;
"return"        return Token::RETURN;
"input"         return Token::INPUT;
"print"         return Token::PRINT;
"not"           return Token::NOT;
"and"           return Token::AND;
"or"            return Token::OR;

{WORD}          return lexer.name(Token::NAME, names);
{DIGITS}        return lexer.integer(Token::NUMBER);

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
