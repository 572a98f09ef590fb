
#include <onward.h>
extern const unsigned char onward_tables[];
extern const size_t onward_tables_size;

void report_all_errors(struct locfile *file) {
  static onward_grammar *grammar;
  onward_check *check = NULL;
  yyscan_t lexer; YYSTYPE value; YYLTYPE at; int token; size_t count; const char *shown;
  if (!grammar) onward_grammar_load(onward_tables, onward_tables_size, &grammar, NULL);
  onward_check_new(grammar, file->data, file->length, ONWARD_TOKEN_NUMBERS, &check, NULL);
  jq_yylex_init_extra(0, &lexer);
  jq_yy_scan_bytes(file->data, file->length, lexer);
  while ((token = jq_yylex(&value, &at, lexer)) > 0) {
    if (token == IDENT || token == FIELD || token == LITERAL || token == FORMAT || token == QQSTRING_TEXT)
      jv_free(value.literal);
    onward_check_push(check, token == INVALID_CHARACTER ? YYUNDEF : token, at.start, at.end, NULL);
  }
  jq_yylex_destroy(lexer);
  if (!onward_check_finish(check, &count, NULL)
      && !onward_check_render(check, "full", jv_string_value(file->fname), false, &shown, NULL))
    fputs(shown, stderr);
  onward_check_free(check);
}
