/* What the harness needs of a project that has Onward built in. */

#include <stddef.h>

enum verdict { ACCEPTED, SYNTAX_ERROR, OTHER_ERROR };

/* Runs the project's own parser. For a syntax error it sets the offset of the first. */
enum verdict own_parse(const char *text, size_t *offset);

/* Calls the lines that were added to the project. */
void call_added_lines(const char *text);
