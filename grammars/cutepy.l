/* These are CutePy's tokens. */

%{
#include "cutepy_parser.h"

namespace language = floorc::languages::cutepy;
using Token = language::Parser::token;

constexpr floorc::syntax::NameRules names{.allowsUnderscore = true, .longest = 30};
constexpr floorc::syntax::Pair comment{"#$", "#$"};
%}

QUOTE       \"|{CURLY_TWO}
ANY_QUOTE   {QUOTE}|'|{CURLY_ONE}

/* The rest of a line that has been reported as a comment of Python's. */
%x LINE_COMMENT

%%

"#declare"      return Token::DECLARE;
"def"           return Token::DEF;
"if"            return Token::IF;
"else"          return Token::ELSE;
"while"         return Token::WHILE;
"print"         return Token::PRINT;
"return"        return Token::RETURN;
"input"         return Token::INPUT;
"int"           return Token::INT;
"not"           return Token::NOT;
"and"           return Token::AND;
"or"            return Token::OR;

"__name__"                  return lexer.naming(Token::MODULE_NAME, "main");
{QUOTE}"__main__"{QUOTE}    return lexer.string(Token::MAIN_STRING, {});

    /* These two mistakes have to come before the rule for names. */
_+"name"_*                                                      return lexer.foreignSymbol(Token::MODULE_NAME);
_+"main"_*|{ANY_QUOTE}+" "?_*"main"_*" "?{ANY_QUOTE}+           return lexer.foreignSymbol(Token::MAIN_STRING);

{WORD}          return lexer.name(Token::NAME, names);
{DIGITS}        return lexer.integer(Token::NUMBER);

"#{"            return Token::LEFT_BRACE;
"#}"            return Token::RIGHT_BRACE;
";"             return Token::SEMICOLON;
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

"#$"([^#]|"#"+[^#$])*"#"+"$"    if (lexer.runsIntoNextComment("#$")) return lexer.unclosedMark("#$");

    /* cpy's forms */

"#int"                      return lexer.namesakeSymbol(Token::DECLARE);
"#def"                      return lexer.namesakeSymbol(Token::DEF);
"#def"/[ \t]+"main"[ \t\n]  return lexer.namesakeMainPart("if __name__ == \"__main__\":");
"##"([^#\n]|"#"[^#\n])*"##" lexer.namesakeComment("#$");
"%"                         { lexer.namesakeFeature("write 'a - a // b * b'"); return Token::TIMES; }

    /* Mistakes */

"#$"                    return lexer.unclosedMark("#$");
"# declare"/[ \t]       return lexer.foreignSymbol(Token::DECLARE);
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
