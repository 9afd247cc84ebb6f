// This is greek++'s grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::greekpp}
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

namespace floorc::languages::greekpp { using namespace syntax; }
}
%code provides {
namespace floorc::languages::greekpp { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"
    PROGRAM "πρόγραμμα"  BEGIN_PROGRAM "αρχή_προγράμματος"  END_PROGRAM "τέλος_προγράμματος"  DECLARE "δήλωση"
    FUNCTION "συνάρτηση"  BEGIN_FUNCTION "αρχή_συνάρτησης"  END_FUNCTION "τέλος_συνάρτησης"
    PROCEDURE "διαδικασία"  BEGIN_PROCEDURE "αρχή_διαδικασίας"  END_PROCEDURE "τέλος_διαδικασίας"
    INTERFACE "διαπροσωπεία"  INPUTS "είσοδος"  OUTPUTS "έξοδος"
    IF "εάν"  THEN "τότε"  ELSE "αλλιώς"  END_IF "εάν_τέλος"  WHILE "όσο"  END_WHILE "όσο_τέλος"
    REPEAT "επανάλαβε"  UNTIL "μέχρι"  FOR "για"  TO "έως"  STEP "με_βήμα"  END_FOR "για_τέλος"
    READ "διάβασε"  WRITE "γράψε"  CALL "εκτέλεσε"  NOT "όχι"  AND "και"  OR "ή"
    PERCENT "%"
    SEMICOLON ";"  COMMA ","  LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    ASSIGN ":="  EQUAL "="  NOT_EQUAL "<>"  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"

%nterm <Declarations> locals declarations
%nterm <ast::Function*> subprogram
%nterm <Variables> names parameters inputs outputs
%nterm <Interface> interface
%nterm <ast::Block*> body
%nterm <Statements> statements
%nterm <ast::Stmt*> statement else_part
%nterm <ast::Assign*> assignment
%nterm <ast::Expr*> guard step
%nterm <ast::Expr*> condition conjunction test relation expression first_term term factor primary
%nterm <ast::Operator> comparison adding multiplying
%nterm <Arguments> arguments argument_list
%nterm <ast::Argument> argument

%%

program
    : "πρόγραμμα" NAME locals "αρχή_προγράμματος" body "τέλος_προγράμματος"
                                                    { b.program($2, {$3, $5}); }

locals
    : declarations                                  { $$ = $1; }
    | locals subprogram                             { $$ = b.append($1, $2); }

declarations
    : %empty                                        { $$ = {}; }
    | declarations "δήλωση" names                   { $$ = b.appendAll($1, $3); }

names
    : NAME                                          { $$ = b.list(b.integer($1)); }
    | names "," NAME                                { $$ = b.append($1, b.integer($3)); }

subprogram
    : "συνάρτηση" NAME interface locals "αρχή_συνάρτησης" body "τέλος_συνάρτησης"
                                                    { $$ = b.withBody(b.subprogram(@1, integerType, $2, $3), {$4, $6}); }
    | "διαδικασία" NAME interface locals "αρχή_διαδικασίας" body "τέλος_διαδικασίας"
                                                    { $$ = b.withBody(b.subprogram(@1, voidType, $2, $3), {$4, $6}); }

interface
    : parameters "διαπροσωπεία" inputs outputs      { $$ = {$1, $3, $4}; }

parameters
    : "(" ")"                                       { $$ = {}; }
    | "(" names ")"                                 { $$ = $2; }
    | "(" error ")"                                 { $$ = {}; b.skipped(@$); }

inputs
    : %empty                                        { $$ = {}; }
    | "είσοδος" names                               { $$ = $2; }

outputs
    : %empty                                        { $$ = {}; }
    | "έξοδος" names                                { $$ = $2; }

body
    : statements                                    { $$ = b.block(@$, $1); }

statements
    : statement                                     { $$ = b.list($1); }
    | statements ";" statement                      { $$ = b.append($1, $3); }
    | %empty                                        { $$ = b.emptyStatement({}, @$); }
    | statements ";"                                { $$ = b.emptyStatement($1, @2); }

statement
    : assignment                                    { $$ = b.evaluate($1); }
    | "εάν" guard "τότε" body else_part "εάν_τέλος" { $$ = b.ifElse(@$, $2, $4, $5); }
    | "όσο" guard "επανάλαβε" body "όσο_τέλος"      { $$ = b.loop(@$, nullptr, $2, nullptr, $4); }
    | "επανάλαβε" body "μέχρι" condition            { $$ = b.repeatUntil(@$, $2, $4); }
    | "για" assignment "έως" expression step "επανάλαβε" body "για_τέλος"
                                                    { $$ = b.count(@$, $2, $4, $5, $7); }
    | "διάβασε" NAME                                { $$ = b.read(@$, $2); }
    | "γράψε" expression                            { $$ = b.print(@$, $2); }
    | "εκτέλεσε" NAME                               { $$ = b.evaluate(b.call(@$, b.name($2), {})); }
    | "εκτέλεσε" NAME arguments                     { $$ = b.evaluate(b.call(@$, b.name($2), $3)); }
    | error                                         { $$ = b.skipped(@$); }

assignment
    : NAME ":=" expression                          { $$ = b.assign(b.name($1), Operator::None, @2, $3); }

else_part
    : %empty                                        { $$ = b.empty(@$); }
    | "αλλιώς" body                                 { $$ = $2; }

step
    : %empty                                        { $$ = nullptr; }
    | "με_βήμα" expression                          { $$ = $2; }

guard
    : condition                                     { $$ = $1; }
    | error                                         { $$ = b.skippedExpression(@$); }

condition
    : conjunction                                   { $$ = $1; }
    | condition "ή" conjunction                     { $$ = b.binary($1, Operator::Or, @2, $3); }

conjunction
    : test                                          { $$ = $1; }
    | conjunction "και" test                        { $$ = b.binary($1, Operator::And, @2, $3); }

test
    : relation                                      { $$ = $1; }
    | "[" condition "]"                             { $$ = b.parenthesised(@$, $2); }
    | "όχι" "[" condition "]"                       { $$ = b.unary(Operator::Not, @1, b.parenthesised({@2.begin, @4.end}, $3)); }
    | "(" condition ")"               /* mistake */ { $$ = b.wrongBrackets(@1, $2, @3); }
    | "όχι" "(" condition ")"         /* mistake */ { $$ = b.unary(Operator::Not, @1, b.wrongBrackets(@2, $3, @4)); }
    | "όχι" relation                  /* mistake */ { $$ = b.bareNegation(@1, $2); }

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

// Sema holds each argument to its parameter's mode, and says so if what follows "%" is not a variable.
argument
    : expression                                    { $$ = {$1}; }
    | "%" expression                                { $$ = {$2, Mode::Reference, @1}; }

%%

namespace floorc::languages::greekpp {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {
    {"(", ")"},
    {"[", "]"},
    {"αρχή_προγράμματος", "τέλος_προγράμματος"},
    {"αρχή_συνάρτησης", "τέλος_συνάρτησης"},
    {"αρχή_διαδικασίας", "τέλος_διαδικασίας"},
    {"εάν", "εάν_τέλος"},
    {"όσο", "όσο_τέλος"},
    {"για", "για_τέλος"},
};

constexpr Summary summaries[] = {{"εάν", "a statement"}, {"όχι", "a condition"}, {"a number", "an expression"}};

constexpr Hint hints[] = {
    {"=", ":="},
    {":=", "="},
    {"+ - * /", ":=", "there are no operators such as '++' or '+='; write 'χ := χ + 1'"},
    {"είσοδος έξοδος", "δήλωση", "'διαπροσωπεία' is followed by one 'είσοδος', then one 'έξοδος', then the declarations"},
    {"δήλωση", "συνάρτηση", "variables are declared before the functions and procedures"},
    {"δήλωση συνάρτηση διαδικασία", "εάν", "declarations and subprograms come before the 'αρχή_...' of their block"},
    {"(", "a name", "the name goes straight after 'διάβασε', without brackets", "διάβασε"},
    {"%", "*", "there is no operator for a remainder; write 'α - α / β * β'"},
    {"%", "a name", "it marks an argument in a call, and a parameter is listed under 'έξοδος' without it"},
    {"= <> < <= > >=", "και", "comparisons do not chain, so join two of them with 'και'"},
    {"] και ή τότε επανάλαβε", "<>", "a condition compares two values, as in 'χ <> 0'"},
    {"a name", "a number", "a sign inside an expression goes only before a number, so put this in '(' and ')'", "- +"},
    {":=", "δήλωση", "a declaration gives no value, and statements come after the 'αρχή_...' of their block"},
    {",", ";", "'γράψε' and 'διάβασε' take one value at a time"},
};

constexpr std::string_view connectives =
    "τότε επανάλαβε μέχρι έως εκτέλεσε πρόγραμμα διαπροσωπεία αρχή_προγράμματος αρχή_συνάρτησης αρχή_διαδικασίας";

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, connectives});

} // namespace floorc::languages::greekpp
