"""The three slips in Winters' model, by their ids in the ledger."""

NEXT_MONTH, TREND_OUTSIDE, MID_YEAR = 1, 2, 4

BUGS = {
    "bures-next-month": NEXT_MONTH,
    "bures-trend-outside": TREND_OUTSIDE,
    "bures-mid-year": MID_YEAR,
}
