"""The `batchheat` command."""

import signal
import sys

from . import _core


def main() -> int:
    # The program has its own handler, which clears away unfinished files.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _core.command_line(["batchheat", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
