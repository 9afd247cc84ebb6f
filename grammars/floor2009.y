// This is Floor2009's grammar. A rule marked "mistake" is there only so that the builder can say what is wrong.

%require "3.8"
%language "c++"
%define api.namespace {floorc::languages::floor2009}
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

namespace floorc::languages::floor2009 { using namespace syntax; }
}
%code provides {
namespace floorc::languages::floor2009 { void scan(Lexer& lexer); }
}
%code {
#include "syntax/bison_glue.h"

using namespace floorc::ast;
}

%token <const Token*>
    NAME "a name"  WHOLE_NUMBER "an integer"  REAL_NUMBER "a real number"
    CHARACTER "a character"  STRING "a string"
    BOOLEAN "boolean"  BREAK "break"  CHAR "char"  CLASS "class"  CONTINUE "continue"  ELSE "else"
    EXTENDS "extends"  FALSE "false"  FLOAT "float"  FOR "for"  GOTO "goto"  IF "if"  INTEGER "integer"
    MAIN "main"  NEW "new"  PRIVATE "private"  PUBLIC "public"  RETURN "return"  STATIC "static"
    TRUE "true"  VOID "void"  WHILE "while"
    SEMICOLON ";"  COMMA ","  DOT "."  COLON ":"  SCOPE "::"  AMPERSAND "&"
    LEFT_PARENTHESIS "("  RIGHT_PARENTHESIS ")"  LEFT_BRACKET "["  RIGHT_BRACKET "]"
    LEFT_BRACE "{"  RIGHT_BRACE "}"
    ASSIGN "="  PLUS_ASSIGN "+="  MINUS_ASSIGN "-="  TIMES_ASSIGN "*="  DIVIDE_ASSIGN "/="  REMAINDER_ASSIGN "%="
    EQUAL "=="  NOT_EQUAL "!="  LESS "<"  LESS_EQUAL "<="  GREATER ">"  GREATER_EQUAL ">="
    PLUS "+"  MINUS "-"  TIMES "*"  DIVIDE "/"  REMAINDER "%"  INCREMENT "++"  DECREMENT "--"
    AND "&&"  OR "||"  NOT "!"

%nterm <Declarations> declarations declaration members member definition
%nterm <ast::Function*> function heading
%nterm <ast::TypeName> type
%nterm <Variables> variables local declarators parameters parameter_list
%nterm <ast::Variable*> declarator variable parameter
%nterm <const Token*> base function_name
%nterm <ast::Block*> block
%nterm <Statements> statements
%nterm <ast::Stmt*> statement last_statement simple_statement for_start
%nterm <ast::Expr*> condition optional_expression expression operand
%nterm <ast::NameRef*> reference name
%nterm <Arguments> arguments argument_list

%precedence THEN
%precedence "else"

%right "=" "+=" "-=" "*=" "/=" "%="
%left "||"
%left "&&"
%nonassoc "==" "!=" "<" "<=" ">" ">="
%left "+" "-"
%left "*" "/" "%"
%precedence PREFIX

%%

program
    : declarations                                  { b.unit($1); }

declarations
    : %empty                                        { $$ = {}; }
    | declarations declaration                      { $$ = b.appendAll($1, $2); }

declaration
    : definition                                    { $$ = $1; }
    | "class" NAME base "{" members "}"             { $$ = b.list<Decl*>(b.classOf(@$, $2, $3, $5)); }
    | "main" parameters block                       { $$ = b.list<Decl*>(b.withBody(b.mainWithoutType($1, $2), {{}, $3})); }
    | NAME parameters block           /* mistake */ { $$ = b.list<Decl*>(b.constructor($1, $2, $3)); }
    | ";"                                           { $$ = {}; }
    | error ";"                                     { $$ = {}; b.skipped(@$); }
    | error block                                   { $$ = {}; b.skipped(@$); }

definition
    : variables ";"                                 { $$ = b.appendAll({}, $1); }
    | function                                      { $$ = b.list<Decl*>($1); }
    | "static" definition             /* mistake */ { $$ = b.misplacedStatic(@1, $2); }

base
    : %empty                                        { $$ = nullptr; }
    | "extends" NAME                                { $$ = $2; }

members
    : %empty                                        { $$ = {}; }
    | members member                                { $$ = b.appendAll($1, $2); }
    | members "private" member                      { $$ = b.appendAll($1, b.withAccess(Access::Private, $3)); }
    | members "public" member                       { $$ = b.appendAll($1, b.withAccess(Access::Public, $3)); }
    | members ";"                                   { $$ = $1; }
    | members error ";"                             { $$ = $1; b.skipped(@2); }
    | members error block                           { $$ = $1; b.skipped(@2); }

