/* Holds Onward to a project's own parser: on the inputs from standard input, each ended by a NUL, and
 * on one edit of some. The linker's --wrap shows it what the added lines push and find. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <onward.h>

#include "harness.h"

#define MAX_TOKENS 2000

static struct run {
    int kinds[MAX_TOKENS];
    size_t starts[MAX_TOKENS + 1], tokens, reports, first;
    bool is_finished, is_at_end;
} run;

onward_status __real_onward_check_push(onward_check *, int, size_t, size_t, onward_problem *);
onward_status __real_onward_check_finish(onward_check *, size_t *, onward_problem *);

onward_status __wrap_onward_check_push(onward_check *check, int kind, size_t start, size_t end, onward_problem *problem) {
    if (run.tokens < MAX_TOKENS) {
        run.kinds[run.tokens] = kind;
        run.starts[run.tokens++] = start;
    }
    return __real_onward_check_push(check, kind, start, end, problem);
}

onward_status __wrap_onward_check_finish(onward_check *check, size_t *count, onward_problem *problem) {
    const onward_status status = __real_onward_check_finish(check, count, problem);
    const onward_error *error;
    run.is_finished = status == ONWARD_OK;
    run.reports = *count;
    if (onward_check_error(check, 0, &error, NULL) == ONWARD_OK) {
        run.first = error->token_start;
        run.is_at_end = !strcmp(error->code, "unexpected-end");
    }
    return status;
}

static size_t below(size_t bound) {
    static uint64_t seed = 1;
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    return (size_t)(seed >> 33) % bound;
}

static enum verdict check(const char *text, size_t *offset) {
    run = (struct run){0};
    const enum verdict verdict = own_parse(text, offset);
    if (verdict == ACCEPTED)
        call_added_lines(text);
    run.starts[run.tokens] = strlen(text);
    return verdict;
}

/* Deletes a token, or puts another of the text's before it or in its place. */
static char *edited(const char *text, const struct run *valid) {
    const size_t kind = below(3), at = below(valid->tokens), other = below(valid->tokens), *starts = valid->starts;
    const int new_length = kind == 0 ? 0 : (int)(starts[other + 1] - starts[other]);
    char *result = malloc(2 * strlen(text) + 3);
    sprintf(result, "%.*s %.*s %s", (int)starts[at], text, new_length, text + starts[other], text + starts[at + (kind != 1)]);
    return result;
}

/* A lexer with state may have made more of the edit. */
static bool differ_by_one_token(const struct run *a, const struct run *b) {
    size_t head = 0, a_end = a->tokens, b_end = b->tokens;
    while (head < a_end && head < b_end && a->kinds[head] == b->kinds[head])
        head++;
    while (head < a_end && head < b_end && a->kinds[a_end - 1] == b->kinds[b_end - 1])
        a_end--, b_end--;
    return a_end - head <= 1 && b_end - head <= 1;
}

int main(int count, char **arguments) {
    const size_t wanted = count > 1 ? strtoul(arguments[1], NULL, 10) : 500;
    size_t size = 0, offset, accepted = 0, alarms = 0, kept = 0;
    char *line = NULL, **texts = NULL;
    while (getdelim(&line, &size, 0, stdin) > 0) {
        if (check(line, &offset) != ACCEPTED || run.tokens == 0)
            continue;
        accepted++;
        if (!run.is_finished || run.reports > 0)
            alarms++, printf("false alarm: %s\n", line);
        if (run.tokens >= 5 && run.tokens < MAX_TOKENS / 2) {
            texts = realloc(texts, ++kept * sizeof *texts);
            texts[kept - 1] = strdup(line);
        }
    }
    printf("Inputs that its parser accepts: %zu, and with a report: %zu\n", accepted, alarms);

    size_t broken = 0, misplaced = 0, single = 0, extra = 0, extra_by_state = 0, unlexed = 0;
    while (kept > 0 && broken < wanted) {
        const char *text = texts[below(kept)];
        check(text, &offset);
        const struct run valid = run;
        char *wrong = edited(text, &valid);
        if (check(wrong, &offset) == SYNTAX_ERROR && (unlexed += !run.is_finished, run.is_finished)) {
            const bool is_single = differ_by_one_token(&valid, &run);
            /* Parsers differ in where they put the end of input. */
            const bool agrees = run.is_at_end ? run.tokens == 0 || offset >= run.starts[run.tokens - 1] : offset == run.first;
            broken++, single += is_single;
            *(is_single ? &extra : &extra_by_state) += run.reports > 1;
            if (run.reports == 0 || !agrees)
                misplaced++, printf("misplaced, at %zu for %zu: %s\n", run.first, offset, wrong);
        }
        free(wrong);
    }
    printf("Edits that give a syntax error: %zu, and with the first report elsewhere: %zu\n", broken, misplaced);
    printf("  that change one token: %zu, and with more than one report: %zu\n", single, extra);
    printf("  that change more, by the lexer's state: %zu, and with more than one report: %zu\n", broken - single, extra_by_state);
    printf("Further edits on which the lexer gives up: %zu\n", unlexed);
    return accepted == 0 || alarms > 0 || misplaced > 0 || extra > 0;
}
