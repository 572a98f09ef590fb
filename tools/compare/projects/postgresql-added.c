
#include <onward.h>
extern const unsigned char onward_tables[];
extern const size_t onward_tables_size;

void report_all_errors(const char *str) {
    static onward_grammar *grammar;
    static onward_check *check; /* The lexer may not return, so the next call frees this. */
    base_yy_extra_type extra; YYSTYPE value; YYLTYPE at; int token; size_t count; const char *shown;
    core_yyscan_t lexer = scanner_init(str, &extra.core_yy_extra, &ScanKeywords, ScanKeywordTokens);
    extra.have_lookahead = false;
    if (!grammar) onward_grammar_load(onward_tables, onward_tables_size, &grammar, NULL);
    onward_check_free(check);
    check = NULL;
    onward_check_new(grammar, str, strlen(str), ONWARD_TOKEN_NUMBERS, &check, NULL);
    while ((token = base_yylex(&value, &at, lexer)) > 0)
        onward_check_push(check, token, at, ONWARD_NO_END, NULL);
    scanner_finish(lexer);
    if (!onward_check_finish(check, &count, NULL) && !onward_check_render(check, "full", "query", false, &shown, NULL))
        fputs(shown, stderr);
}
