/* PostgreSQL's parser for the harness, with just enough of a server round it: memory that is never
 * freed, one byte a character, and errors that jump back. */

#include "postgres.h"

#include "mb/pg_wchar.h"
#include "nodes/nodes.h"
#include "parser/parser.h"

#include "harness.h"

void report_all_errors(const char *text);

sigjmp_buf *PG_exception_stack;
ErrorContextCallback *error_context_stack;
MemoryContext CurrentMemoryContext;

static enum verdict verdict;
static size_t first;
static bool is_first;

enum verdict own_parse(const char *text, size_t *offset) {
    sigjmp_buf back;
    verdict = ACCEPTED;
    PG_exception_stack = &back;
    if (sigsetjmp(back, 0) == 0)
        raw_parser(text, RAW_PARSE_DEFAULT);
    *offset = first;
    return verdict;
}

void call_added_lines(const char *text) { report_all_errors(text); }

bool errstart(int level, const char *domain) {
    is_first = level >= ERROR && verdict == ACCEPTED;
    if (is_first)
        verdict = OTHER_ERROR;
    return level >= ERROR;
}

int errmsg(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    if (is_first && !strncmp(format, "%s at ", 6) && !strcmp(va_arg(arguments, const char *), "syntax error"))
        verdict = SYNTAX_ERROR;
    va_end(arguments);
    return 0;
}

int errposition(int position) {
    if (is_first)
        first = (size_t)position - 1;
    return 0;
}

bool errstart_cold(int level, const char *domain) { return errstart(level, domain); }
void pg_re_throw(void) { siglongjmp(*PG_exception_stack, 1); }
void errfinish(const char *file, int line, const char *function) { pg_re_throw(); }
int errcode(int code) { return 0; }
int geterrcode(void) { return 0; }
int errmsg_internal(const char *format, ...) { return 0; }
int errdetail(const char *format, ...) { return 0; }
int errhint(const char *format, ...) { return 0; }
void check_stack_depth(void) {}

/* The grammar's actions call these for the tree, which nothing here reads. */
char *NameListToString(void *names) { return ""; }
void *copyObjectImpl(const void *node) { return (void *)node; }
int32 defGetInt32(void *element) { return 1; }

void *palloc(Size size) { return calloc(1, size); }
void *palloc0(Size size) { return calloc(1, size); }
void *MemoryContextAlloc(MemoryContext context, Size size) { return calloc(1, size); }
void *MemoryContextAllocZero(MemoryContext context, Size size) { return calloc(1, size); }
void *MemoryContextAllocZeroAligned(MemoryContext context, Size size) { return calloc(1, size); }
void *repalloc(void *old, Size size) { return realloc(old, size); }
void pfree(void *old) { free(old); }
char *pstrdup(const char *text) { return strdup(text); }

int pg_mblen(const char *text) { return 1; }
int pg_mbstrlen_with_len(const char *text, int length) { return length; }
int pg_mbcliplen(const char *text, int length, int limit) { return Min(length, limit); }
int pg_database_encoding_max_length(void) { return 1; }
int pg_get_client_encoding(void) { return PG_SQL_ASCII; }
int GetDatabaseEncoding(void) { return PG_SQL_ASCII; }
bool pg_verifymbstr(const char *text, int length, bool is_quiet) { return true; }
void pg_unicode_to_server(pg_wchar c, unsigned char *text) { strcpy((char *)text, "?"); }