member
    : definition                                    { $$ = $1; }
    | NAME parameters block                         { $$ = b.list<Decl*>(b.constructor($1, $2, $3)); }
    | NAME ";"                        /* mistake */ { $$ = b.list<Decl*>(b.untyped($1)); }

type
    : "integer"                                     { $$ = b.basic(@1, integerType); }
    | "float"                                       { $$ = b.basic(@1, realType); }
    | "boolean"                                     { $$ = b.basic(@1, booleanType); }
    | "char"                                        { $$ = b.basic(@1, charType); }
    | "void"                                        { $$ = b.basic(@1, voidType); }
    | NAME                                          { $$ = b.named($1); }

variables
    : type declarators                              { $$ = b.typed($1, $2); }

local
    : variables                                     { $$ = $1; }
    | "static" type declarators                     { $$ = b.typed($2, $3, Storage::Static); }

declarators
    : declarator                                    { $$ = b.list($1); }
    | declarators "," declarator                    { $$ = b.append($1, $3); }

declarator
    : variable                                      { $$ = $1; }
    | variable "=" expression                       { $$ = b.initialised($1, $3); }

variable
    : NAME                                          { $$ = b.variable($1); }
    | NAME "[" optional_expression "]"              { $$ = b.array(@$, $1, $3); }

function
    : heading block                                 { $$ = b.withBody($1, {{}, $2}); }
    | heading ";"                                   { $$ = $1; }

heading
    : type function_name parameters                 { $$ = b.heading($1, $2, $3); }

function_name
    : NAME                                          { $$ = $1; }
    | "main"                                        { $$ = $1; }

parameters
    : "(" ")"                                       { $$ = {}; }
    | "(" parameter_list ")"                        { $$ = $2; }

parameter_list
    : parameter                                     { $$ = b.list($1); }
    | parameter_list "," parameter                  { $$ = b.append($1, $3); }

parameter
    : type variable                                 { $$ = b.parameter($1, Mode::Value, $2); }
    | type "&" variable                             { $$ = b.parameter($1, Mode::Reference, $3); }
    | NAME                            /* mistake */ { $$ = b.untyped($1); }

block
    : "{" statements "}"                            { $$ = b.block(@$, $2); }
    | "{" statements last_statement "}"             { $$ = b.block(@$, b.lastWithoutSemicolon($2, $3)); }
    | "{" statements error "}"                      { $$ = b.block(@$, b.append($2, b.skipped(@3))); }

statements
    : %empty                                        { $$ = {}; }
    | statements statement                          { $$ = b.append($1, $2); }

