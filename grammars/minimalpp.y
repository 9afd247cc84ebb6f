// This is minimal++'s grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::minimalpp}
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

namespace floorc::languages::minimalpp { using namespace syntax; }
}
%code provides {
namespace floorc::languages::minimalpp { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"
    PROGRAM "program"  DECLARE "declare"  FUNCTION "function"  PROCEDURE "procedure"  IN "in"  INOUT "inout"
    IF "if"  THEN "then"  ELSE "else"  WHILE "while"  DOUBLEWHILE "doublewhile"  LOOP "loop"  EXIT "exit"
    FORCASE "forcase"  INCASE "incase"  WHEN "when"  DEFAULT "default"
    CALL "call"  RETURN "return"  INPUT "input"  PRINT "print"  NOT "not"  AND "and"  OR "or"
    LEFT_BRACE "{"  RIGHT_BRACE "}"  COLON ":"
    SEMICOLON ";"  COMMA ","  LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    ASSIGN ":="  EQUAL "="  NOT_EQUAL "<>"  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"

// Each of these words goes to the innermost statement that can take it: to shift it wins over ending that statement.
%precedence ENDED
%precedence "else" "when" "default"

%nterm <Body> block
%nterm <Declarations> locals declarations
%nterm <ast::Function*> subprogram heading
%nterm <Variables> declaration names parameters parameter_list
%nterm <ast::Variable*> parameter
%nterm <Statements> block_body braced statements separated
%nterm <ast::Stmt*> body listed statement else_part
%nterm <CaseList> cases
%nterm <ast::Expr*> guard
%nterm <ast::Expr*> condition conjunction test relation expression first_term term factor primary
%nterm <ast::Operator> comparison adding multiplying
%nterm <Arguments> arguments argument_list
%nterm <ast::Argument> argument

%%

program
    : "program" NAME block                          { b.program($2, $3); }

block
    : "{" locals block_body "}"                     { $$ = {$2, b.block(@$, $3)}; }

block_body
    : listed                                        { $$ = b.list($1); }
    | braced                                        { $$ = $1; }
    | separated                     /* tolerated */ { $$ = b.withoutOwnBraces(@1, $1); }
    | %empty                        /* tolerated */ { $$ = b.emptyStatement({}, @$); }

locals
    : declarations                                  { $$ = $1; }
    | locals subprogram                             { $$ = b.append($1, $2); }

declarations
    : %empty                                        { $$ = {}; }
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
    : statement                                     { $$ = $1; }
    | braced                                        { $$ = b.block(@$, $1); }
    | %empty                          /* mistake */ { $$ = b.missingBody(@$); }

braced
    : "{" statements "}"                            { $$ = $2; }
    | "{" "}"                       /* tolerated */ { $$ = b.emptyStatement({}, @1.atEnd()); }

statements
    : listed                                        { $$ = b.list($1); }
    | separated                                     { $$ = $1; }

// These are the lists that have a `;`, and so are more than one statement.
separated
    : statements ";" listed                         { $$ = b.append($1, $3); }
    | statements ";"                /* tolerated */ { $$ = b.emptyStatement($1, @2); }
    | ";"                           /* tolerated */ { $$ = b.emptyStatement({}, @1); }
    | ";" listed                    /* tolerated */ { $$ = b.emptyStatement(b.list($2), @1.atBegin()); }

// Only in a list is it sure that a `default` does not belong to a statement further out.
listed
    : statement                                     { $$ = $1; }
    | "incase" cases "default" ":" body
                                      /* mistake */ { $$ = b.needlessDefault(@1, @3, $2, $5); }

statement
    : NAME ":=" expression                          { $$ = b.evaluate(b.assign(b.name($1), Operator::None, @2, $3)); }
    | "if" guard then body else_part                { $$ = b.ifElse(@$, $2, $4, $5); }
    | "while" guard body                            { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | "doublewhile" guard body "else" body          { $$ = b.doubleLoop(@$, $2, $3, $5); }
    | "loop" body                                   { $$ = b.loop(@$, nullptr, nullptr, nullptr, $2); }
    | "exit"                                        { $$ = b.leave(@$, Leave::How::Exit); }
    | "forcase" cases "default" ":" body            { $$ = b.cases(@$, Cases::Rule::RepeatAfterCase, $2, $5); }
    | "incase" cases %prec ENDED                    { $$ = b.cases(@$, Cases::Rule::RepeatWhileAny, $2, nullptr); }
    | "call" NAME arguments                         { $$ = b.evaluate(b.call(@$, b.name($2), $3)); }
    | "return" expression                           { $$ = b.returning(@$, $2); }
    | "print" "(" expression ")"                    { $$ = b.print(@$, $3); }
    | "input" "(" NAME ")"                          { $$ = b.read(@$, $3); }
    | "doublewhile" guard body %prec ENDED
                                      /* mistake */ { $$ = b.doubleLoop(@$, $2, $3, b.missingPart(@1, @$.atEnd(), "else", " else {}")); }
    | "forcase" cases %prec ENDED     /* mistake */ { $$ = b.cases(@$, Cases::Rule::Once, $2, b.missingPart(@1, @$.atEnd(), "default", " default: {}")); }
    | error                                         { $$ = b.skipped(@$); }

then
    : "then"
    | %empty                        /* tolerated */ { b.missingThen(@$); }

else_part
    : %empty %prec ENDED                            { $$ = b.empty(@$); }
    | "else" body                                   { $$ = $2; }

cases
    : %empty                                        { $$ = {}; }
    | cases "when" colon guard ":" body             { $$ = b.append($1, {$4, $6}); }

colon
    : %empty
    | ":"                           /* tolerated */ { b.extraColon(@1); }

guard
    : "(" condition ")"                             { $$ = $2; }
    | "(" expression ")"              /* mistake */ { $$ = b.valueAsCondition($2); }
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

namespace floorc::languages::minimalpp {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"{", "}"}};

constexpr Summary summaries[] = {{"while", "a statement"}, {"not", "a condition"}, {"a number", "an expression"}};

constexpr Hint hints[] = {
    {"=", ":="},
    {":=", "="},
    {"+ - * /", ":=", "there are no operators such as '++' or '+='; write 'x := x + 1'"},
    {"declare", "{", "declarations go inside the braces of their subprogram or program"},
    {"declare", "function", "variables are declared before the functions and procedures"},
    {"declare function procedure", "while", "declarations and subprograms come before the first statement"},
    {"else", "}", "no 'if' or 'doublewhile' ends just before it, and a body of several statements needs '{' and '}'"},
    {"when", "}", "no arm ends just before it, and an arm with several statements needs '{' and '}'"},
    {"default", "}", "it follows the last arm of a 'forcase', and no other statement has one"},
    {"{", "while", "braces go only around a body, such as that of an 'if' or a 'while'", "; {"},
    {"and or", "then", "the whole condition goes in one pair of '(' and ')', and its parts in '[' and ']'"},
    {") ] and or", "<>", "a condition compares two values, as in 'x <> 0'"},
    {"= <> < <= > >=", "and", "comparisons do not chain, so join two of them with 'and'"},
    {"a name", "a number", "a sign inside an expression goes only before a number, so put this in '(' and ')'", "- +"},
    {"a name", "inout", "each parameter starts with 'in' or 'inout'"},
    {":=", ",", "a declaration gives no value; every variable starts as 0"},
    {",", ")", "'print' and 'input' take one value at a time"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, "{ : in then call program"});

} // namespace floorc::languages::minimalpp
