"""The bugs that can be mended, by their ids in the ledger. Pickled runs hold these bits."""

NEXT_MONTH, TREND_OUTSIDE, MID_YEAR, OUT_OF_RANGE = 1, 2, 4, 8

IN_MODEL = {  # in Winters' model, which both programs share
    "bures-next-month": NEXT_MONTH,
    "bures-trend-outside": TREND_OUTSIDE,
    "bures-mid-year": MID_YEAR,
}
IN_FRIEDMAN_SAVAGE = IN_MODEL | {"bures-out-of-range": OUT_OF_RANGE}
