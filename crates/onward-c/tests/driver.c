/* Runs one of the cases: `driver WAY FORMAT FILE`. The parser and the lexer of the case are included.
 *
 * WAY is how the tokens reach Onward: `push` runs the lexer again and counts its offsets in YY_USER_ACTION,
 * `record` takes them during the parse, and `callback` hands over the lexer itself. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <onward.h>

extern const unsigned char onward_tables[];
extern const size_t onward_tables_size;

static onward_check *check;
static const char *format, *path;
static size_t start, end;
static int recorded_yylex(void);
void include(const char *name);
int end_include(void);

static void yyerror(const char *message) { (void)message; }

#define yylex recorded_yylex
#include "parser.c"
#undef yylex
#define YY_USER_ACTION start = end; end += yyleng;
#define ECHO
#include "lexer.c"

static char *read_file(const char *name, size_t *size) {
    static char texts[4][4096];
    static int used;
    FILE *file = fopen(name, "rb");
    *size = fread(texts[used], 1, sizeof texts[0], file);
    fclose(file);
    return texts[used++];
}

static YY_BUFFER_STATE outer;

void include(const char *name) {
    size_t size;
    const char *text = read_file(name, &size);
    onward_check_enter(check, name, text, size, NULL);
    outer = YY_CURRENT_BUFFER;
    yy_scan_bytes(text, size);
}

int end_include(void) {
    if (!outer) return 0;
    onward_check_leave(check, NULL);
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_switch_to_buffer(outer);
    outer = NULL;
    return 1;
}

static int recorded_yylex(void) {
    int token = yylex();
    return onward_check_record(check, token, ONWARD_FLEX_START, ONWARD_FLEX_END(yy_c_buf_p));
}

static void lex(void *nothing, const char *text, size_t size, onward_check *tokens) {
    int token;
    yylex_destroy();
    /* An action that calls `input` at the end of the text makes flex read on from this file. */
    yy_scan_bytes(text, size)->yy_input_file = nothing;
    while ((token = yylex()) > 0) onward_check_push(tokens, token, ONWARD_FLEX_START, ONWARD_FLEX_END(yy_c_buf_p), NULL);
}

/* It also runs if the lexer calls `exit`. */
static void report(void) {
    onward_problem problem;
    const char *shown;
    size_t count;
    int failed = onward_check_finish(check, &count, &problem) || onward_check_render(check, format, path, false, &shown, &problem);
    fputs(failed ? problem.message : shown, stdout);
    onward_check_free(check);
    yylex_destroy();
}

int main(int count, char **arguments) {
    onward_grammar *grammar;
    size_t size;
    int token;
    const char *way = arguments[1], *text = read_file(path = arguments[count - 1], &size);

    format = arguments[2];
    onward_grammar_load(onward_tables, onward_tables_size, &grammar, NULL);
    onward_check_new(grammar, text, size, ONWARD_TOKEN_NUMBERS, &check, NULL);
    onward_grammar_free(grammar);
    atexit(report);
    yy_scan_bytes(text, size);
    if (!strcmp(way, "callback")) {
        onward_check_lexer(check, lex, fopen("/dev/null", "r"), NULL);
    } else if (!strcmp(way, "record")) {
        yyparse();
        while (!onward_check_has_ended(check)) recorded_yylex();
    } else {
        while ((token = yylex()) > 0)
            if (onward_check_push(check, token, start, end, NULL)) puts("a token is refused");
    }
    return 0;
}
