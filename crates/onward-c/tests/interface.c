/* Each way of misusing the library gives its status, and threads can share a grammar. It runs on the
 * tables of examples/c. */

#include <assert.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include <onward.h>

#include "parser.h"

extern const unsigned char onward_tables[];
extern const size_t onward_tables_size;

static onward_problem problem;

#define FAILS(call, status, words) assert((call) == (status) && strstr(problem.message, words))

static void bad_images(void) {
    onward_grammar *grammar = NULL;
    const size_t size = onward_tables_size;
    unsigned char *copy = memcpy(malloc(size), onward_tables, size);

    FAILS(onward_grammar_load(NULL, 1, &grammar, &problem), ONWARD_NULL_POINTER, "`image`");
    FAILS(onward_grammar_load(copy, size, NULL, &problem), ONWARD_NULL_POINTER, "`grammar`");
    FAILS(onward_grammar_load(copy + 1, size - 1, &grammar, &problem), ONWARD_BAD_IMAGE, "no table image");
    FAILS(onward_grammar_load(copy, size - 1, &grammar, &problem), ONWARD_BAD_IMAGE, "damaged");
    copy[8] = 9;
    FAILS(onward_grammar_load(copy, size, &grammar, &problem), ONWARD_BAD_IMAGE, "version 9");
    assert(onward_grammar_load(copy, 0, &grammar, NULL) == ONWARD_BAD_IMAGE && !grammar);
    free(copy);
}

static void bad_calls(const onward_grammar *grammar) {
    const int many[8] = {NAME};
    const onward_error *error;
    onward_check *check;
    const char *shown;
    size_t count;

    FAILS(onward_check_new(NULL, "", 0, 0, &check, &problem), ONWARD_NULL_POINTER, "`grammar`");
    FAILS(onward_check_new(grammar, "", 0, 7, &check, &problem), ONWARD_BAD_CALL, "numbering");
    FAILS(onward_check_push(NULL, NAME, 0, 1, &problem), ONWARD_NULL_POINTER, "`check`");
    assert(!onward_check_new(grammar, "a =\r\n\xE9 ;", 8, ONWARD_TOKEN_NUMBERS, &check, NULL));
    assert(onward_check_offset(check, 2, 3) == 7 && onward_check_offset(check, 9, 9) == 8);
    assert(!onward_check_push(check, NAME, 0, 1, NULL) && !onward_check_push(check, '=', 2, 3, NULL));
    FAILS(onward_check_push(check, 9999, 5, 6, &problem), ONWARD_UNKNOWN_TOKEN, "9999");
    FAILS(onward_check_push(check, NAME, 1, 2, &problem), ONWARD_BAD_TOKEN, "the one before");
    FAILS(onward_check_push(check, NAME, 6, 5, &problem), ONWARD_BAD_TOKEN, "before its start");
    FAILS(onward_check_push(check, NAME, 5, 9, &problem), ONWARD_BAD_TOKEN, "beyond");
    FAILS(onward_check_push_readings(check, many, 8, 5, 6, &problem), ONWARD_BAD_TOKEN, "readings");
    FAILS(onward_check_error(check, 0, &error, &problem), ONWARD_BAD_CALL, "finish");
    assert(!onward_check_push_invalid(check, "no accents", 5, 6, NULL));
    assert(!onward_check_push(check, ';', 7, ONWARD_NO_END, NULL));

    assert(!onward_check_finish(check, &count, NULL) && count == 1);
    assert(!onward_check_error(check, 0, &error, NULL) && strstr(error->message, "no accents"));
    assert(error->token_start == 5 && error->token_end == 6 && error->line == 2);
    FAILS(onward_check_error(check, 1, &error, &problem), ONWARD_BAD_CALL, "only 1");
    FAILS(onward_check_push(check, ';', 8, 8, &problem), ONWARD_BAD_CALL, "finished");
    FAILS(onward_check_render(check, "xml", "a", false, &shown, &problem), ONWARD_BAD_CALL, "`xml`");
    assert(!onward_check_render(check, "checkstyle", "a", false, &shown, NULL) && strstr(shown, "</checkstyle>"));
    onward_check_free(check);
    onward_check_free(NULL);
}

static void *find_the_missing_bracket(void *grammar) {
    const int tokens[] = {NAME, '=', '(', NUMBER, ';'};
    for (int round = 0; round < 20; round++) {
        const onward_error *error;
        onward_check *check;
        size_t count;

        assert(!onward_check_new(grammar, "a=(1;", 5, ONWARD_TOKEN_NUMBERS, &check, NULL));
        for (size_t at = 0; at < 5; at++)
            assert(!onward_check_push(check, tokens[at], at, at + 1, NULL));
        assert(!onward_check_finish(check, &count, NULL) && !onward_check_error(check, 0, &error, NULL));
        assert(count == 1 && error->token_start == 4);
        onward_check_free(check);
    }
    return NULL;
}

// The `;` comes too early whatever is done about the `b`, but only kept stacks show that.
static size_t count_with_a_hidden_error(const onward_grammar *grammar, bool forgets) {
    const int tokens[] = {NAME, '=', '(', '(', '(', NUMBER, NAME, ')', ';'};
    onward_check *check;
    size_t count;

    assert(!onward_check_new(grammar, "a=(((1b);", 9, ONWARD_TOKEN_NUMBERS, &check, NULL));
    if (forgets)
        onward_check_forget(check);
    for (size_t at = 0; at < 9; at++)
        assert(!onward_check_push(check, tokens[at], at, at + 1, NULL));
    assert(!onward_check_finish(check, &count, NULL));
    onward_check_free(check);
    return count;
}

int main(void) {
    onward_grammar *grammar;
    pthread_t threads[4];

    bad_images();
    assert(!onward_grammar_load(onward_tables, onward_tables_size, &grammar, NULL));
    bad_calls(grammar);
    assert(count_with_a_hidden_error(grammar, false) == 2 && count_with_a_hidden_error(grammar, true) == 1);
    for (int index = 0; index < 4; index++)
        assert(!pthread_create(&threads[index], NULL, find_the_missing_bracket, grammar));
    for (int index = 0; index < 4; index++)
        assert(!pthread_join(threads[index], NULL));
    onward_grammar_free(grammar);
    onward_grammar_free(NULL);
    return 0;
}
