/* Onward: every syntax error in one run, from the tables of a bison parser and its own lexer.
 *
 * Each pointer is null, or valid for what its function does with it. A function that can fail returns
 * a status, and then describes the failure in its last argument, unless that is null. It has changed
 * nothing else. There is no global state: threads may share a grammar, and each has its own check.
 *
 * Written by cbindgen. Do not edit. */

#ifndef ONWARD_H
#define ONWARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* For the end of a token that the lexer does not tell. */
#define ONWARD_NO_END ((size_t)-1)

/* For a flex file whose whole text is in one buffer, as after yy_scan_bytes. Right after yylex, these
 * are the offsets of its token, whatever its actions did with input, unput and yyless. A reentrant
 * scanner needs `struct yyguts_t *yyg = scanner;` in scope, and passes `yyg->yy_c_buf_p` as the cursor. */
#define ONWARD_FLEX_START (YY_CURRENT_BUFFER ? (size_t)(yytext - YY_CURRENT_BUFFER->yy_ch_buf) : ONWARD_NO_END)
#define ONWARD_FLEX_END(cursor) (YY_CURRENT_BUFFER ? (size_t)((cursor) - YY_CURRENT_BUFFER->yy_ch_buf) : ONWARD_NO_END)

// How a call ended. Later versions may add to these.
typedef enum onward_status {
  // It did its work.
  ONWARD_OK = 0,
  // A pointer that must not be null is.
  ONWARD_NULL_POINTER = 1,
  // The bytes are no table image, a damaged one or a newer one.
  ONWARD_BAD_IMAGE = 2,
  // The grammar has no token of that number.
  ONWARD_UNKNOWN_TOKEN = 3,
  // A token's offsets are out of order or beyond the text, or it has more than seven readings.
  ONWARD_BAD_TOKEN = 4,
  // Another argument is out of range, or the call came at the wrong time.
  ONWARD_BAD_CALL = 5,
  // A fault in Onward. Free the check, and show your parser's own message.
  ONWARD_INTERNAL_ERROR = 6,
} onward_status;

// Which of bison's numbers a lexer gives.
typedef enum onward_numbering {
  // What `yylex` returns: a character, or a number from 258 on.
  ONWARD_TOKEN_NUMBERS = 0,
  // What it returns with `api.token.raw`, and what `symbol_type::kind` does.
  ONWARD_SYMBOL_NUMBERS = 1,
} onward_numbering;

// One text, its tokens, and in the end its errors.
typedef struct onward_check onward_check;

// A grammar's tables. Any number of checks may use it at once.
typedef struct onward_grammar onward_grammar;

// Why a call failed.
typedef struct onward_problem {
  // One line of UTF-8, with a NUL after it.
  char message[256];
} onward_problem;

// Pushes the tokens of `text` to `tokens`, which is good for nothing else and only during the call. The text
// is UTF-8, with a NUL after its `size` bytes.
typedef void (*onward_lex)(void *context, const char *text, size_t size, struct onward_check *tokens);

// Text to put in place of some bytes.
typedef struct onward_edit {
  // The first of them.
  size_t start;
  // The one after the last.
  size_t end;
  // UTF-8.
  const char *text;
} onward_edit;

// One mistake. Offsets count the bytes of the text, and the pointers live as long as the check.
typedef struct onward_error {
  // Its kind, such as "syntax" or "unexpected-end".
  const char *code;
  // One line for people.
  const char *message;
  // The line of the place to edit, from 1.
  size_t line;
  // Its column, from 1, in characters.
  size_t column;
  // Where that place starts.
  size_t start;
  // Where it ends.
  size_t end;
  // Where the offending token starts: the one at which your parser would stop.
  size_t token_start;
  // Where it ends.
  size_t token_end;
  // What to do, if a fix is sure or likely. Otherwise it is null, and there are no edits.
  const char *help;
  // The edits of that fix, in order.
  const struct onward_edit *edits;
  // How many they are.
  size_t edit_count;
  // Whether a program may apply them unasked.
  bool is_sure;
  // The included file that it lies in, or the file that a `#line` marker names. Otherwise it is null.
  const char *path;
} onward_error;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Checks and loads what `onward tables` wrote. The bytes are not needed afterwards.
enum onward_status onward_grammar_load(const uint8_t *image,
                                       size_t size,
                                       struct onward_grammar **grammar,
                                       struct onward_problem *problem);

