import onward
import pytest
from ply import lex, yacc


class Sums:
    tokens = ("PRINT", "NUMBER")
    literals = "+;"
    t_ignore = " \n"
    t_PRINT = "print"

    def t_NUMBER(self, token):
        r"\d+"
        token.value = int(token.value)
        return token

    def t_error(self, token):
        print("the user's own words")
        token.lexer.skip(1)

    def p_program(self, p):
        """program : program PRINT sum ';'
        |"""
        p[0] = [*p[1], p[3]] if len(p) > 1 else []

    def p_sum(self, p):
        """sum : sum '+' NUMBER
        | NUMBER"""
        if p[len(p) - 1] == 0:
            raise ValueError("no zero")
        p[0] = p[1] + p[3] if len(p) > 2 else p[1]

    def p_error(self, token):
        raise AssertionError("p_error is not to be called")


@pytest.fixture
def sums():
    return yacc.yacc(module=Sums(), write_tables=False, debug=False), lex.lex(module=Sums())


def test_a_valid_text_gives_the_hosts_value(sums):
    assert onward.parse(sums[0], "print 1 + 2;", lexer=sums[1]) == [3]


def test_every_error_is_found_and_the_actions_run(sums):
    value, errors = onward.parse_recovering(sums[0], "print 1 + 2\nprint 3;\nprint 4 + + 5;\n", lexer=sums[1])
    assert [it.line for it in errors] == [1, 3] and value == [3, 3, 9]


def test_the_exception_holds_the_diagnostics(sums):
    with pytest.raises(onward.ParseError, match="missing `;`") as caught:
        onward.parse(sums[0], "print 1\nprint 2;", lexer=sums[1])
    assert len(caught.value.diagnostics) == 1


def test_the_lexer_is_needed(sums):
    with pytest.raises(onward.UnsupportedParser, match="lexer="):
        onward.check(sums[0], "")


def test_an_action_that_refuses_a_made_up_token_is_not_believed(sums):
    assert onward.parse_recovering(sums[0], "print 7;\nprint;\n", lexer=sums[1])[0] in ([7], [7, 7])
    with pytest.raises(ValueError, match="no zero"):
        onward.parse_recovering(sums[0], "print 7\nprint 1 + 2 + 0;\n", lexer=sums[1])
