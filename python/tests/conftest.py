import lark
import pytest
from lark.indenter import Indenter

SETTINGS = r"""
start: setting*
setting: "let" NAME "=" value ";"
?value: NUMBER | STRING | NAME | "[" [value ("," value)*] "]" -> list
STRING: /"[^"\n]*"/
%import common.CNAME -> NAME
%import common.INT -> NUMBER
%import common.WS
%ignore WS
"""

BLOCKS = r"""
start: _NL? statement*
?statement: call _NL | "if" NAME ":" block ("else" ":" block)? | "def" NAME "(" [NAME] ")" ":" block
block: _NL _INDENT statement+ _DEDENT
call: NAME "(" [NAME ("," NAME)*] ")"
_NL: /(\r?\n[\t ]*)+/
%import common.CNAME -> NAME
%declare _INDENT _DEDENT
%ignore " "
"""


class Blocks(Indenter):
    NL_type = "_NL"
    OPEN_PAREN_types = ["LPAR"]
    CLOSE_PAREN_types = ["RPAR"]
    INDENT_type = "_INDENT"
    DEDENT_type = "_DEDENT"
    tab_len = 8


@pytest.fixture
def settings_with():
    return lambda **options: lark.Lark(SETTINGS, **{"parser": "lalr", **options})


@pytest.fixture(params=["contextual", "basic"])
def settings(request, settings_with):
    return settings_with(lexer=request.param)


@pytest.fixture
def blocks():
    return lark.Lark(BLOCKS, parser="lalr", postlex=Blocks())
