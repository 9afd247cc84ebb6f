/* These are cpy's tokens. */

%{
#include "cpy_parser.h"

namespace language = floorc::languages::cpy;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.significant = 30};
constexpr floorc::syntax::Pair comment{"##", "##"};
%}

/* The rest of a line that has been reported as a comment of Python's. */
%x LINE_COMMENT

%%

"#int"          return Token::DECLARE;
"#def"          return Token::MAIN_DEF;
"main"          return lexer.naming(Token::MAIN, "main");
"def"           return Token::DEF;
"global"        return Token::GLOBAL;
"if"            return Token::IF;
"elif"          return Token::ELIF;
"else"          return Token::ELSE;
"while"         return Token::WHILE;
"print"         return Token::PRINT;
"return"        return Token::RETURN;
"input"         return Token::INPUT;
"int"           return Token::INT;
"not"           return Token::NOT;
"and"           return Token::AND;
"or"            return Token::OR;

    /* This one is CutePy's, and has to come before the rule for names. */
"if"[ \t]+"__name__"|"__name__"     return lexer.namesakeMainPart("#def main");

{WORD}          return lexer.nameWithoutUnderscore(Token::NAME, names);
{DIGITS}        return lexer.integer(Token::NUMBER);

"#{"            return Token::LEFT_BRACE;
"#}"            return Token::RIGHT_BRACE;
","             return Token::COMMA;
":"             return Token::COLON;
"("             return Token::LEFT_PARENTHESIS;
")"             return Token::RIGHT_PARENTHESIS;
"["             return Token::LEFT_BRACKET;
"]"             return Token::RIGHT_BRACKET;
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
"//"            return Token::DIVIDE;
"%"             return Token::REMAINDER;

"##"([^#]|"#"[^#])*"##"     if (lexer.runsIntoNextComment("##")) return lexer.unclosedMark("##");

    /* CutePy's forms */

"#declare"                          return lexer.namesakeSymbol(Token::DECLARE);
"#$"([^#]|"#"+[^#$])*"#"+"$"        lexer.namesakeComment("##");
";"                                 lexer.namesakeFeature("a statement ends without one", "");

    /* Mistakes */

"##"                    return lexer.unclosedMark("##");
"# int"/[ \t]           return lexer.foreignSymbol(Token::DECLARE);
"# def"/[ \t]+"main"    return lexer.foreignSymbol(Token::MAIN_DEF);
"#"{WORD}?              {
                            if (const auto meant = lexer.misspeltHashWord()) return *meant;
                            lexer.lineComment(comment.opener);
                            BEGIN(LINE_COMMENT);
                        }
<LINE_COMMENT>.+        ;
<LINE_COMMENT>\n        BEGIN(INITIAL);
{C_COMMENT}             lexer.foreignComment(2, 2, comment);
("#"[ \t]+)?"{"         return lexer.foreignSymbol(Token::LEFT_BRACE);
("#"[ \t]+)?"}"         return lexer.foreignSymbol(Token::RIGHT_BRACE);
{DIGITS}{WORD}          return lexer.lettersAfterDigits(Token::NAME);
{DIGITS}"."{DIGITS}     return lexer.noReals(Token::NUMBER);
{STRING}|'[^'\n]*'      return lexer.noStrings(Token::NUMBER);
"/"                     return lexer.foreignSymbol(Token::DIVIDE);
"<>"|"><"               return lexer.foreignSymbol(Token::NOT_EQUAL);
"=<"                    return lexer.foreignSymbol(Token::LESS_EQUAL);
"=>"                    return lexer.foreignSymbol(Token::GREATER_EQUAL);
":="                    return lexer.foreignSymbol(Token::ASSIGN);
"&&"                    return lexer.foreignSymbol(Token::AND);
"||"                    return lexer.foreignSymbol(Token::OR);
"!"                     return lexer.foreignSymbol(Token::NOT);
