// This is Latte's grammar.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::latte}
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

namespace floorc::languages::latte { using namespace syntax; }
}
%code provides {
namespace floorc::languages::latte { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"  STRING "a string"
    BOOLEAN "boolean"  CLASS "class"  ELSE "else"  EXTENDS "extends"  FALSE "false"  FOR "for"  IF "if"
    INT "int"  NEW "new"  NULL_LITERAL "null"  RETURN "return"  SELF "self"  STRING_TYPE "string"
    TRUE "true"  VOID "void"  WHILE "while"
    SEMICOLON ";"  COMMA ","  DOT "."  COLON ":"  LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"
    LEFT_BRACKET "["  RIGHT_BRACKET "]"  LEFT_BRACE "{"  RIGHT_BRACE "}"  ASSIGN "="  EQUAL "=="
    NOT_EQUAL "!="  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="  PLUS "+"  MINUS "-"
    TIMES "*"  DIVIDE "/"  REMAINDER "%"  INCREMENT "++"  DECREMENT "--"  AND "&&"  OR "||"  NOT "!"

%nterm <Declarations> definitions members
%nterm <ast::Function*> function
%nterm <ast::TypeName> type basic_type array_type
%nterm <Variables> parameters parameter_list items names
%nterm <ast::Variable*> parameter item
%nterm <const Token*> base
%nterm <ast::Block*> block
%nterm <Statements> statements
%nterm <ast::Stmt*> statement body
%nterm <ast::Expr*> condition expression operand compound creation
%nterm <ast::NameRef*> member
%nterm <Arguments> arguments argument_list

%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%left "==" "!=" "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence PREFIX

%%

program
    : definitions                                   { b.unit($1); }

definitions
    : %empty                                        { $$ = {}; }
    | definitions function                          { $$ = b.append($1, $2); }
    | definitions "class" NAME base "{" members "}" { $$ = b.append($1, b.classOf({@2.begin, @7.end}, $3, $4, b.withAccess(Access::Public, $6))); }
    | definitions error block                       { $$ = $1; b.skipped(@2); }

base
    : %empty                                        { $$ = nullptr; }
    | "extends" NAME                                { $$ = $2; }

members
    : %empty                                        { $$ = {}; }
    | members function                              { $$ = b.append($1, $2); }
    | members type names ";"                        { $$ = b.appendAll($1, b.typed($2, $3)); }
    | members error ";"                             { $$ = $1; b.skipped(@2); }
    | members error block                           { $$ = $1; b.skipped(@2); }

names
    : NAME                                          { $$ = b.list(b.variable($1)); }
    | names "," NAME                                { $$ = b.append($1, b.variable($3)); }

function
    : type NAME parameters block                    { $$ = b.withBody(b.heading($1, $2, $3), {{}, $4}); }

parameters
    : "(" ")"                                       { $$ = {}; }
    | "(" parameter_list ")"                        { $$ = $2; }

parameter_list
    : parameter                                     { $$ = b.list($1); }
    | parameter_list "," parameter                  { $$ = b.append($1, $3); }

parameter
    : type NAME                                     { $$ = b.parameter($1, Mode::Value, b.variable($2)); }

type
    : basic_type                                    { $$ = $1; }
    | array_type                                    { $$ = $1; }
    | NAME                                          { $$ = b.named($1); }

// Written out so that the parser need not know whether a name before "[" is a class or a variable.
array_type
    : basic_type "[" "]"                            { $$ = b.arrayOf(@$, $1); }
    | NAME "[" "]"                                  { $$ = b.arrayOf(@$, b.named($1)); }
    | array_type "[" "]"                            { $$ = b.arrayOf(@$, $1); }

basic_type
    : "int"                                         { $$ = b.basic(@1, integerType); }
    | "string"                                      { $$ = b.basic(@1, stringType); }
    | "boolean"                                     { $$ = b.basic(@1, booleanType); }
    | "void"                                        { $$ = b.basic(@1, voidType); }

block
    : "{" statements "}"                            { $$ = b.block(@$, $2); }
    | "{" statements error "}"                      { $$ = b.block(@$, b.append($2, b.skipped(@3))); }

statements
    : %empty                                        { $$ = {}; }
    | statements statement                          { $$ = b.append($1, $2); }

statement
    : ";"                                           { $$ = b.empty(@1); }
    | block                                         { $$ = $1; }
    | type items ";"                                { $$ = b.declare(@$, b.typed($1, $2)); }
    | expression ";"                                { $$ = b.evaluate($1); }
    | expression "=" expression ";"                 { $$ = b.evaluate(b.assign($1, Operator::None, @2, $3)); }
    | expression "++" ";"                           { $$ = b.evaluate(b.increment({@1.begin, @2.end}, Operator::Add, @2, $1)); }
    | expression "--" ";"                           { $$ = b.evaluate(b.increment({@1.begin, @2.end}, Operator::Subtract, @2, $1)); }
    | "return" ";"                                  { $$ = b.returning(@$, nullptr); }
    | "return" expression ";"                       { $$ = b.returning(@$, $2); }
    | "if" condition body %prec THEN                { $$ = b.ifElse(@$, $2, $3, nullptr); }
    | "if" condition body "else" body               { $$ = b.ifElse(@$, $2, $3, $5); }
    | "while" condition body                        { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | "for" "(" type NAME ":" expression ")" body   { $$ = b.forEach(@$, $3, $4, $6, $8); }
    | error ";"                                     { $$ = b.skipped(@$); }
    | error block                                   { $$ = b.skipped(@$); }

body
    : statement                                     { $$ = b.body($1); }

items
    : item                                          { $$ = b.list($1); }
    | items "," item                                { $$ = b.append($1, $3); }

item
    : NAME                                          { $$ = b.variable($1); }
    | NAME "=" expression                           { $$ = b.initialised(b.variable($1), $3); }

condition
    : "(" expression ")"                            { $$ = $2; }
    | "(" error ")"                                 { $$ = b.skippedExpression(@$); }

expression
    : operand                                       { $$ = $1; }
    | creation                                      { $$ = $1; }
    | "-" expression %prec PREFIX                   { $$ = b.unary(Operator::Subtract, @1, $2); }
    | "!" expression %prec PREFIX                   { $$ = b.unary(Operator::Not, @1, $2); }
    | expression "*" expression                     { $$ = b.binary($1, Operator::Multiply, @2, $3); }
    | expression "/" expression                     { $$ = b.binary($1, Operator::Divide, @2, $3); }
    | expression "%" expression                     { $$ = b.binary($1, Operator::Remainder, @2, $3); }
    | expression "+" expression                     { $$ = b.binary($1, Operator::Add, @2, $3); }
    | expression "-" expression                     { $$ = b.binary($1, Operator::Subtract, @2, $3); }
    | expression "==" expression                    { $$ = b.binary($1, Operator::Equal, @2, $3); }
    | expression "!=" expression                    { $$ = b.binary($1, Operator::NotEqual, @2, $3); }
    | expression "<" expression                     { $$ = b.binary($1, Operator::Less, @2, $3); }
    | expression "<=" expression                    { $$ = b.binary($1, Operator::LessEqual, @2, $3); }
    | expression ">" expression                     { $$ = b.binary($1, Operator::Greater, @2, $3); }
    | expression ">=" expression                    { $$ = b.binary($1, Operator::GreaterEqual, @2, $3); }
    | expression "&&" expression                    { $$ = b.binary($1, Operator::And, @2, $3); }
    | expression "||" expression                    { $$ = b.binary($1, Operator::Or, @2, $3); }

// These take no "." or "[" after them.
creation
    : "new" NAME                                    { $$ = b.newObject(@$, $2, {}); }
    | "new" NAME "[" expression "]"                 { $$ = b.newArray(@$, b.named($2), $4); }
    | "new" basic_type "[" expression "]"           { $$ = b.newArray(@$, $2, $4); }
    | "new" array_type "[" expression "]"           { $$ = b.newArray(@$, $2, $4); }
    | "null"                                        { $$ = b.null(@$); }
    | "(" expression ")" "null"                     { $$ = b.nullOfClass(@$, $2); }
    | "(" array_type ")" "null"                     { $$ = b.null(@$, $2); }
    | "(" basic_type ")" "null"                     { $$ = b.null(@$, $2); }

operand
    : NAME                                          { $$ = b.name($1); }
    | compound                                      { $$ = $1; }

compound
    : NUMBER                                        { $$ = b.literal($1, integerType); }
    | STRING                                        { $$ = b.string($1); }
    | "true"                                        { $$ = b.truth(@1, true); }
    | "false"                                       { $$ = b.truth(@1, false); }
    | "(" expression ")"                            { $$ = b.parenthesised(@$, $2); }
    | NAME arguments                                { $$ = b.call(@$, b.name($1), $2); }
    | "self"                                        { $$ = b.self(@1); }
    | member                                        { $$ = $1; }
    | member arguments                              { $$ = b.call(@$, $1, $2); }
    | NAME "[" expression "]"                       { $$ = b.index(@$, b.name($1), $3); }
    | compound "[" expression "]"                   { $$ = b.index(@$, $1, $3); }

member
    : operand "." NAME                              { $$ = b.member($1, b.name($3)); }

arguments
    : "(" ")"                                       { $$ = {}; }
    | "(" argument_list ")"                         { $$ = $2; }

argument_list
    : expression                                    { $$ = b.list(Argument{$1}); }
    | argument_list "," expression                  { $$ = b.append($1, {$3}); }

%%

namespace floorc::languages::latte {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"{", "}"}};

constexpr Summary summaries[] = {
    {"while", "a statement"},
    {"class", "a function or a class"},
    {"true", "an expression"},
    {"int", "a type"},
};

constexpr Hint hints[] = {
    {"else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '{' and '}'"},
    {"=", "==", "an assignment is a statement of its own, and '==' compares"},
    {"=", "(", "there are no operators such as '+='; write 'x = x + 1'", "+ - * / %"},
    {"++ --", "while", "it goes after the variable, as a statement of its own"},
    {"++ --", ")", "it is a statement of its own, and has no value"},
    {"[ .", "*", "put what comes before it in '(' and ')'; an array of arrays is made with 'new T[][n]'"},
    {"a name self new", "null", "only 'null' can be cast; a subclass converts to its base by itself", ")"},
    {"[", ",", "an array is declared and made as in 'int[] a = new int[3];'", "a name"},
    {"(", "a name", "a function has its result type before its name", "a name"},
    {", )", "a name", "each parameter has its type before its name", "a name"},
    {"(", "=", "a function is not defined inside another, so a '}' may be missing above"},
    {"= ;", ":", "the only 'for' is 'for (T x : array)'; count with 'while'"},
    {"(", "*", "'new' takes no arguments, since there are no constructors", "a name"},
    {"=", ",", "a field has no initialiser; it starts as 0, false, \"\" or null"},
    {"= ; ,", "(", "there are no global variables", "a name"},
    {"{", "new", "an array has no list of values, so assign its elements one by one", "="},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, "{"});

} // namespace floorc::languages::latte
