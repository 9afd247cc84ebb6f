// This is cpy's grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::cpy}
%define api.parser.class {Parser}
%define api.value.type variant
%define api.token.constructor
%define api.token.raw
%define api.location.type {floorc::Range}
%define parse.error custom
%define parse.lac full
%locations
%param {TokenStream& tokens}
%parse-param {Builder& b}

%code requires {
#include "syntax/builder.h"

namespace floorc::languages::cpy { using namespace syntax; }
}
%code provides {
namespace floorc::languages::cpy { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"
    DECLARE "#int"  MAIN_DEF "#def"  MAIN "main"  DEF "def"  GLOBAL "global"
    IF "if"  ELIF "elif"  ELSE "else"  WHILE "while"  PRINT "print"  RETURN "return"  INPUT "input"  INT "int"
    NOT "not"  AND "and"  OR "or"
    LEFT_BRACE "#{"  RIGHT_BRACE "#}"  COMMA ","  COLON ":"
    LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    ASSIGN "="  EQUAL "=="  NOT_EQUAL "!="  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "//"  REMAINDER "%"

%nterm <const Token*> main_heading
%nterm <Declarations> outermost main_declarations locals
%nterm <Variables> declaration global_line names parameters
%nterm <ast::Function*> function heading
%nterm <Statements> statements
%nterm <ast::Stmt*> statement simple_statement body else_part
%nterm <ast::Expr*> guard condition conjunction test group relation expression first_term term factor primary call
%nterm <ast::Operator> comparison adding multiplying
%nterm <Arguments> argument_list

// An `elif` or an `else` joins the nearest `if`.
%precedence NO_ELSE
%precedence "elif" "else"

%%

program
    : outermost stray main_heading main_declarations statements
                                                    { b.mainPart($3, @3, {b.appendAll($1, $4), b.block(@5, $5)}); }
    | outermost stray main_heading "#{" main_declarations statements "#}"
                                      /* mistake */ { b.mainPart($3, @4, {b.appendAll($1, $5), b.block(@6, $6)});
                                                      b.needlessBraces(@4, @7); }
    | outermost statements            /* mistake */ { b.missingMainPart(@2, "#def main", $1, $2); }
    | outermost                       /* mistake */ { b.missingMainPart(@1.atEnd(), "#def main", $1, {}); }

// Here and in `locals`, the builder holds the parts to their order, and so can say where one belongs.
outermost
    : %empty                                        { $$ = {}; }
    | outermost declaration                         { $$ = b.variableLine($1, @2, $2); }
    | outermost stray function                      { $$ = b.append($1, $3); }
    | outermost global_line           /* mistake */ { $$ = $1; b.lateGlobals({}, @2, $2); }

stray
    : %empty
    | statements                      /* mistake */ { b.strayStatements($1.front()->range, "#def main"); }

main_heading
    : "#def" "main"                                 { $$ = $2; }
    | "#def" "main" after_main        /* mistake */ { $$ = $2; b.miswritten(@$, "#def main"); }
    | "def" "main" after_main         /* mistake */ { $$ = $2; b.miswritten(@$, "#def main"); }
    | "def" "main"                    /* mistake */ { $$ = $2; b.miswritten(@$, "#def main"); }

after_main
    : ":" | "(" ")" | "(" ")" ":"

main_declarations
    : %empty                                        { $$ = {}; }
    | main_declarations declaration                 { $$ = b.appendAll($1, $2); }
    | main_declarations global_line   /* mistake */ { $$ = $1; b.lateGlobals({}, @2, $2); }

function
    : heading "#{" locals statements "#}"           { Block* block = b.block({@4.begin, @5.end}, $4);
                                                      $$ = b.withContents($1, @2, {$3, block}); }
    | heading "#{" locals "#}"        /* mistake */ { $$ = b.withContents($1, @2, {$3, b.emptyBlock(@4)}); }

heading
    : "def" NAME parameters ":"                     { $$ = b.subprogram(@1, integerType, $2, $3); }
    | "#def" NAME parameters ":"      /* mistake */ { $$ = b.subprogram(@1, integerType, $2, $3);
                                                      b.miswritten(@1, "def"); }

locals
    : %empty                                        { $$ = {}; }
    | locals declaration                            { $$ = b.variableLine($1, @2, $2); }
    | locals global_line                            { $$ = b.globalLine($1, $2); }
    | locals function                               { $$ = b.nestedFunction($1, $2); }

declaration
    : "#int" names                                  { $$ = $2; }

global_line
    : "global" names                                { $$ = $2; }

names
    : NAME                                          { $$ = b.list(b.integer($1)); }
    | names "," NAME                                { $$ = b.append($1, b.integer($3)); }

parameters
    : "(" ")"                                       { $$ = {}; }
    | "(" names ")"                                 { $$ = $2; }
    | "(" error ")"                                 { $$ = {}; b.skipped(@$); }

statements
    : statement                                     { $$ = b.list($1); }
    | statements statement                          { $$ = b.indentedSequence($1, $2); }
    | statements late_declaration     /* mistake */ { $$ = $1; }

late_declarations
    : late_declaration | late_declarations late_declaration

late_declaration
    : declaration                                   { b.lateVariables({}, @1, $1); }
    | global_line                                   { b.lateGlobals({}, @1, $1); }

statement
    : simple_statement                              { $$ = $1; }
    | if guard body else_part                       { $$ = b.closeIf(b.ifElse(@$, $2, $3, $4)); }
    | "while" guard body                            { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | error                                         { $$ = b.skipped(@$); }

simple_statement
    : NAME "=" expression                           { $$ = b.evaluate(b.assign(b.name($1), Operator::None, @2, $3)); }
    | NAME "=" input                                { $$ = b.read(@$, $1); }
    | NAME "=" input adding expression /* mistake */
                                                    { $$ = b.inputInExpression(@$, @3, $1); }
    | NAME "=" input multiplying expression /* mistake */
                                                    { $$ = b.inputInExpression(@$, @3, $1); }
    | call                                          { $$ = b.evaluate($1); }
    | "print" "(" expression ")"                    { $$ = b.print(@$, $3); }
    | "return" expression                           { $$ = b.returning(@$, $2); }

else_part
    : %empty %prec NO_ELSE                          { $$ = b.empty(@$); }
    | elif guard body else_part                     { $$ = b.ifElse(@$, $2, $3, $4); }
    | else ":" body                                 { $$ = $3; }

// The builder follows these three words to see whether they line up.
if
    : "if"                                          { b.openIf(@1); }
elif
    : "elif"                                        { b.continueIf(@1); }
else
    : "else"                                        { b.continueIf(@1); }

body
    : statement                                     { $$ = b.loneBody(@$, $1); }
    | "#{" statements "#}"                          { $$ = b.block(@$, $2); }
    | "#{" late_declarations statements "#}" /* mistake */
                                                    { $$ = b.block(@$, $3); }
    | "#{" "#}"                       /* mistake */ { $$ = b.emptyBlock(@$); }

guard
    : condition ":"                                 { $$ = $1; }
    | expression ":"                  /* mistake */ { $$ = b.bareValue($1); }
    | error ":"                                     { $$ = b.skippedExpression(@$); }

condition
    : conjunction                                   { $$ = $1; }
    | condition "or" conjunction                    { $$ = b.binary($1, Operator::Or, @2, $3); }

conjunction
    : test                                          { $$ = $1; }
    | conjunction "and" test                        { $$ = b.binary($1, Operator::And, @2, $3); }

test
    : group                                         { $$ = $1; }
    | "not" group                                   { $$ = b.unary(Operator::Not, @1, $2); }

group
    : relation                                      { $$ = $1; }
    | "(" condition ")"                             { $$ = b.groupedCondition(@$, $2); }
    | "[" condition "]"               /* mistake */ { $$ = b.squareBrackets(@1, $2, @3); }

relation
    : expression comparison expression              { $$ = b.binary($1, $2, @2, $3); }

// A sign at the start is not part of a constant, so the first term cannot start with a signed constant.
expression
    : first_term                                    { $$ = $1; }
    | adding term                                   { $$ = b.signedTerm($1, @1, $2); }
    | expression adding term                        { $$ = b.binary($1, $2, @2, $3); }

first_term
    : primary                                       { $$ = $1; }
    | first_term multiplying factor                 { $$ = b.binary($1, $2, @2, $3); }

term
    : factor                                        { $$ = $1; }
    | term multiplying factor                       { $$ = b.binary($1, $2, @2, $3); }

factor
    : primary                                       { $$ = $1; }
    | adding NUMBER                                 { $$ = b.signedInteger(@$, $1, $2); }

primary
    : NUMBER                                        { $$ = b.literal($1, integerType); }
    | NAME                                          { $$ = b.name($1); }
    | call                                          { $$ = $1; }
    | "(" expression ")"                            { $$ = b.parenthesised(@$, $2); }

call
    : NAME "(" ")"                                  { $$ = b.call(@$, b.name($1), {}); }
    | NAME "(" argument_list ")"                    { $$ = b.call(@$, b.name($1), $3); }

argument_list
    : expression                                    { $$ = b.list(Argument{$1}); }
    | argument_list "," expression                  { $$ = b.append($1, {$3}); }

input
    : "int" "(" "input" "(" ")" ")"

comparison
    : "=="                                          { $$ = Operator::Equal; }
    | "!="                                          { $$ = Operator::NotEqual; }
    | "<"                                           { $$ = Operator::Less; }
    | "<="                                          { $$ = Operator::LessEqual; }
    | ">"                                           { $$ = Operator::Greater; }
    | ">="                                          { $$ = Operator::GreaterEqual; }

adding
    : "+"                                           { $$ = Operator::Add; }
    | "-"                                           { $$ = Operator::Subtract; }

multiplying
    : "*"                                           { $$ = Operator::Multiply; }
    | "//"                                          { $$ = Operator::Divide; }
    | "%"                                           { $$ = Operator::Remainder; }

%%

namespace floorc::languages::cpy {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"#{", "#}", ":"}};

constexpr Summary summaries[] = {{"while", "a statement"}, {"not", "a condition"}, {"a number", "an expression"}};

constexpr Hint hints[] = {
    {"=", "=="},
    {"==", "="},
    {"+ - * // %", "=", "there are no operators such as '++' or '+='; write 'x = x + 1'"},
    {"*", "a number", "there is no '**'; multiply instead", "*"},
    {"input", "a number", "a number is read by a statement such as 'x = int(input())'"},
    {"int", "a number", "'int(input())' can only be the whole right side of an assignment"},
    {"== != < <= > >=", "and", "comparisons do not chain, so join two of them with 'and'"},
    {": ) ] and or", "!=", "a condition compares two values, as in 'x != 0'"},
    {"a name", "a number", "a sign inside an expression goes only before a number, so put this in '(' and ')'", "- +"},
    {"int", "#int"},
    {"def", "while", "a function comes before the first statement around it, and before '#def main'"},
    {"#def", "while", "there is one '#def main', and it follows the '#}' of the last function"},
    {"elif else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '#{' and '#}'"},
    {"if", ":", "write 'elif' for 'else if'", "else"},
    {"=", ",", "a declaration gives no value; every variable starts as 0"},
    {",", ")", "'print' takes one value at a time"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, ": #{ main"});

} // namespace floorc::languages::cpy
