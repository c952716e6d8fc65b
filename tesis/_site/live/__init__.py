"""What a stepper shows of one run.

The same code makes the recorded runs when the site is built, and the live runs in the reader's
browser. So it may import only what the browser has: the standard library, numpy and our packages,
without numba or scipy.
"""
