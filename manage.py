#!/usr/bin/env python
"""The `railops` command, for use inside a checkout."""

from railops.cli import main

if __name__ == "__main__":
    main()
