"""The bugs that each program can have mended: their ledger ids, and a bit for each."""

CURVATURE_TEST, DOUBLED_LAMBDA, CUBIC_NEVER_RETURNS, MISMATCHED_EXIT = 1, 2, 4, 8
UNGUARDED_MODEL = 16

BUGS = {
    "mfri": {
        "farias-curvature-test": CURVATURE_TEST,
        "farias-doubled-lambda": DOUBLED_LAMBDA,
        "farias-cubic-never-returns": CUBIC_NEVER_RETURNS,
        "farias-mismatched-exit": MISMATCHED_EXIT,
        "farias-unguarded-model": UNGUARDED_MODEL,
    },
    "hooke_jeeves": {"farias-unguarded-model": UNGUARDED_MODEL},
}
