// This is CutePy's grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::cutepy}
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

namespace floorc::languages::cutepy { using namespace syntax; }
}
%code provides {
namespace floorc::languages::cutepy { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;

constexpr std::string_view lastHeading = R"(if __name__ == "__main__":)";
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"
    DECLARE "#declare"  DEF "def"  MODULE_NAME "__name__"  MAIN_STRING "\"__main__\""
    IF "if"  ELSE "else"  WHILE "while"  PRINT "print"  RETURN "return"  INPUT "input"  INT "int"
    NOT "not"  AND "and"  OR "or"
    LEFT_BRACE "#{"  RIGHT_BRACE "#}"  COMMA ","  COLON ":"
    LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    ASSIGN "="  EQUAL "=="  NOT_EQUAL "!="  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "//"  SEMICOLON ";"

%nterm <const Token*> last_heading
%nterm <Body> contents
%nterm <Declarations> main_functions declarations full_declarations locals
%nterm <Variables> declaration names parameters
%nterm <ast::Function*> function heading
%nterm <Statements> statements starts
%nterm <ast::Stmt*> statement simple_statement body else_part
%nterm <ast::Expr*> guard condition conjunction test relation expression first_term term factor primary call
%nterm <ast::Operator> comparison adding multiplying
%nterm <Arguments> argument_list

// An `else` joins the nearest `if`.
%precedence NO_ELSE
%precedence "else"

%%

program
    : main_functions last_heading starts            { b.mainPart($2, @2, {$1, b.block(@3, $3)}); }
    | main_functions last_heading "#{" starts "#}" /* mistake */
                                                    { b.mainPart($2, @3, {$1, b.block(@4, $4)});
                                                      b.needlessBraces(@3, @5); }
    | main_functions starts           /* mistake */ { b.missingMainPart(@2, lastHeading, $1, $2); }
    | main_functions                  /* mistake */ { b.missingMainPart(@1.atEnd(), lastHeading, $1, {}); }

main_functions
    : function                                      { $$ = b.list<Decl*>(b.mainFunction($1)); }
    | main_functions function                       { $$ = b.append($1, b.mainFunction($2)); }

last_heading
    : "if" "__name__" "==" "\"__main__\"" ":"       { $$ = $2; }

// Sema sees to it that a main function is given no arguments.
starts
    : call ";"                                      { $$ = b.list(b.evaluate($1)); }
    | starts call ";"                               { $$ = b.append($1, b.evaluate($2)); }

function
    : heading "#{" contents "#}"                    { $3.block->range.end = @4.end; $$ = b.withContents($1, @2, $3); }
    | heading "#{" declarations "#}"  /* mistake */ { $$ = b.withContents($1, @2, {$3, b.emptyBlock(@4)}); }
    | heading "#{" locals "#}"        /* mistake */ { $$ = b.withContents($1, @2, {$3, b.emptyBlock(@4)}); }

heading
    : "def" NAME parameters ":"                     { $$ = b.subprogram(@1, integerType, $2, $3); }

// A `#declare` may have no names. A name after it then starts a statement, which only the token after that name
// shows. So such a line is not reduced before a statement, and `full_declarations` do not end with one.
contents
    : full_declarations statements                  { $$ = {$1, b.block(@2, $2)}; }
    | declarations "#declare" statements            { $$ = {$1, b.block(@3, $3)}; }
    | locals statements                             { $$ = {$1, b.block(@2, $2)}; }

declarations
    : full_declarations                             { $$ = $1; }
    | declarations "#declare"                       { $$ = $1; }

full_declarations
    : %empty                                        { $$ = {}; }
    | declarations declaration                      { $$ = b.appendAll($1, $2); }

locals
    : declarations function                         { $$ = b.append($1, $2); }
    | locals function                               { $$ = b.append($1, $2); }
    | locals late_declaration         /* mistake */ { $$ = $1; }

declaration
    : "#declare" names                              { $$ = $2; }
    | "#declare" names ";"                          { $$ = $2; }
    | "#declare" ";"                                { $$ = {}; }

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

statement
    : simple_statement ";"                          { $$ = $1; }
    | if guard ":" body else_part                   { $$ = b.closeIf(b.ifElse(@$, $2, $4, $5)); }
    | "while" guard ":" body                        { $$ = b.loop(@$, nullptr, $2, nullptr, $4); }
    | error ";"                                     { $$ = b.skipped(@$); }

simple_statement
    : NAME "=" expression                           { $$ = b.evaluate(b.assign(b.name($1), Operator::None, @2, $3)); }
    | NAME "=" input                                { $$ = b.read(@$, $1); }
    | NAME "=" input adding expression /* mistake */
                                                    { $$ = b.inputInExpression(@$, @3, $1); }
    | NAME "=" input multiplying expression /* mistake */
                                                    { $$ = b.inputInExpression(@$, @3, $1); }
    | call                                          { $$ = b.evaluate($1); }
    | "print" "(" expression ")"                    { $$ = b.print(@$, $3); }
    | "return" "(" expression ")"                   { $$ = b.returning(@$, $3); }

else_part
    : %empty %prec NO_ELSE                          { $$ = b.empty(@$); }
    | else ":" body                                 { $$ = $3; }

// The builder follows these two words to see whether they line up.
if
    : "if"                                          { b.openIf(@1); }
else
    : "else"                                        { b.continueIf(@1); }

body
    : statement                                     { $$ = b.loneBody(@$, $1); }
    | "#{" statements "#}"                          { $$ = b.block(@$, $2); }
    | "#{" late_declarations statements "#}" /* mistake */
                                                    { $$ = b.block(@$, $3); }
    | "#{" "#}"                       /* mistake */ { $$ = b.emptyBlock(@$); }

guard
    : "(" condition ")"                             { $$ = $2; }
    | "(" expression ")"              /* mistake */ { $$ = b.bareValue($2); }
    | "(" error ")"                                 { $$ = b.skippedExpression(@$); }

condition
    : conjunction                                   { $$ = $1; }
    | condition "or" conjunction                    { $$ = b.binary($1, Operator::Or, @2, $3); }

conjunction
    : test                                          { $$ = $1; }
    | conjunction "and" test                        { $$ = b.binary($1, Operator::And, @2, $3); }

test
    : relation                                      { $$ = $1; }
    | "[" condition "]"                             { $$ = b.parenthesised(@$, $2); }
    | "not" "[" condition "]"                       { $$ = b.unary(Operator::Not, @1, b.parenthesised({@2.begin, @4.end}, $3)); }
    | "(" condition ")"               /* mistake */ { $$ = b.wrongBrackets(@1, $2, @3); }
    | "not" "(" condition ")"         /* mistake */ { $$ = b.unary(Operator::Not, @1, b.wrongBrackets(@2, $3, @4)); }
    | "not" relation                  /* mistake */ { $$ = b.bareNegation(@1, $2); }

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

%%

namespace floorc::languages::cutepy {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"#{", "#}", ":"}};

constexpr Summary summaries[] = {{"while", "a statement"}, {"not", "a condition"}, {"a number", "an expression"}};

constexpr Hint hints[] = {
    {"=", "=="},
    {"==", "="},
    {"+ - * //", "=", "there are no operators such as '++' or '+='; write 'x = x + 1'"},
    {"*", "a number", "there is no '**'; multiply instead", "*"},
    {"input", "a number", "a number is read by a statement such as 'x = int(input())'"},
    {"int", "a number", "'int(input())' can only be the whole right side of an assignment"},
    {"== != < <= > >=", "and", "comparisons do not chain, so join two of them with 'and'"},
    {": ) ] and or", "!=", "a condition compares two values, as in 'x != 0'"},
    {"a name", "a number", "a sign inside an expression goes only before a number, so put this in '(' and ')'", "- +"},
    {"int", "#declare"},
    {"def", "while", "a function comes before the first statement of the function around it"},
    {"else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '#{' and '#}'"},
    {"if", ":", "write 'else: if'", "else"},
    {"and or", ":", "the whole condition goes between '(' and ')', and its parts between '[' and ']'"},
    {"+ - * //", ";", "the whole value goes between '(' and ')'", ")"},
    {"#declare", "def", "there are no variables outside the main functions"},
    {"print while return #declare", "a name", "outside the functions there are only calls of main functions", ": ; #}"},
    {"=", ",", "a declaration gives no value; every variable starts as 0"},
    {",", ")", "'print' and 'return' take one value at a time"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, ": #{"});

} // namespace floorc::languages::cutepy
