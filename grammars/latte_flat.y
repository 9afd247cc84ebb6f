// This is Latte♭'s grammar.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::latte_flat}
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

namespace floorc::languages::latte_flat { using namespace syntax; }
}
%code provides {
namespace floorc::languages::latte_flat { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}
%token <const Token*>
    NAME "a name"  NUMBER "a number"  STRING "a string"
    BOOLEAN "boolean"  ELSE "else"  FALSE "false"  IF "if"  INT "int"  PRINT "print"  RETURN "return"
    STRING_TYPE "string"  TRUE "true"  VOID "void"  WHILE "while"
    SEMICOLON ";"  COMMA ","  DOT "."  AMPERSAND "&"  LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"
    LEFT_BRACKET "["  RIGHT_BRACKET "]"  LEFT_BRACE "{"  RIGHT_BRACE "}"  ASSIGN "="  EQUAL "=="
    NOT_EQUAL "!="  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="  PLUS "+"  MINUS "-"
    TIMES "*"  DIVIDE "/"  REMAINDER "%"  INCREMENT "++"  DECREMENT "--"  AND "&&"  OR "||"  NOT "!"

%nterm <Declarations> definitions
%nterm <ast::Function*> function
%nterm <ast::TypeName> type basic_type
%nterm <Variables> parameters parameter_list items
%nterm <ast::Variable*> parameter item
%nterm <ast::Block*> block
%nterm <Statements> statements
%nterm <ast::Stmt*> statement body
%nterm <ast::Expr*> condition expression operand
%nterm <ast::Argument> argument
%nterm <Arguments> arguments argument_list

%precedence THEN
%precedence "else"

%left "||"
%left "&&"
%left "==" "!=" "<" "<=" ">" ">="
%left "+" "-" "++"
%left "*" "/" "%"
%precedence PREFIX

%%

program
    : definitions                                   { b.unit($1); }

definitions
    : %empty                                        { $$ = {}; }
    | definitions function                          { $$ = b.append($1, $2); }
    | definitions error block                       { $$ = $1; b.skipped(@2); }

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

// There are no classes, so a name is never a type. Sema says which type was probably meant.
type
    : basic_type                                    { $$ = $1; }
    | "[" type "]"                                  { $$ = b.telling(b.arrayOf(@$, $2, Type::Kind::List)); }
    | NAME                                          { $$ = b.named($1); }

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
    | "print" "(" expression ")" ";"                { $$ = b.telling(b.print(@$, $3)); }
    | error ";"                                     { $$ = b.skipped(@$); }
    | error block                                   { $$ = b.skipped(@$); }

body
    : statement                                     { $$ = b.bracedBody($1); }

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
    | expression "++" expression                    { $$ = b.telling(b.join($1, @2, $3)); }

operand
    : NAME                                          { $$ = b.name($1); }
    | NUMBER                                        { $$ = b.literal($1, integerType); }
    | STRING                                        { $$ = b.string($1); }
    | "true"                                        { $$ = b.truth(@1, true); }
    | "false"                                       { $$ = b.truth(@1, false); }
    | "(" expression ")"                            { $$ = b.parenthesised(@$, $2); }
    | NAME arguments                                { $$ = b.call(@$, b.name($1), $2); }
    | operand "." NAME                              { $$ = b.listOperation(@$, $1, $3); }
    | operand "." NAME arguments                    { $$ = b.listOperation(@$, $1, $3, $4); }

arguments
    : "(" ")"                                       { $$ = {}; }
    | "(" argument_list ")"                         { $$ = $2; }

argument_list
    : argument                                      { $$ = b.list($1); }
    | argument_list "," argument                    { $$ = b.append($1, $3); }

argument
    : expression                                    { $$ = {$1}; }
    | "&" NAME                                      { $$ = b.telling(Argument{b.name($2), Mode::Reference, @1}); }

%%

namespace floorc::languages::latte_flat {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"{", "}"}};

constexpr Summary summaries[] = {
    {"while", "a statement"},
    {"true", "an expression"},
    {"int", "a type"},
};

constexpr Hint hints[] = {
    {"else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '{' and '}'"},
    {"=", "==", "an assignment is a statement of its own, and '==' compares"},
    {"=", "(", "there are no operators such as '+='; write 'x = x + 1'", "+ - * / %"},
    {"++ --", "while", "it goes after the variable, as a statement of its own"},
    {"--", ")", "it is a statement of its own, and has no value"},
    {"(", "a name", "a function has its result type before its name", "a name"},
    {", )", "a name", "each parameter has its type before its name", "a name"},
    {"(", "=", "a function is not defined inside another, so a '}' may be missing above"},
    {"[", ".", "an element is read with '.get(i)' and written with '.set(i, value)'"},
    {"[", "a number", "there are no lists of values; an array starts empty, and grows with 'push'", "= ( , return"},
    {"[", "a name", "an array's type is written with the brackets around it, as in '[int]'", "int string boolean"},
    {"&", "a name", "a reference is asked for in the call, as in 'f(&x)', and not in the declaration", "int string boolean ]"},
    {"= ; ,", "(", "there are no global variables", "a name"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, "{"});

} // namespace floorc::languages::latte_flat
