"""The bugs that each program can have mended: their ledger ids, and a bit for each."""

REVERSED_BRANCH, HALF_SLOPE, DRIFT, PENALTY_GRADIENT = 1, 2, 4, 8
REJECTED_POINT = 1
FORCED_RESTART, ZERO_CURVATURE, UNDERCOUNT, STALE_POINT, EXACT_FIT = 1, 2, 4, 8, 16

BUGS = {
    "gauss": {
        "arias-reversed-branch": REVERSED_BRANCH,
        "arias-half-slope": HALF_SLOPE,
        "arias-drift": DRIFT,
        "arias-penalty-gradient": PENALTY_GRADIENT,
    },
    "marquardt": {"arias-rejected-point": REJECTED_POINT},
    "powell": {
        "arias-forced-restart": FORCED_RESTART,
        "arias-zero-curvature": ZERO_CURVATURE,
        "arias-undercount": UNDERCOUNT,
        "arias-stale-point": STALE_POINT,
        "arias-exact-fit": EXACT_FIT,
    },
}
