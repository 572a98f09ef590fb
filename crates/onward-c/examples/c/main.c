/* Checks the program that is given as the argument. */

#include <stdio.h>
#include <string.h>

#include <onward.h>

#include "parser.h"

#include "lexer.h"

extern const unsigned char onward_tables[];
extern const size_t onward_tables_size;

/* Prints every syntax error, and returns how many there are. This is all that Onward needs. */
static size_t report_all(const char *path, const char *text, size_t size) {
    onward_grammar *grammar = NULL;
    onward_check *check = NULL;
    onward_problem problem;
    yyscan_t scanner;
    YYSTYPE value;
    YYLTYPE span;
    const char *shown;
    size_t count = 0;
    int token;

    int failed = onward_grammar_load(onward_tables, onward_tables_size, &grammar, &problem)
        || onward_check_new(grammar, text, size, ONWARD_TOKEN_NUMBERS, &check, &problem);
    yylex_init_extra(0, &scanner);
    yy_scan_bytes(text, (int)size, scanner);
    while (!failed && (token = yylex(&value, &span, scanner)) > 0)
        failed = onward_check_push(check, token, span.start, span.end, &problem) != ONWARD_OK;
    yylex_destroy(scanner);
    failed = failed || onward_check_finish(check, &count, &problem)
        || onward_check_render(check, "full", path, false, &shown, &problem);
    fputs(failed ? problem.message : shown, stderr);
    onward_check_free(check);
    onward_grammar_free(grammar);
    return count;
}

static char own_message[200];

void yyerror(YYLTYPE *span, void *scanner, const char *message) {
    (void)scanner;
    snprintf(own_message, sizeof own_message, "byte %zu: %s", span->start, message);
}

int main(int count, char **arguments) {
    const char *text = count > 1 ? arguments[1] : "";
    yyscan_t scanner;
    int failed;

    yylex_init_extra(0, &scanner);
    yy_scan_string(text, scanner);
    failed = yyparse(scanner);
    yylex_destroy(scanner);
    /* If the syntax is right, an action has failed, and its message stands. */
    if (failed && report_all("input", text, strlen(text)) == 0)
        fprintf(stderr, "%s\n", own_message);
    return failed;
}
