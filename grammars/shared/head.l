/* Every scanner starts with this. flex reads this file, then a language's own, then tail.l.
   The text is UTF-8 and is matched byte by byte, so characters outside ASCII are spelt out here. */

%option reentrant 8bit full ecs batch never-interactive nodefault warn
%option noyywrap noinput nounput nounistd

%{
#include "syntax/lexer.h"

using floorc::syntax::Lexer;

#define YY_DECL static floorc::syntax::TokenKind nextToken(yyscan_t yyscanner, Lexer& lexer)
/* The whole text is in memory. Left to itself, flex would call the operating system's read(). */
#define YY_INPUT(buffer, count, capacity) count = 0
#define YY_USER_ACTION lexer.advance(yyleng);
%}

CHARACTER   [\x00-\x7F]|[\xC0-\xFF][\x80-\xBF]*
DIGITS      [0-9]+

/* Anything that could be meant as a letter. Lexer::name refuses those that the language does not have. */
LETTER      [A-Za-z_]|\xC2\xB5|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xD4][\x80-\xBF]|\xE1[\xBC-\xBF][\x80-\xBF]
WORD        {LETTER}({LETTER}|[0-9])*

/* These come with text that is pasted from a PDF: U+2010 to U+2013 and U+2212; U+00A0, U+2007 and U+202F;
   U+2018 and U+2019; U+201C and U+201D. */
MINUS       -|\xE2\x80[\x90-\x93]|\xE2\x88\x92
HARD_SPACE  \xC2\xA0|\xE2\x80[\x87\xAF]
CURLY_ONE   \xE2\x80[\x98\x99]
CURLY_TWO   \xE2\x80[\x9C\x9D]

C_COMMENT   "/*"([^*]|"*"+[^*/])*"*"+"/"

/* A string on one line. One that is not closed leaves the ");" at the end of the line, which is probably code. */
IN_STRING   [^"\\\n]|\\.
IN_CURLY    [^"\\\n\xE2]|\xE2[^\x80]|\xE2\x80[^\x9C\x9D]|\\.
LAST_SEEN   [!#-(*-:<-\[\]-~]|\\[!-~]|{LETTER}
STRING      \"{IN_STRING}*\"|{CURLY_TWO}{IN_CURLY}*(\"|{CURLY_TWO})
UNCLOSED    (\"|{CURLY_TWO})({IN_CURLY}*{LAST_SEEN})?

