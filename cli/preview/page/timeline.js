import { byId, element, fill } from "./elements.js";
import { downloads, drawLane } from "./lane_pictures.js";
import { clamp, clock, copyingOf, gridOf } from "./times.js";

const tickSteps = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 18000, 86400];
const leastTickPixels = 70;
const rulerLetterPixels = 6;
const mostPixelsPerFrame = 40;
// Browsers lay out nothing much wider.
const widestReel = 8e6;

let timeline = null;
// Each clip's element, with its clip and its lane.
let placed = new Map();
let canvases = new Map();
let magnification = 1;
let needsPaint = false;
let paintedView = null;

const percent = (seconds) => `${(100 * seconds) / timeline.length}%`;

function spanning(node, start, end) {
  node.style.left = percent(start);
  node.style.width = percent(end - start);
  return node;
}

function clipNode(clip) {
  const node = spanning(element("button", `clip ${clip.kind}`), clip.start, clip.end);
  const steps = clip.steps.filter((step) => !step.transition).map((step) => step.text);
  const label = element("span", "label");
  label.append(element("b", "", clip.name), element("em"), element("i", "", steps.join(" · ")));
  node.append(label);
  node.title = [clip.name, ...steps].join("\n");
  if (clip.kind === "colour") node.style.backgroundColor = clip.name;
  return node;
}

function laneClass(lane) {
  // A logo over the video needs no filmstrip.
  const needsRoom = (clip) => clip.kind === "footage" && (lane.name === "V1" || !timeline.sources[clip.source].still);
  return lane.clips.some(needsRoom) ? "lane tall" : `lane ${lane.kind}`;
}

function laneNode(lane) {
  const row = element("div", laneClass(lane));
  const overlaps = [];
  lane.clips.forEach((clip, index) => {
    const node = row.appendChild(clipNode(clip));
    placed.set(node, { clip, lane });
    const before = lane.clips[index - 1];
    if (before && before.end > clip.start && lane.kind !== "subtitles") {
      overlaps.push(spanning(element("div", "dissolve"), clip.start, before.end));
      node.firstChild.style.marginLeft = `${(100 * (before.end - clip.start)) / (clip.end - clip.start)}%`;
    }
  });
  if (row.matches(".tall, .audio")) canvases.set(row.appendChild(element("canvas")), lane);
  overlaps.forEach((overlap) => row.append(overlap));
  return row;
}

function laneName(lane) {
  const node = element("div", laneClass(lane), lane.name);
  node.title = lane.title;
  if (lane.track > 0) node.append(element("small", "", `track ${lane.track}`));
  return node;
}

export const repaint = () => (needsPaint = true);

export function draw(newTimeline) {
  timeline = newTimeline;
  placed = new Map();
  canvases = new Map();
  fill(byId("lanes"), timeline.lanes.map(laneNode));
  fill(byId("lane-names"), timeline.lanes.map(laneName));
  downloads.forEach((some) => some.forgetFailures());
  showCopying();
  zoomBy(1);
}

// The timeline's `copying` comes after the rest of it.
export function showCopying() {
  const { video = [], audio = [] } = timeline.copying ?? {};
  for (const [node, { clip, lane }] of placed) {
    const ranges = lane.kind === "video" ? video : (audio[lane.track] ?? []);
    clip.copying = clip.source ? copyingOf(clip, ranges, gridOf(timeline).rate) : null;
    const badge = node.querySelector("em");
    badge.textContent = clip.copying?.label ?? "";
    badge.className = clip.copying?.share > 0 ? "copied" : "";
  }
  const copies = video.filter((range) => range.copied);
  fill(byId("copied"), copies.map((range) => spanning(element("div"), range.start, range.end)));
}

