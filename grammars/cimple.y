// This is C-imple's grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::cimple}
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

namespace floorc::languages::cimple { using namespace syntax; }
}
%code provides {
namespace floorc::languages::cimple { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"
    PROGRAM "program"  DECLARE "declare"  FUNCTION "function"  PROCEDURE "procedure"  IN "in"  INOUT "inout"
    IF "if"  ELSE "else"  WHILE "while"  SWITCHCASE "switchcase"  FORCASE "forcase"  INCASE "incase"
    CASE "case"  DEFAULT "default"  CALL "call"  RETURN "return"  INPUT "input"  PRINT "print"
    NOT "not"  AND "and"  OR "or"
    DOT "."  LEFT_BRACE "{"  RIGHT_BRACE "}"
    SEMICOLON ";"  COMMA ","  LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    ASSIGN ":="  EQUAL "="  NOT_EQUAL "<>"  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"

%nterm <Body> block
%nterm <Declarations> locals declarations
%nterm <ast::Function*> subprogram heading
%nterm <Variables> declaration names parameters parameter_list
%nterm <ast::Variable*> parameter
%nterm <ast::Block*> body
%nterm <Statements> statements
%nterm <ast::Stmt*> statement else_part
%nterm <CaseList> cases
%nterm <ast::Expr*> guard
%nterm <ast::Expr*> condition conjunction test relation expression first_term term factor primary
%nterm <ast::Operator> comparison adding multiplying
%nterm <Arguments> arguments argument_list
%nterm <ast::Argument> argument

%%

program
    : "program" NAME block "."                      { b.program($2, $3); }

// The edition of 2022 has braces around the whole block, and that of 2021 only around its statements.
block
    : "{" locals statements "}"                     { $$ = {$2, b.block(@$, $3)}; }
    | locals body                                   { $$ = {$1, $2}; }
    | body                                          { $$ = {{}, $1}; }

locals
    : declarations                                  { $$ = $1; }
    | subprogram                                    { $$ = b.list<Decl*>($1); }
    | locals subprogram                             { $$ = b.append($1, $2); }

declarations
    : declaration                                   { $$ = b.appendAll({}, $1); }
    | declarations declaration                      { $$ = b.appendAll($1, $2); }

declaration
    : "declare" names ";"                           { $$ = $2; }
    | "declare" ";"                                 { $$ = {}; }
    | "declare" error ";"                           { $$ = {}; b.skipped(@$); }

names
    : NAME                                          { $$ = b.list(b.integer($1)); }
    | names "," NAME                                { $$ = b.append($1, b.integer($3)); }

subprogram
    : heading block                                 { $$ = b.withBody($1, $2); }

heading
    : "function" NAME parameters                    { $$ = b.subprogram(@1, integerType, $2, $3); }
    | "procedure" NAME parameters                   { $$ = b.subprogram(@1, voidType, $2, $3); }

parameters
    : "(" ")"                                       { $$ = {}; }
    | "(" parameter_list ")"                        { $$ = $2; }
    | "(" error ")"                                 { $$ = {}; b.skipped(@$); }

parameter_list
    : parameter                                     { $$ = b.list($1); }
    | parameter_list "," parameter                  { $$ = b.append($1, $3); }

parameter
    : "in" NAME                                     { $$ = b.integer($2, Mode::Value); }
    | "inout" NAME                                  { $$ = b.integer($2, Mode::Reference); }

body
    : statement ";"                                 { $$ = b.block(@$, b.sequence({}, $1)); }
    | "{" statements "}"                            { $$ = b.block(@$, $2); }

statements
    : statement                                     { $$ = b.sequence({}, $1); }
    | statements ";" statement                      { $$ = b.sequence($1, $3); }

statement
    : %empty                                        { $$ = nullptr; }
    | NAME ":=" expression                          { $$ = b.evaluate(b.assign(b.name($1), Operator::None, @2, $3)); }
    | "if" guard body else_part                     { $$ = b.ifElse(@$, $2, $3, $4); }
    | "while" guard body                            { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | "switchcase" cases "default" body             { $$ = b.cases(@$, Cases::Rule::Once, $2, $4); }
    | "forcase" cases "default" body                { $$ = b.cases(@$, Cases::Rule::RepeatAfterCase, $2, $4); }
    | "incase" cases                                { $$ = b.cases(@$, Cases::Rule::RepeatWhileAny, $2, nullptr); }
    | "incase" cases "default" body   /* mistake */ { $$ = b.needlessDefault(@1, @3, $2, $4); }
    | "call" NAME arguments                         { $$ = b.evaluate(b.call(@$, b.name($2), $3)); }
    | "return" "(" expression ")"                   { $$ = b.returning(@$, $3); }
    | "print" "(" expression ")"                    { $$ = b.print(@$, $3); }
    | "input" "(" NAME ")"                          { $$ = b.read(@$, $3); }
    | error                                         { $$ = b.skipped(@$); }

else_part
    : %empty                                        { $$ = b.empty(@$); }
    | "else" body                                   { $$ = $2; }

cases
    : %empty                                        { $$ = {}; }
    | cases "case" guard body                       { $$ = b.append($1, {$3, $4}); }

guard
    : "(" condition ")"                             { $$ = $2; }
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

// A sign at the start belongs to the whole first term, so that term cannot start with a signed constant.
expression
    : first_term                                    { $$ = $1; }
    | adding term                                   { $$ = b.unary($1, @1, $2); }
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
    | NAME arguments                                { $$ = b.call(@$, b.name($1), $2); }
    | "(" expression ")"                            { $$ = b.parenthesised(@$, $2); }

comparison
    : "="                                           { $$ = Operator::Equal; }
    | "<>"                                          { $$ = Operator::NotEqual; }
    | "<"                                           { $$ = Operator::Less; }
    | "<="                                          { $$ = Operator::LessEqual; }
    | ">"                                           { $$ = Operator::Greater; }
    | ">="                                          { $$ = Operator::GreaterEqual; }

adding
    : "+"                                           { $$ = Operator::Add; }
    | "-"                                           { $$ = Operator::Subtract; }

multiplying
    : "*"                                           { $$ = Operator::Multiply; }
    | "/"                                           { $$ = Operator::Divide; }

arguments
    : "(" ")"                                       { $$ = {}; }
    | "(" argument_list ")"                         { $$ = $2; }

argument_list
    : argument                                      { $$ = b.list($1); }
    | argument_list "," argument                    { $$ = b.append($1, $3); }

// Sema holds each argument to its parameter's mode, and can then say which word is missing.
argument
    : "in" expression                               { $$ = {$2, Mode::Value, @1}; }
    | "inout" expression                            { $$ = {$2, Mode::Reference, @1}; }
    | expression                      /* mistake */ { $$ = {$1}; }

%%

namespace floorc::languages::cimple {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"{", "}"}};

constexpr Summary summaries[] = {{"while", "a statement"}, {"not", "a condition"}, {"a number", "an expression"}};

constexpr Hint hints[] = {
    {"=", ":="},
    {":=", "="},
    {"+ - * /", ":=", "there are no operators such as '++' or '+='; write 'x := x + 1'"},
    {"declare", "function", "variables are declared before the functions and procedures"},
    {"declare function procedure", "while", "declarations and subprograms come before the first statement"},
    {"else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '{' and '}'"},
    {"case default", "while", "no 'case' ends just before it, and one with several statements needs '{' and '}'"},
    {"; }", "default", "'switchcase' and 'forcase' end with a 'default'"},
    {"= <> < <= > >=", "and", "comparisons do not chain, so join two of them with 'and'"},
    {") ] and or", "<>", "a condition compares two values, as in 'x <> 0'"},
    {"a name", "a number", "a sign inside an expression goes only before a number, so put this in '(' and ')'", "- +"},
    {"a name", "inout", "each parameter starts with 'in' or 'inout'"},
    {":=", ",", "a declaration gives no value; every variable starts as 0"},
    {",", ")", "'print' and 'input' take one value at a time"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, "{ call program"});

} // namespace floorc::languages::cimple
