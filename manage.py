#!/usr/bin/env python3
"""The same as the `bifolium` command."""

from bifolium.cli import main

if __name__ == "__main__":
    main()
