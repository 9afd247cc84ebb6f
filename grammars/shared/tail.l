
    /* Every scanner ends with the rules that all languages have, and the loop that runs it. */

[ \t\n\f\v]+    ;
{HARD_SPACE}    lexer.noBreakSpace();
{CHARACTER}     |
.               lexer.stray();

%%

void language::scan(Lexer& lexer) {
    yyscan_t scanner = nullptr;
    if (yylex_init(&scanner) != 0) throw std::bad_alloc();
    const std::unique_ptr<void, int (*)(yyscan_t)> owner(scanner, yylex_destroy);
    yy_scan_bytes(lexer.source().data(), static_cast<int>(lexer.source().size()), scanner);
    while (lexer.add(nextToken(scanner, lexer))) {}
}
