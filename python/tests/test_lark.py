import json
import random
import subprocess
import sys

import lark
import onward
import pytest

BROKEN = "let a = 1\nlet b = [1, 2];\nlet c = [1 2];\n"


def test_a_valid_text_gives_the_hosts_tree(settings):
    assert onward.parse(settings, "let a = 1;") == settings.parse("let a = 1;")
    assert onward.check(settings, "let a = 1;") == []


def test_larks_own_exception_tells_of_every_error(settings):
    with pytest.raises(lark.UnexpectedInput) as caught:
        onward.parse(settings, BROKEN, path="a.conf")
    assert [it.line for it in caught.value.diagnostics] == [1, 3]
    assert "a.conf:1:10" in str(caught.value) and "missing `;`" in str(caught.value)


def test_offsets_count_characters(settings):
    text = 'let a = "é😀" let b = 1;'
    [error] = onward.check(settings, text)
    assert error.start == error.to_dict()["place"]["start"] <= text.index("let b")
    assert onward.check(settings, error.fixes[0].apply(text)) == []


@pytest.mark.parametrize("end", ["\r\n", "\r"])
def test_other_line_ends_give_the_same_result(settings, end):
    def shown(text):
        return [str(it) for it in onward.check(settings, text)]

    assert shown(BROKEN.replace("\n", end)) == shown(BROKEN)


def test_the_verdict_is_the_hosts(settings):
    rng, words = random.Random(1), ["let", "a", "=", "1", ";", "[", "]", ",", '"', "$", "\ufeff", "\n", "let a = 1;"]
    for _ in range(300):
        text = " ".join(rng.choices(words, k=rng.randrange(5)))
        try:
            is_valid = settings.parse(text) is not None
        except lark.UnexpectedInput:
            is_valid = False
        tree, errors = onward.parse_recovering(settings, text)
        assert (not errors) == is_valid and tree is not None, text


def test_the_mended_tree_has_every_setting(settings):
    tree, errors = onward.parse_recovering(settings, BROKEN)
    assert ([it.children[0] for it in tree.children], len(errors)) == (["a", "b", "c"], 2)


def test_fixes_and_formats(settings):
    assert onward.fix(settings, "let a = 1\nlet b = 2;\n", unsafe=True) == "let a = 1;\nlet b = 2;\n"
    assert len(json.loads(onward.render(onward.check(settings, BROKEN), "sarif"))["runs"][0]["results"]) == 2


def test_an_actions_exception_comes_through(settings_with):
    class Refusing(lark.Transformer):
        def list(self, items):
            raise KeyError("mine")

    parser = settings_with(transformer=Refusing())
    with pytest.raises(KeyError):
        onward.check(parser, "let a = [];")
    with pytest.raises(KeyError):
        onward.parse_recovering(parser, "let a = 1\nlet b = [1, 2];")
    assert onward.parse_recovering(parser, "let a = [1;\n")[1]


def test_other_parsers_are_told_what_to_change(settings_with):
    with pytest.raises(onward.UnsupportedParser, match='parser="lalr"'):
        onward.check(settings_with(parser="earley"), "")
    changed = settings_with()
    del changed.parser.parser._parse_table
    with pytest.raises(onward.UnsupportedParser, match="insides of Lark"):
        onward.check(changed, "")


def test_a_parser_gets_a_command(settings, tmp_path, capfd):
    (tmp_path / "a.conf").write_text(BROKEN)
    assert onward.main(settings, ["check", "--format", "concise", str(tmp_path)], extensions=["conf"]) == 1
    assert capfd.readouterr().out.count("a.conf:") == 2


def test_the_command_checks_java(tmp_path):
    (tmp_path / "A.java").write_text("class A { int a = 1 int b; }")
    run = subprocess.run([sys.executable, "-m", "onward", "check", str(tmp_path)], capture_output=True, text=True)
    assert run.returncode == 1 and "A.java:1:" in run.stdout


