import { byId, clock, element, fill } from "./elements.js";

const tickSteps = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600, 18000, 86400];
const leastTickPixels = 70;

let length = 0;
// Each clip's element, with its clip and the name of its lane.
let placed = new Map();

const percent = (seconds) => `${(100 * seconds) / length}%`;

function spanning(node, start, end) {
  node.style.left = percent(start);
  node.style.width = percent(end - start);
  return node;
}

function speedText(speed) {
  if (speed === 0) return "held";
  return speed === -1 ? "reversed" : `${Number(speed.toFixed(2))}×`;
}

export const traitsOf = (clip) => (clip.speed === 1 ? clip.effects : [speedText(clip.speed), ...clip.effects]);

function clipNode(clip) {
  const node = spanning(element("button", `clip ${clip.kind}`), clip.start, clip.end);
  const label = element("span", "label");
  label.append(element("b", "", clip.name), element("i", "", traitsOf(clip).join(" · ")));
  node.append(label);
  node.title = clip.name;
  if (clip.kind === "colour") node.style.backgroundColor = clip.name;
  return node;
}

function laneNode(lane) {
  const row = element("div", laneClass(lane));
  const overlaps = [];
  lane.clips.forEach((clip, index) => {
    const node = row.appendChild(clipNode(clip));
    placed.set(node, { clip, lane: lane.name });
    const before = lane.clips[index - 1];
    if (before && before.end > clip.start) {
      overlaps.push(spanning(element("div", "dissolve"), clip.start, before.end));
      node.firstChild.style.marginLeft = `${(100 * (before.end - clip.start)) / (clip.end - clip.start)}%`;
    }
  });
  overlaps.forEach((overlap) => row.append(overlap));
  return row;
}

function laneClass(lane) {
  return lane.clips.some((clip) => clip.kind === "footage") ? "lane tall" : "lane";
}

export function drawRuler() {
  const secondsPerPixel = length / byId("reel").clientWidth;
  const step = tickSteps.find((seconds) => seconds >= leastTickPixels * secondsPerPixel) ?? length;
  const ticks = Array.from({ length: Math.ceil(length / step) || 0 }, (_, index) => {
    const tick = element("span", "", clock(index * step, step < 1 ? 1 : 0));
    tick.style.left = percent(index * step);
    return tick;
  });
  fill(byId("ruler"), ticks);
}

export function draw(sheet) {
  length = sheet.length;
  placed = new Map();
  fill(byId("lanes"), sheet.lanes.map(laneNode));
  fill(byId("lane-names"), sheet.lanes.map((lane) => element("div", laneClass(lane), lane.name)));
  drawRuler();
}

export function showThumbnails(names) {
  const ready = new Set(names);
  for (const [node, { clip }] of placed) {
    if (ready.has(clip.thumbnail)) node.style.backgroundImage = `url("draft/${clip.thumbnail}")`;
  }
}

// Keeps the playhead where it is on the screen.
export function zoom(factor) {
  const before = byId("playhead").offsetLeft;
  const scrolled = byId("viewport").scrollLeft;
  byId("reel").style.width = `${100 * factor}%`;
  byId("viewport").scrollLeft = scrolled + byId("playhead").offsetLeft - before;
  drawRuler();
}

export function movePlayhead(seconds, follow) {
  const playhead = byId("playhead");
  const viewport = byId("viewport");
  playhead.style.left = percent(Math.min(seconds, length));
  const x = playhead.offsetLeft - viewport.scrollLeft;
  if (follow && (x < 0 || x > viewport.clientWidth)) viewport.scrollLeft = playhead.offsetLeft - 20;
}

export function timeAt(clientX) {
  const box = byId("reel").getBoundingClientRect();
  return length * Math.min(Math.max((clientX - box.left) / box.width, 0), 1);
}

export const entryOf = (target) => placed.get(target.closest(".clip"));

export function entryAt(lane, seconds) {
  return [...placed.values()].findLast((entry) => entry.lane === lane && entry.clip.start <= seconds && seconds < entry.clip.end);
}

export function mark(chosen) {
  for (const [node, entry] of placed) node.classList.toggle("selected", entry === chosen);
}
