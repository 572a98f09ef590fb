"""Threads, signals, and the language server."""

import json
import os
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import onward
import pytest
from conftest import SETTINGS

LONG = "let a = [1 2] let b;\n" * 2_000


@contextmanager
def while_the_engine_works(action):
    """Runs `action` on another thread, which can only happen if the engine's `check` lets go of the GIL."""
    inside, done = threading.Event(), threading.Event()

    def watch(frame, event, function):
        if event == "c_call" and function.__qualname__ == "Grammar.check":
            inside.set()
        elif event in ("c_return", "c_exception") and function.__qualname__ == "Grammar.check":
            done.set()

    thread = threading.Thread(target=lambda: inside.wait(60) and not done.is_set() and action())
    interval = sys.getswitchinterval()
    # Python itself then never takes the GIL from a thread.
    sys.setswitchinterval(1_000)
    thread.start()
    sys.setprofile(watch)
    try:
        yield
    finally:
        sys.setprofile(None)
        sys.setswitchinterval(interval)
        thread.join()


def test_other_threads_run_during_a_check(settings_with):
    seen = []
    with while_the_engine_works(lambda: seen.append(True)):
        assert onward.check(settings_with(), LONG)
    assert seen


def test_ctrl_c_ends_a_check_and_the_parser_still_works(settings_with):
    parser = settings_with()
    # A process that a shell has started in the background ignores the signal.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt), while_the_engine_works(lambda: os.kill(os.getpid(), signal.SIGINT)):
        onward.check(parser, LONG)
    assert len(onward.check(parser, "let a = 1")) == 1


def test_a_few_lines_start_a_language_server():
    program = f"import lark, onward; onward.main(lark.Lark({SETTINGS!r}, parser='lalr'), ['lsp'])"
    document = {"uri": "untitled:a", "languageId": "", "version": 1, "text": "let a = 1\nlet b = 2;"}
    with subprocess.Popen([sys.executable, "-c", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as server:

        def exchange(**message):
            body = json.dumps(message).encode()
            server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            server.stdin.flush()
            header, _ = server.stdout.readline(), server.stdout.readline()
            return json.loads(server.stdout.read(int(header.split()[1])))

        exchange(id=1, method="initialize", params={})
        [error] = exchange(method="textDocument/didOpen", params={"textDocument": document})["params"]["diagnostics"]
        assert (error["message"], error["range"]["start"]) == ("missing `;`", {"line": 0, "character": 9})
        place = {"textDocument": document, "position": {"line": 1, "character": 2}}
        assert [it["label"] for it in exchange(id=2, method="textDocument/completion", params=place)["result"]] == [
            "let"
        ]
