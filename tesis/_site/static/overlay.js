// Where two runs part. The rules are those of `tesis diff`, in tesis/_diff/agreement.py.
"use strict";

// Whether two values of a variable share fewer than two digits. Zero has no digits, so a value
// that has all but vanished is measured against its start, or against 1 if that is smaller.
function apart(a, b, start) {
  const unit = Math.min(Math.abs(start) || 1, 1);
  const vanished = Math.min(Math.abs(a), Math.abs(b)) <= 1e-7 * unit;
  return Math.abs(a - b) > 0.01 * Math.max(Math.abs(a), Math.abs(b), vanished ? unit : 0);
}

// Gives the `text` that says where they part, its `values`, and the `step` of `run` at that call.
function partingOf(run, other) {
  if (String(run.start) !== String(other.start)) return { text: "starts", values: {} };
  const [ours, theirs] = [run, other].map((each) => each.steps.filter((step) => step.kind === "trial"));
  const pairs = ours.slice(0, theirs.length).map((step, i) => [step, theirs[i]]);
  const differ = pairs.findIndex(([a, b]) => a.f !== b.f || a.x.some((value, i) => value !== b.x[i]));
  const part = pairs.findIndex(([a, b]) => a.x.some((value, i) => apart(value, b.x[i], run.start[i])));
  const values = { differ: differ + 1, part: part + 1, both: pairs.length };
  if (part >= 0) return { text: part === differ ? "part" : "differ_then_part", values, step: ours[part] };
  if ([run, other].some((each) => each.steps.at(-1).says === "rest")) {
    const [a, b] = [run, other].map((each) => iteratesOf(each.steps).at(-1));
    const sameEnd = String([a.x, a.f, a.calls]) === String([b.x, b.f, b.calls]);
    return { text: differ >= 0 ? "cut_differ" : sameEnd ? "cut_same" : "cut_ends_differ", values, step: ours[differ] };
  }
  if (differ >= 0) return { text: "differ", values, step: ours[differ] };
  if (ours.length !== theirs.length) return { text: "one_ends", values, step: ours[pairs.length - 1] };
  return { text: "same", values };
}