// Frees a grammar, unless it is null. Its checks may go on.
void onward_grammar_free(struct onward_grammar *grammar);

// Starts a check of `text`, which is copied. `numbering` is an `onward_numbering`.
enum onward_status onward_check_new(const struct onward_grammar *grammar,
                                    const char *text,
                                    size_t size,
                                    int numbering,
                                    struct onward_check **check,
                                    struct onward_problem *problem);

// Frees a check with all that it has handed out, unless it is null.
void onward_check_free(struct onward_check *check);

// Adds the next token, which lies from the byte `start` up to `end`, or to `ONWARD_NO_END`. It may
// have no width. `YYUNDEF`, `YYerror` and a character that the grammar lacks are lexical errors. The
// end of input need not be pushed. Tokens in a row may have the same bytes, as those of a macro do.
enum onward_status onward_check_push(struct onward_check *check,
                                     int token,
                                     size_t start,
                                     size_t end,
                                     struct onward_problem *problem);

// Adds a token that may be any of up to seven, such as a name that may be a type.
enum onward_status onward_check_push_readings(struct onward_check *check,
                                              const int *tokens,
                                              size_t count,
                                              size_t start,
                                              size_t end,
                                              struct onward_problem *problem);

// Adds text that is no token. `message` says why, unless it is null.
enum onward_status onward_check_push_invalid(struct onward_check *check,
                                             const char *message,
                                             size_t start,
                                             size_t end,
                                             struct onward_problem *problem);

// Adds a token while your parser reads it, and returns `token`, so that it can wrap `yylex`. Give it the
// end of input too. If it fails, `onward_check_finish` says why. With a null `check` it only returns.
int onward_check_record(struct onward_check *check, int token, size_t start, size_t end);

// Whether the last token was the end of input, or `check` is null. After a parse has failed, call your
// wrapped `yylex` until this holds.
bool onward_check_has_ended(const struct onward_check *check);

// Says that the next tokens come from an included file, until `onward_check_leave`. Their offsets count
// the bytes of its `text`, which is copied. `path` is what errors call it.
enum onward_status onward_check_enter(struct onward_check *check,
                                      const char *path,
                                      const char *text,
                                      size_t size,
                                      struct onward_problem *problem);

// Goes back to the text that included the current one.
enum onward_status onward_check_leave(struct onward_check *check, struct onward_problem *problem);

// Gives a lexer that can read any text, in place of pushed tokens. `onward_check_finish` calls it with
// `context` on the whole text, and then many times on short ones, so it should print nothing. Advice can then
// close strings, check its fixes and spell keywords. It is not used once a file has been entered.
enum onward_status onward_check_lexer(struct onward_check *check,
                                      onward_lex lex,
                                      void *context,
                                      struct onward_problem *problem);

// The offset for a lexer that knows only lines and columns. Both count from 1, and a column is a
// byte. One past the end of its line stands for that end. With a null `check` it is 0.
size_t onward_check_offset(const struct onward_check *check, size_t line, size_t column);

// Makes the check forget all that it has read at each error, which leaves some later errors hidden.
// Call it before `onward_check_finish`. With a null `check` it does nothing.
void onward_check_forget(struct onward_check *check);

// Ends the input, finds the errors, and tells how many they are. If there are none though your
// parser failed, one of its actions did: show that message.
enum onward_status onward_check_finish(struct onward_check *check,
                                       size_t *count,
                                       struct onward_problem *problem);

// One error of a finished check, counted from 0. Later versions may add fields at its end, so use
// it only through this pointer.
enum onward_status onward_check_error(const struct onward_check *check,
                                      size_t index,
                                      const struct onward_error **error,
                                      struct onward_problem *problem);

// The errors of a finished check as text, which lives as long as the check. `format` is "full",
// "concise", "json", "github", "sarif" or "checkstyle". `path` is what to call the input.
enum onward_status onward_check_render(struct onward_check *check,
                                       const char *format,
                                       const char *path,
                                       bool color,
                                       const char **rendered,
                                       struct onward_problem *problem);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* ONWARD_H */
