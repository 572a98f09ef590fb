import lark
import onward
import pytest
from lark.indenter import PythonIndenter

VALID = """\
def f(a):
    g(a,
      b)
    if a:
        g()
        h()
        i()
    else:
        j()
    k()

def m(a):
    g()
    h()
n()
"""


def with_line(number, new):
    lines = VALID.split("\n")
    return "\n".join([*lines[: number - 1], new, *lines[number:]])


@pytest.mark.parametrize(
    ("number", "new"),
    [
        (5, "    g()"),
        (5, "       g()"),
        (5, "            g()"),
        (6, "    h()"),
        (6, "          h()"),
        (8, "        else:"),
        (10, "  k()"),
        (12, "    def m(a):"),
        (13, "        g()"),
    ],
)
def test_a_wrong_indentation_is_one_error_on_its_line(blocks, number, new):
    tree, [error] = onward.parse_recovering(blocks, with_line(number, new))
    assert (error.code, error.line) == ("indentation", number)
    assert tree is not None and onward.check(blocks, error.fixes[0].apply(with_line(number, new))) == []


def test_a_body_that_is_not_indented_does_not_blame_its_head(blocks):
    [error] = onward.check(blocks, "def f():\n    g()\n\n    if a:\n    h()\n")
    assert error.line == 5


def test_a_first_line_that_is_off_the_usual_step_is_blamed_and_not_its_head(blocks):
    [error] = onward.check(blocks, "if a:\n    g()\nif b:\n     if c:\n        g()\n    h()\nif d:\n    g()\n")
    assert error.line == 4


def test_of_two_lines_that_are_equally_odd_the_later_is_blamed(blocks):
    [error] = onward.check(blocks, "if a:\n    g()\nh()\n    i()\n")
    assert error.line == 4


@pytest.mark.parametrize(
    ("number", "new"), [(1, "def f(a:"), (3, "      b"), (4, "    if a"), (6, "        h("), (6, "        h)")]
)
def test_a_lost_mark_is_one_error_in_plain_words(blocks, number, new):
    [error] = onward.check(blocks, with_line(number, new))
    assert error.line == number
    assert "_" not in str(error) and "``" not in str(error)


def test_a_fix_before_a_line_break_leaves_no_blank(blocks):
    text = with_line(4, "    if a")
    assert onward.check(blocks, text)[0].fixes[0].apply(text) == VALID


def test_blanks_after_the_last_line_break_are_an_error_only_where_lark_says_so(blocks):
    text = "if a:\n    g()\n  "
    [error] = onward.check(blocks, text)
    assert error.message == "the text must end with a line break"
    assert onward.check(blocks, error.fixes[0].apply(text)) == []
    assert len(onward.check(blocks, "if a\n    g()\n    ")) == 1


def test_a_tab_among_spaces_is_named_unless_it_fits(blocks):
    text = "def f(a):\n    g(a)\n\th(a)\n    if a:\n        g(a)\n\th(a)\n    g(a)\n"
    [error] = onward.check(blocks, text)
    assert error.line == 3 and "tab" in error.message
    assert onward.check(blocks, error.fixes[0].apply(text)) == []


def test_a_shallow_head_is_blamed_and_not_its_siblings(blocks):
    text = (
        "def g():\n    g(a)\ndef h():\n    g(a)\ndef f(a):\n  if a:\n        g(a)\n    else:\n        h(a)\n    g(a)\n"
    )
    assert [it.line for it in onward.check(blocks, text)] == [6]


def test_a_string_that_swallows_the_end_of_a_head_is_closed():
    parser = lark.Lark.open_from_package(
        "lark", "python.lark", ["grammars"], parser="lalr", postlex=PythonIndenter(), start="file_input"
    )
    text = 'if send(a, "ping") == 1:\n    log("up")\nelse:\n    log("down")\n'
    broken = text.replace('ping"', "ping")
    [error] = onward.check(parser, broken)
    assert error.fixes[0].apply(broken) == text
