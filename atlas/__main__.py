"""Where the command starts."""

import sys

_STOPPED = 130


def main() -> None:
    # Loading takes a tenth of a second, in which Ctrl-C would print a traceback.
    try:
        from atlas.cli.main import run

        run()
    except KeyboardInterrupt:
        sys.exit(_STOPPED)


if __name__ == "__main__":
    main()
