"""Lark's LALR parsers.

Lark's default lexer depends on the parser's state, and an indenter on what came before. So both must be led past
each error: `follower` keeps a plausible state, `plain` lexes where that state is of no help, and `layout` keeps
brackets and indentation from turning one mistake into many.
"""
