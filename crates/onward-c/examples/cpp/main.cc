// Checks the program that is given as the argument, and reads the errors as values.

#include <cctype>
#include <iostream>
#include <map>
#include <memory>
#include <set>
#include <string>

#include <onward.h>

#include "parser.hh"

extern "C" const unsigned char onward_tables[];
extern "C" const size_t onward_tables_size;

using Token = yy::parser::token;

// A lexer that tells only where a token starts, and that knows the types declared so far.
class Lexer {
  public:
    explicit Lexer(const std::string &text) : text(text) {}

    size_t start = 0;

    int next() {
        static const std::map<std::string, int> fixed{
            {"type", Token::TOKEN_TYPE}, {"var", Token::TOKEN_VAR},     {"=", Token::TOKEN_ASSIGN},
            {":", Token::TOKEN_COLON},   {";", Token::TOKEN_SEMICOLON}, {",", Token::TOKEN_COMMA},
            {"(", Token::TOKEN_OPEN},    {")", Token::TOKEN_CLOSE},
        };
        start = text.find_first_not_of(" \t\r\n", end);
        if (start == std::string::npos)
            return Token::TOKEN_YYEOF;
        end = start + 1;
        while (is_letter(start) && is_letter(end))
            end++;
        const std::string word = text.substr(start, end - start);
        if (fixed.count(word))
            return last = fixed.at(word);
        if (!is_letter(start))
            return last = Token::TOKEN_YYUNDEF;
        const bool is_type = types.count(word) > 0;
        if (last == Token::TOKEN_TYPE)
            types.insert(word);
        return last = is_type ? Token::TOKEN_TYPE_NAME : Token::TOKEN_NAME;
    }

  private:
    bool is_letter(size_t at) const { return std::isalpha(static_cast<unsigned char>(text[at])); }

    const std::string &text;
    std::set<std::string> types;
    size_t end = 0;
    int last = 0;
};

yy::parser::symbol_type yylex(Lexer &lexer) { return yy::parser::symbol_type(lexer.next()); }

static std::string own_message;

void yy::parser::error(const std::string &message) { own_message = message; }

// Prints every syntax error, and returns how many there are.
static size_t report_all(const onward_grammar *grammar, const std::string &text) {
    onward_check *raw = nullptr;
    onward_check_new(grammar, text.data(), text.size(), ONWARD_SYMBOL_NUMBERS, &raw, nullptr);
    const std::unique_ptr<onward_check, void (*)(onward_check *)> check(raw, onward_check_free);
    Lexer lexer(text);
    while (const int symbol = yylex(lexer).kind()) {
        // The declaration of a type may be among the errors, so any name may be one.
        const int readings[] = {symbol, Token::TOKEN_TYPE_NAME};
        const size_t count = symbol == Token::TOKEN_NAME ? 2 : 1;
        if (onward_check_push_readings(raw, readings, count, lexer.start, ONWARD_NO_END, nullptr))
            return 0;
    }
    size_t count = 0;
    const onward_error *error = nullptr;
    onward_check_finish(raw, &count, nullptr);
    for (size_t index = 0; onward_check_error(raw, index, &error, nullptr) == ONWARD_OK; index++) {
        std::cerr << error->line << ':' << error->column << ": " << error->message << '\n';
        if (error->help)
            std::cerr << "  help: " << error->help << '\n';
    }
    return count;
}

int main(int count, char **arguments) {
    const std::string text = count > 1 ? arguments[1] : "";
    Lexer lexer(text);
    if (yy::parser(lexer).parse() == 0)
        return 0;
    onward_grammar *grammar = nullptr;
    onward_grammar_load(onward_tables, onward_tables_size, &grammar, nullptr);
    if (report_all(grammar, text) == 0)
        std::cerr << own_message << '\n';
    onward_grammar_free(grammar);
    return 1;
}
