"""How many threads NumPy and OpenCV start."""

import os


def compute_in_one_thread() -> None:
    """Call it before they are imported, which is when they read this.

    Our arrays are too small to share out. Further threads only spin while they wait for one
    another, which on a busy machine takes longer than the work.
    """
    for name in ("OPENBLAS_NUM_THREADS", "OPENCV_FOR_THREADS_NUM"):
        os.environ.setdefault(name, "1")
