"""The bugs that FLEXI can have mended: their ledger ids, and a bit for each."""

SECOND_HIGHEST, SHARED_STEP, ENDLESS_GOLDEN_SECTION, STALE_VALUES = 1, 2, 4, 8

BUGS = {
    "donolo-second-highest": SECOND_HIGHEST,
    "donolo-shared-step": SHARED_STEP,
    "donolo-endless-golden-section": ENDLESS_GOLDEN_SECTION,
    "donolo-stale-values": STALE_VALUES,
}
