"""The `onward` command."""

import signal
import sys
from pathlib import Path

from . import _native


def main() -> int:
    """Runs the command on the arguments of this process."""
    # The command never returns to the interpreter, which would otherwise keep Ctrl-C waiting.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    folder = str(Path(__file__).parent.parent)
    again = f"import sys; sys.path.insert(0, {folder!r}); import onward.__main__ as it; it.main()"
    return _native.command(sys.argv[1:], again)


if __name__ == "__main__":
    sys.exit(main())
