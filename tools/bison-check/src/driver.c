/* Runs a bison parser on each line of standard input, one character a token.
   Prints "ok", or the number of the token at which the parser first called yyerror. */

#include <setjmp.h>
#include <stdio.h>

int yyparse(void);
int yylex(void);
void yyerror(const char *message);

extern int yychar;
enum { NO_LOOKAHEAD = -2 };

static char line[4096];
static int last_read;
static jmp_buf first_error;

int yylex(void) {
    if (last_read < 0 || line[last_read] != '\n') {
        last_read++;
    }
    return line[last_read] == '\n' ? 0 : line[last_read];
}

void yyerror(const char *message) {
    (void)message;
    /* A state with no action at all fails before it reads the token that it fails on. */
    if (yychar == NO_LOOKAHEAD) {
        yylex();
    }
    longjmp(first_error, 1);
}

int main(void) {
    while (fgets(line, sizeof line, stdin)) {
        last_read = -1;
        if (setjmp(first_error)) {
            printf("%d\n", last_read);
        } else {
            puts(yyparse() == 0 ? "ok" : "aborted");
        }
    }
    return 0;
}
