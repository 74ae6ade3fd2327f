// The in and out marks, and the `cut`s that they stand for.

import { byId, element, fill } from "./elements.js";
import * as player from "./player.js";
import * as timelineView from "./timeline.js";
import { cutsOf, gridOf } from "./times.js";

let timeline = null;
// Each export and each whole source keeps its own.
const marksByView = new Map();
let marks = {};
let isLooping = false;

export const frames = () => [marks.in, marks.out].filter(Boolean).map((mark) => mark.frame);

async function copyFrom(button) {
  const code = button.querySelector("code");
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.lastChild.textContent = "Copied";
  } catch {
    getSelection().selectAllChildren(code);
    button.lastChild.textContent = "Press Ctrl+C";
  }
}

function cutButton({ of, text }) {
  const button = element("button", "cut");
  button.append(element("span", "", of), element("code", "", text), element("span", "action", "Copy"));
  button.title = `Copy this cut, which counts in the time of ${of}`;
  button.addEventListener("click", () => copyFrom(button));
  return button;
}

function draw() {
  const { rate, frames: count } = gridOf(timeline);
  timelineView.showMarks(marks.in && marks.in.frame / rate, marks.out && (marks.out.frame + 1) / rate);
  fill(byId("cuts"), cutsOf(timeline, marks.in, marks.out).map(cutButton));
  byId("clear-marks").hidden = frames().length === 0;
  byId("loop").ariaPressed = isLooping;
  player.setLoop(isLooping ? [marks.in?.frame ?? 0, marks.out?.frame ?? count - 1] : null);
}

export function show(newTimeline, view) {
  timeline = newTimeline;
  if (!marksByView.has(view)) marksByView.set(view, {});
  marks = marksByView.get(view);
  for (const side of ["in", "out"]) if (marks[side]?.frame >= gridOf(timeline).frames) delete marks[side];
  draw();
}

// `side` is "in" or "out". A mark on the wrong side of the new one goes.
export function set(side, lane) {
  marks[side] = { frame: player.frame(), lane };
  if (marks.in?.frame > marks.out?.frame) delete marks[side === "in" ? "out" : "in"];
  draw();
}

export function clear() {
  delete marks.in;
  delete marks.out;
  draw();
}

export function copy() {
  if (byId("cuts").firstChild) copyFrom(byId("cuts").firstChild);
}

export function toggleLoop() {
  isLooping = !isLooping;
  draw();
}
