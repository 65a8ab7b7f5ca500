"""Checks that the pinned packages have wheels for Windows and macOS, on every Python.

Given `--platform`, pip chooses wheels for that system, but still reads conditions such as
`tzdata; sys_platform == "win32"` for the one that it runs on. So pip is asked with `--no-deps`,
and the dependencies in its report are followed here, as the target would follow them.
"""