function visiblePart() {
  const { scrollLeft, clientWidth } = byId("viewport");
  const pixelsPerSecond = byId("reel").getBoundingClientRect().width / timeline.length;
  return {
    width: clientWidth,
    pixelsPerSecond,
    xOf: (seconds) => seconds * pixelsPerSecond - scrollLeft,
    timeAt: (x) => (x + scrollLeft) / pixelsPerSecond,
  };
}

function drawRuler(view) {
  const step = tickSteps.find((seconds) => seconds * view.pixelsPerSecond >= leastTickPixels) ?? timeline.length;
  const ticks = [];
  for (let index = Math.floor(view.timeAt(0) / step); index * step < view.timeAt(view.width); ++index) {
    const text = clock(index * step, step < 1 ? 1 : 0);
    const fits = (timeline.length - index * step) * view.pixelsPerSecond > (text.length + 1) * rulerLetterPixels;
    ticks.push(element("span", "", fits ? text : "\u00a0"));
    ticks.at(-1).style.left = percent(index * step);
  }
  fill(byId("ruler"), ticks);
}

// Call it for each frame of the screen. Pictures are fetched only while `mayFetch`.
export function paint(mayFetch) {
  if (needsPaint) {
    needsPaint = false;
    const view = (paintedView = visiblePart());
    drawRuler(view);
    downloads.forEach((some) => some.startOver());
    for (const [canvas, lane] of canvases) drawLane(canvas, lane, timeline.sources, view);
    byId("lanes").ariaBusy = !downloads.every((some) => some.isIdle);
  }
  if (mayFetch) downloads.forEach(async (some) => (await some.fetchNext()) && repaint());
}

// Keeps the same times in sight when the window's width changes.
export function fitWidth() {
  if (paintedView) byId("viewport").scrollLeft = paintedView.timeAt(0) * visiblePart().pixelsPerSecond;
  repaint();
}

function mostMagnification() {
  return Math.max(Math.min(gridOf(timeline).frames * mostPixelsPerFrame, widestReel) / byId("viewport").clientWidth, 2);
}

// What lies at `clientX` stays there. Without one, the playhead does, or the middle if that is out of sight.
export function zoomBy(factor, clientX) {
  const viewport = byId("viewport");
  const playhead = byId("playhead").offsetLeft - viewport.scrollLeft;
  const ownAnchor = playhead >= 0 && playhead <= viewport.clientWidth ? playhead : viewport.clientWidth / 2;
  const anchor = clientX === undefined ? ownAnchor : clientX - viewport.getBoundingClientRect().left;
  const seconds = visiblePart().timeAt(anchor);
  magnification = clamp(magnification * factor, 1, mostMagnification());
  byId("reel").style.width = `${100 * magnification}%`;
  viewport.scrollLeft = seconds * visiblePart().pixelsPerSecond - anchor;
  byId("zoom").value = Math.log(magnification) / Math.log(mostMagnification());
  repaint();
}

// From 0, which shows everything, to 1.
export const zoomTo = (share) => zoomBy(mostMagnification() ** share / magnification);

export function movePlayhead(seconds, follow) {
  const playhead = byId("playhead");
  const viewport = byId("viewport");
  playhead.style.left = percent(seconds);
  const x = playhead.offsetLeft - viewport.scrollLeft;
  if (follow && (x < 0 || x > viewport.clientWidth)) viewport.scrollLeft = playhead.offsetLeft - viewport.clientWidth / 4;
}

// A missing mark leaves that side open.
export function showMarks(start, end) {
  const node = spanning(byId("marked"), start ?? 0, end ?? timeline.length);
  node.hidden = start === undefined && end === undefined;
  node.classList.toggle("in", start !== undefined);
  node.classList.toggle("out", end !== undefined);
}

export const timeAt = (clientX) => visiblePart().timeAt(clientX - byId("viewport").getBoundingClientRect().left);
export const entryOf = (target) => placed.get(target.closest(".clip"));

export function highlight(clip) {
  for (const [node, entry] of placed) node.classList.toggle("selected", entry.clip === clip);
}
