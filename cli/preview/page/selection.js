// The clip that was clicked: what was done to it, and the lines that did it.

import { byId, element, fill } from "./elements.js";
import * as script from "./script_view.js";
import * as timelineView from "./timeline.js";
import { clipAt, clock, sourceTime } from "./times.js";

let timeline = null;
// The name of its lane and its middle, by which it is found again after a save.
let place = null;

export const lane = () => place?.lane;

function lineButton(text, target, clip) {
  if (target.line === 0) return element("span", "", text);
  const button = element("button", "step", text);
  button.title = `Line ${target.line}`;
  button.addEventListener("click", () => script.point(target, [clip, ...clip.steps], timeline.files));
  return button;
}

function detailsOf(clip) {
  const times = [clip.start, clip.end].map((seconds) => (clip.source ? Math.max(sourceTime(clip, seconds), 0) : seconds));
  const { label, reason } = clip.copying ?? {};
  return [
    lineButton(clip.name, clip, clip),
    element("span", "", times.map((seconds) => clock(seconds)).join(" to ")),
    ...(label ? [element("span", "", reason ? `${label}: ${reason}` : label)] : []),
    ...clip.steps.map((step) => lineButton(step.text, step, clip)),
  ];
}

function showClip(clip) {
  timelineView.highlight(clip);
  const advice = timeline.whole_source ? "Mark the first and the last frame to keep." : "Click a clip to see the lines behind it.";
  fill(byId("details"), clip ? detailsOf(clip) : [element("span", "", advice)]);
  script.point(clip, clip?.steps ?? [], timeline.files);
}

export function select(entry) {
  place = entry && { lane: entry.lane.name, seconds: (entry.clip.start + entry.clip.end) / 2 };
  showClip(entry?.clip);
}

export function show(newTimeline, keepsPlace) {
  timeline = newTimeline;
  place = keepsPlace ? place : null;
  const own = timeline.lanes.find((other) => other.name === place?.lane);
  showClip(own && clipAt(own, place.seconds));
}