statement
    : simple_statement ";"                          { $$ = $1; }
    | ";"                                           { $$ = b.empty(@1); }
    | block                                         { $$ = $1; }
    | "if" condition statement %prec THEN           { $$ = b.ifElse(@$, $2, $3, nullptr); }
    | "if" condition statement "else" statement     { $$ = b.ifElse(@$, $2, $3, $5); }
    | "while" condition statement                   { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | "for" "(" for_start ";" optional_expression ";" optional_expression ")" statement
                                                    { $$ = b.loop(@$, $3, $5, $7, $9); }
    | NAME ":" statement                            { $$ = b.labelled($1, $3); }
    | error ";"                                     { $$ = b.skipped(@$); }
    | error block                                   { $$ = b.skipped(@$); }

// A statement without its final ";", which is tolerated before "}".
last_statement
    : simple_statement                              { $$ = $1; }
    | "if" condition last_statement                 { $$ = b.ifElse(@$, $2, $3, nullptr); }
    | "if" condition statement "else" last_statement
                                                    { $$ = b.ifElse(@$, $2, $3, $5); }
    | "while" condition last_statement              { $$ = b.loop(@$, nullptr, $2, nullptr, $3); }
    | "for" "(" for_start ";" optional_expression ";" optional_expression ")" last_statement
                                                    { $$ = b.loop(@$, $3, $5, $7, $9); }
    | NAME ":" last_statement                       { $$ = b.labelled($1, $3); }

simple_statement
    : expression                                    { $$ = b.evaluate($1); }
    | local                                         { $$ = b.declare(@$, $1); }
    | "goto" NAME                                   { $$ = b.goTo(@$, $2); }
    | "break"                                       { $$ = b.leave(@$, Leave::How::Break); }
    | "continue"                                    { $$ = b.leave(@$, Leave::How::Continue); }
    | "return" optional_expression                  { $$ = b.returning(@$, $2); }

for_start
    : %empty                                        { $$ = nullptr; }
    | expression                                    { $$ = b.evaluate($1); }
    | local                                         { $$ = b.declare(@$, $1); }

condition
    : "(" expression ")"                            { $$ = $2; }
    | "(" error ")"                                 { $$ = b.skippedExpression(@$); }

optional_expression
    : %empty                                        { $$ = nullptr; }
    | expression                                    { $$ = $1; }

expression
    : operand                                       { $$ = $1; }
    | "+" expression %prec PREFIX                   { $$ = b.unary(Operator::Add, @1, $2); }
    | "-" expression %prec PREFIX                   { $$ = b.unary(Operator::Subtract, @1, $2); }
    | "!" expression %prec PREFIX                   { $$ = b.unary(Operator::Not, @1, $2); }
    | "++" expression %prec PREFIX                  { $$ = b.increment(@$, Operator::Add, @1, $2); }
    | "--" expression %prec PREFIX                  { $$ = b.increment(@$, Operator::Subtract, @1, $2); }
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
    | expression "=" expression                     { $$ = b.assign($1, Operator::None, @2, $3); }
    | expression "+=" expression                    { $$ = b.assign($1, Operator::Add, @2, $3); }
    | expression "-=" expression                    { $$ = b.assign($1, Operator::Subtract, @2, $3); }
    | expression "*=" expression                    { $$ = b.assign($1, Operator::Multiply, @2, $3); }
    | expression "/=" expression                    { $$ = b.assign($1, Operator::Divide, @2, $3); }
    | expression "%=" expression                    { $$ = b.assign($1, Operator::Remainder, @2, $3); }

operand
    : WHOLE_NUMBER                                  { $$ = b.literal($1, integerType); }
    | REAL_NUMBER                                   { $$ = b.literal($1, realType); }
    | CHARACTER                                     { $$ = b.literal($1, charType); }
    | STRING                                        { $$ = b.string($1); }
    | "true"                                        { $$ = b.truth(@1, true); }
    | "false"                                       { $$ = b.truth(@1, false); }
    | "(" expression ")"                            { $$ = b.parenthesised(@$, $2); }
    | reference                                     { $$ = $1; }
    | reference arguments                           { $$ = b.call(@$, $1, $2); }
    | "new" NAME arguments                          { $$ = b.newObject(@$, $2, $3); }
    | operand "[" expression "]"                    { $$ = b.index(@$, $1, $3); }
    | operand "++"                                  { $$ = b.increment(@$, Operator::Add, @2, $1); }
    | operand "--"                                  { $$ = b.increment(@$, Operator::Subtract, @2, $1); }

reference
    : name                                          { $$ = $1; }
    | operand "." name                              { $$ = b.member($1, $3); }

name
    : function_name                                 { $$ = b.name($1); }
    | NAME "::" NAME                                { $$ = b.qualified($1, $3); }

arguments
    : "(" ")"                                       { $$ = {}; }
    | "(" argument_list ")"                         { $$ = $2; }

argument_list
    : expression                                    { $$ = b.list(Argument{$1}); }
    | argument_list "," expression                  { $$ = b.append($1, {$3}); }

%%

namespace floorc::languages::floor2009 {

void Parser::report_syntax_error(const context& where) const { tokens.fail(expectedKinds<Parser>(where)); }
void Parser::error(const Range&, const std::string& message) { internalError(message); }

constexpr Pair pairs[] = {{"(", ")"}, {"[", "]"}, {"{", "}"}};

constexpr Summary summaries[] = {
    {"while", "a statement"},
    {"class", "a variable, a function or a class"},
    {"public", "a member of the class"},
    {"new", "an expression"},
    {"integer", "a type"},
};

constexpr Hint hints[] = {
    {"< <= > >= == !=", "&&", "comparisons do not chain, so join two of them with '&&'"},
    {"else", "while", "no 'if' ends just before it, and an 'if' with several statements needs '{' and '}'"},
    {"if while for return", "class", "statements go inside a function"},
    {"class", "while", "a class is defined outside any function"},
    {"public private", "while", "only the members of a class have it"},
    {"&", "new", "a call does not mark an argument that is passed by reference"},
    {"&", "&&"},
    {"{", "new", "an array has no list of values, so assign its elements one by one"},
    {":", "extends", "a class names its base with 'extends'"},
    {":", "integer", "'public' or 'private' goes before each member, without a ':'"},
    {"integer float boolean char", "new", "there are no casts, and an argument is written without its type"},
    {"[", "a name", "the brackets of an array go after its name", "integer float boolean char"},
    {"*", "a name", "there are no pointers; '&' before a parameter's name passes it by reference", "integer float char"},
    {")", "a name", "a function without parameters has nothing between its brackets", "void"},
    {"= += -= ++ -- . [", "main", "statements go inside a function"},
    {"an integer a string a character", "integer", "statements go inside a function", "("},
    {"(", "=", "a function is not defined inside another, so a '}' may be missing above; and objects are made with 'new'"},
};

extern constinit const Grammar grammar = grammarOf<Parser>(scan, {pairs, summaries, hints, "{"});

} // namespace floorc::languages::floor2009