@pytest.mark.parametrize(
    ("text", "found"), [("let a = 1 && 2;", "&&"), ("let cafés = 1;", "cafés"), ("let a$ = 1;", "$")]
)
def test_a_run_of_bad_characters_is_one_error(settings, text, found):
    assert [it.found for it in onward.check(settings, text)] == [found]


def test_a_closer_goes_before_a_line_break_that_is_a_token():
    grammar = r"""
    start: (NAME "=" value NL)*
    value: NAME | NAME "(" NL? value NL? ")"
    NL: /\n/
    %import common.CNAME -> NAME
    %ignore " "
    """
    parser = lark.Lark(grammar, parser="lalr")
    [error] = onward.check(parser, "a = f(b\nc = g(d)\n")
    assert error.fixes[0].apply("a = f(b\nc = g(d)\n") == "a = f(b)\nc = g(d)\n"


def test_a_misspelt_keyword_is_one_word_unless_the_host_takes_its_parts(settings_with):
    text = "leta = 1;\nlett b = 2;\n"
    [error] = onward.check(settings_with(), text)
    assert (error.found, error.fixes[0].apply(text)) == ("lett", text.replace("lett", "let"))


def test_a_space_from_a_web_page_is_named(settings):
    [error] = onward.check(settings, "let a =\u00a01;")
    assert "U+00A0" in error.message


def test_a_new_line_starts_with_no_blank():
    parser = lark.Lark('start: (NAME "=" NAME NL)*\nNL: /\\n/\nNAME: /[a-z]+/\n%ignore " "', parser="lalr")
    text = "a = b\nc = d e = f\ng = h\n"
    assert onward.check(parser, text)[0].fixes[0].apply(text) == text.replace("d e", "d\ne")


def test_a_string_of_several_tokens_is_one_mistake_and_a_mark_with_a_pattern_is_spelt():
    grammar = r"""
    start: (NAME EQ value ";")*
    value: NAME | NUMBER | "\"" TEXT "\""
    EQ: /=(?!=)/
    TEXT: /[^"]+/
    NUMBER: /[-+]|[0-9]+/
    %import common.CNAME -> NAME
    %ignore " "
    """
    parser = lark.Lark(grammar, parser="lalr")
    [stray, lost] = onward.check(parser, 'a = "b"; c = d "two words = 1;"; e = "f"; g "h";')
    assert stray.found == '"two words = 1;"' and "`=`" in lost.message
    assert "a number" in onward.check(parser, "a = ;")[0].expected


def test_a_lost_brace_shows_where_a_keyword_has_been_read_as_a_name():
    grammar = r"""
    start: ("server" NAME "{" (NAME (":" | CMP) /[0-9]+/ ";")* "}")*
    CMP: "<" | ">"
    %import common.CNAME -> NAME
    %import common.WS
    %ignore WS
    """
    parser, block = lark.Lark(grammar, parser="lalr"), "server a {\n  b: 1;\n  c: 2;\n}\n"
    text = block + block.replace("}\n", "") + block
    [error] = onward.check(parser, text)
    assert error.fixes[0].apply(text) == block * 3
    assert "one of `< >`" in onward.check(parser, "server a { b")[0].expected


def test_a_mark_is_not_cut_in_two_unless_the_host_takes_its_parts():
    grammar = 'start: ("(" N ("-" "-"? N)* ")" ("->" | "--") N ";")*\nN: /[a-z]/\n%ignore " "'
    [error] = onward.check(lark.Lark(grammar, parser="lalr"), "(a--b) -> c; (a -> c; (a) -> c;")
    assert error.found == "->"


def test_an_empty_line_is_no_sign_that_a_block_has_ended():
    grammar = (
        'start: body\nbody: (NAME "=" NAME NL | NAME "{" body "}" NL | NL)*\nNL: /\\n/\nNAME: /[a-z]+/\n%ignore " "'
    )
    block = "a {\n  b = c\n\n  d = e\n\n  f = g\n}\n"
    text = block + block.replace("}\n", "") + block * 2
    [error] = onward.check(lark.Lark(grammar, parser="lalr"), text)
    assert (error.line, error.message) == (14, "missing `}` and a line break")
