// A small SVG plot. It is drawn at its box's size in pixels, so its text is as large on a phone.
"use strict";

function svgElement(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = text;
  return parent.appendChild(element);
}

function shortNumber(value, digits) {
  if (value === null) return say("no_value");
  const rounded = Number(value.toPrecision(digits));
  const tiny = rounded !== 0 && Math.abs(rounded) < 1e-4;
  return (tiny || Math.abs(rounded) >= 1e9 ? rounded.toExponential() : String(rounded)).replace(/-/g, "−");
}

function powerOfTen(exponent) {
  if (exponent === 0) return "1";
  return "10" + [...String(exponent)].map((c) => (c === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c])).join("");
}

// About `count` round numbers between the two ends of an axis.
function ticks({ range: [low, high], whole }, count) {
  const rough = Math.max((high - low) / Math.max(count, 2), whole ? 1 : 0);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= 0.85 * rough);
  const found = [];
  for (let i = Math.ceil(low / step); i * step <= high && found.length < 50; i++) found.push(i * step);
  return found;
}

// A range that holds the values, with a margin that is a share of its length.
function rangeOf(values, margin) {
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const room = margin * (high - low) || 1;
  return [low - room, high + room];
}

class Plot {
  // Each axis is {name, range, whole?, label?}.
  constructor(svg, x, y) {
    svg.replaceChildren();
    const box = svg.getBoundingClientRect();
    const label = (axis, value) => (axis.label ? axis.label(value) : shortNumber(value, 9));
    const levels = ticks(y, box.height / 48);
    const left = 30 + 7 * Math.max(...levels.map((value) => label(y, value).length));
    const top = 6;
    this.width = Math.max(box.width - left - 14, 1);
    this.height = Math.max(box.height - top - 38, 1);
    this.ranges = [x.range, y.range];
    this.corner = [left, top];
    this.x = (value) => (this.width * (value - x.range[0])) / (x.range[1] - x.range[0]);
    this.y = (value) => (this.height * (y.range[1] - value)) / (y.range[1] - y.range[0]);

    const axes = svgElement(svg, "g", { class: "axes", transform: `translate(${left} ${top})` });
    const write = (text, attributes) => svgElement(axes, "text", attributes, text);
    const widest = Math.max(6, ...ticks(x, 4).map((value) => label(x, value).length));
    for (const value of ticks(x, this.width / (20 + 7 * widest))) {
      svgElement(axes, "path", { d: `M${this.x(value)} ${this.height}v4` });
      const text = label(x, value);
      write(text, { x: Math.min(this.x(value), this.width + 13 - 3.9 * text.length), y: this.height + 17 });
    }
    for (const value of levels) {
      svgElement(axes, "path", { d: `M0 ${this.y(value)}h-4` });
      write(label(y, value), { x: -7, y: this.y(value) + 4, class: "level" });
    }
    write(x.name, { x: this.width / 2, y: this.height + 34, class: "name" });
    write(y.name, { transform: `translate(${13 - left} ${this.height / 2}) rotate(-90)`, class: "name" });
    svgElement(axes, "rect", { width: this.width, height: this.height });
    // An inner <svg> clips what is drawn in it.
    this.area = svgElement(svg, "svg", { x: left, y: top, width: this.width, height: this.height });
  }

  holds([x, y]) {
    return this.x(x) >= 0 && this.x(x) <= this.width && this.y(y) >= 0 && this.y(y) <= this.height;
  }

  // The point under the mouse, rounded to about a pixel, or null outside the axes.
  pointAt({ clientX, clientY }) {
    const box = this.area.ownerSVGElement.getBoundingClientRect();
    const across = (clientX - box.left - this.corner[0]) / this.width;
    const up = 1 - (clientY - box.top - this.corner[1]) / this.height;
    if (Math.min(across, up) < 0 || Math.max(across, up) > 1) return null;
    return [across, up].map((share, axis) => {
      const [low, high] = this.ranges[axis];
      const grain = 10 ** Math.floor(Math.log10((high - low) / 100));
      return Number((Math.round((low + share * (high - low)) / grain) * grain).toPrecision(12));
    });
  }

  pixels(points) {
    const near = (pixel) => Math.max(-1e6, Math.min(1e6, pixel)).toFixed(1);
    return points
      .filter(([x, y]) => Number.isFinite(x) && Number.isFinite(y))
      .map(([x, y]) => `${near(this.x(x))} ${near(this.y(y))}`);
  }

  line(kind, points, closed = false) {
    const pixels = this.pixels(points);
    const d = pixels.length ? `M${pixels.join("L")}${closed ? "Z" : ""}` : "";
    svgElement(this.area, "path", { class: kind, d });
  }

  // `shape` is path data relative to each point.
  marks(kind, points, shape) {
    const d = [...new Set(this.pixels(points))].map((pixel) => `M${pixel}${shape}`).join("");
    svgElement(this.area, "path", { class: kind, d });
  }

  // Path data in a square of side 1000, stretched over a range of each axis.
  stretched(kind, d, [[left, right], [bottom, top]]) {
    const [x, y] = [this.x(left), this.y(top)];
    const transform = `translate(${x} ${y}) scale(${(this.x(right) - x) / 1000} ${(this.y(bottom) - y) / 1000})`;
    svgElement(this.area, "path", { class: kind, d, transform });
  }

  // Numbers the points from 1. Where two numbers would overlap, the later one is written.
  numbers(points) {
    const written = [];
    for (const [i, point] of [...points.entries()].reverse()) {
      if (!this.holds(point)) continue;
      const [x, y] = [this.x(point[0]), this.y(point[1])];
      if (written.some(([u, v]) => Math.abs(u - x) < 15 && Math.abs(v - y) < 13)) continue;
      written.push([x, y]);
      this.note(i + 1, x, y < 20 ? y + 17 : y - 8, "note order");
    }
  }

  note(text, x, y, kind = "note") {
    svgElement(this.area, "text", { class: kind, x, y }, text);
  }
}

const disc = (r) => `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const square = (r) => `m${-r} ${-r}h${2 * r}v${2 * r}h${-2 * r}z`;
const triangle = (r) => `m0 ${-r}l${r} ${1.7 * r}h${-2 * r}z`;
const diamond = (r) => `m0 ${-r}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
const cross = (r) => `m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
