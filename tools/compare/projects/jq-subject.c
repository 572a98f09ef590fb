/* jq for the harness. */

#include <string.h>

#include "harness.h"

#include "compile.h"
#include "jq_parser.h"

void report_all_errors(struct locfile *file);

static enum verdict verdict;
static size_t first;

/* Every complaint of jq's parser ends here. */
void __wrap_locfile_locate(struct locfile *file, location at, const char *format, ...) {
    (void)file;
    if (verdict == ACCEPTED) {
        verdict = strstr(format, "quoting issues") ? SYNTAX_ERROR : OTHER_ERROR;
        first = (size_t)at.start;
    }
}

enum verdict own_parse(const char *text, size_t *offset) {
    struct locfile *file = locfile_init(NULL, "input", text, (int)strlen(text));
    block program;
    verdict = ACCEPTED;
    jq_parse(file, &program);
    block_free(program);
    locfile_free(file);
    *offset = first;
    return verdict;
}

void call_added_lines(const char *text) {
    struct locfile *file = locfile_init(NULL, "input", text, (int)strlen(text));
    report_all_errors(file);
    locfile_free(file);
}
