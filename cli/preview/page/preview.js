// Follows the server's state, and ties the parts of the page together.

import { byId, element, fill, setText } from "./elements.js";
import * as keys from "./keys.js";
import * as marks from "./marks.js";
import * as player from "./player.js";
import * as script from "./script_view.js";
import * as selection from "./selection.js";
import * as still from "./still.js";
import * as timelineView from "./timeline.js";
import { clock, gridOf, nextEdit, sourceAt } from "./times.js";

const retryMilliseconds = 700;

let state = null;
let edit = "";
let timeline = null;
// The export or whole source that is shown, and the time at which each was left.
let view = "";
const timeByView = new Map();
let shownProblems = "";
let isConnected = false;
let playerFault = "";
// Gives up the requests for an edit's cues and copying. Null until they are made.
let lateParts = null;
let shownMoment = "";

const fetchJson = async (address, options) => {
  const response = await fetch(address, options);
  if (!response.ok) throw new Error(await response.text());
  return response.json();
};
const choose = (query) => fetch(`choose?${query}`, { method: "POST" });
const sourceUnderPlayhead = () => sourceAt(timeline, player.frame(), selection.lane());

function showMenu() {
  const group = (label, options) => {
    const node = element("optgroup");
    node.label = label;
    fill(node, options);
    return node;
  };
  const exports = timeline.exports.map((file, index) => new Option(file, `export=${index}`));
  const sources = Object.entries(timeline.sources)
    .filter(([, source]) => !source.still)
    .sort(([, a], [, b]) => a.name.localeCompare(b.name, undefined, { numeric: true }))
    .map(([id, source]) => new Option(source.name, `source=${id}`));
  const menu = byId("exports");
  fill(menu, [group("Exports", exports), ...(sources.length > 0 ? [group("Whole sources", sources)] : [])]);
  menu.value = timeline.whole_source ? `source=${timeline.whole_source}` : `export=${timeline.chosen}`;
  menu.hidden = menu.options.length < 2;
}

function showTimeline(name, next) {
  const nextView = next.whole_source ?? `export ${next.chosen}`;
  const keepsView = nextView === view;
  if (timeline) timeByView.set(view, (player.frame() + 0.5) / gridOf(timeline).rate);
  [edit, timeline, view] = [name, next, nextView];
  lateParts?.abort();
  lateParts = null;
  if (!keepsView) {
    player.setSpeed(0);
    player.unload();
    still.hide();
  }
  player.setGrid(gridOf(timeline));
  if (!keepsView) player.seek(Math.floor((timeByView.get(view) ?? 0) * gridOf(timeline).rate));
  updateStill();
  timelineView.draw(timeline);
  if (!keepsView) timelineView.zoomTo(0);
  marks.show(timeline, view);
  script.setFiles(timeline.files, []);
  selection.show(timeline, keepsView);
  shownProblems = playerFault = "";
  showMenu();
  document.body.classList.toggle("no-script", timeline.exports.length === 0);
  setText("length", `/ ${clock(timeline.length)}`);
  setText("placeholder", timeline.rate ? "" : "Audio only");
}

// A part that cannot be made is left out: the export reports that fault in its own words.
async function loadLateParts() {
  const { signal } = (lateParts = new AbortController());
  const own = timeline;
  const part = (name) => fetchJson(`draft/${edit}.${name}.json`, { signal }).catch(() => null);
  const subtitleLanes = own.lanes.filter((lane) => lane.kind === "subtitles");
  own.copying = await part("copying");
  if (signal.aborted) return;
  timelineView.showCopying();
  selection.show(own, true);
  const cues = subtitleLanes.length > 0 && (await part("cues"));
  if (!cues || signal.aborted) return;
  subtitleLanes.forEach((lane) => (lane.clips = cues[lane.name]));
  timelineView.draw(own);
  selection.show(own, true);
}

function showProblems() {
  const { problems, failing_files: failingFiles } = state;
  if (JSON.stringify([problems, failingFiles]) === shownProblems) return;
  shownProblems = JSON.stringify([problems, failingFiles]);
  const cards = problems.map((problem) => {
    const [message, ...excerpt] = problem.text.trimEnd().split("\n");
    const card = element("div", problem.severity);
    card.append(element("p", "", message), element("pre", "", excerpt.join("\n")));
    card.addEventListener("click", () => script.reveal(problem));
    return card;
  });
  fill(byId("problems"), cards);
  script.setFiles(failingFiles.length > 0 ? failingFiles : (timeline?.files ?? []), problems);
  if (timeline) selection.show(timeline, true);
  const firstError = problems.find((problem) => problem.severity === "error");
  if (firstError) script.reveal(firstError);
}

function statusOf() {
  if (!isConnected) return ["error", "The preview is not running"];
  const errors = state.problems.filter((problem) => problem.severity === "error").length;
  if (state.working) return ["working", `Rendering ${Math.round(100 * state.progress)}%`];
  if (errors > 0) return ["error", `${errors} ${errors === 1 ? "error" : "errors"}${edit ? " · showing the last good draft" : ""}`];
  if (playerFault) return ["error", playerFault];
  return player.shownDraft() === edit ? ["ready", "Up to date"] : ["working", "Loading"];
}

function showStatus() {
  const [kind, text] = statusOf();
  byId("status").className = kind;
  setText("status", text);
}

async function show() {
  document.title = `${state.script} · VidLang`;
  setText("name", state.script);
  byId("progress").style.width = state.working ? `${100 * state.progress}%` : "0";
  if (state.edit !== edit && state.edit !== "") {
    // An edit that is replaced before it is fetched is gone, and the next state names the new one.
    const next = await fetchJson(`draft/${state.edit}.json`).catch(() => null);
    if (next) showTimeline(state.edit, next);
  }
  showProblems();
  if (state.draft === edit && edit !== "") {
    player.load(edit).catch((error) => (playerFault = error.message)).then(showStatus);
  }
}

async function follow() {
  let revision = "";
  for (;;) {
    const reply = await fetchJson(`state?after=${revision}`).catch(() => null);
    isConnected = reply !== null;
    revision = reply?.revision ?? "";
    state = reply?.state ?? state;
    if (isConnected) await show();
    showStatus();
    if (!isConnected) await new Promise((resolve) => setTimeout(resolve, retryMilliseconds));
  }
}

function updateStill() {
  const isWanted = timeline.rate && (player.shuttleSpeed() === 0 || player.shownDraft() === "");
  still.update(edit, isWanted ? player.frame() : null, timeline.rate ? player.shownDraft() : "");
}

function showMoment() {
  const [frame, speed] = [player.frame(), player.shuttleSpeed()];
  const moment = [edit, frame, speed, selection.lane()].join();
  if (moment === shownMoment) return;
  shownMoment = moment;
  const seconds = frame / gridOf(timeline).rate;
  setText("time", clock(seconds));
  setText("speed", speed === 0 || speed === 1 ? "" : `${speed}×`);
  byId("play").classList.toggle("playing", speed !== 0);
  timelineView.movePlayhead(seconds, true);
  const source = sourceUnderPlayhead();
  setText("source-name", source?.name ?? "");
  setText("source-time", source && !source.still ? clock(source.start) : "");
  setText("source-frame", source?.frame >= 0 && !source.still ? `frame ${source.frame}` : "");
  setText("whole-source", timeline.whole_source ? "Back to the edit" : "Whole source");
  byId("whole-source").hidden = timeline.exports.length === 0 || (!timeline.whole_source && (!source || Boolean(source.still)));
}

function animate(now) {
  requestAnimationFrame(animate);
  if (!timeline) return;
  player.tick(now);
  showMoment();
  updateStill();
  // Nothing else is asked of the server while a paused page waits for its still.
  const mayFetch = !still.isPending() || player.shuttleSpeed() !== 0;
  timelineView.paint(mayFetch);
  if (mayFetch && !lateParts) loadLateParts();
}

// Opens the source at the frame under the playhead.
function toggleWholeSource() {
  const source = sourceUnderPlayhead();
  if (timeline.whole_source) {
    choose("source=");
  } else if (source && !source.still) {
    timeByView.set(source.id, (source.start + source.end) / 2);
    choose(`source=${source.id}`);
  }
}

function toggleScript() {
  byId("fold").ariaPressed = !document.body.classList.toggle("folded");
}

function step(direction, event) {
  if (!event.shiftKey) player.setSpeed(0);
  player.seek(player.frame() + direction * (event.shiftKey ? Math.round(gridOf(timeline).rate) : 1));
}

const jump = (direction) => player.seek(nextEdit(timeline, player.frame(), direction, marks.frames()));

const bindings = [
  { help: "play", actions: { " ": player.togglePlay } },
  { help: "back, stop, forward", actions: { j: () => player.shuttle(-1), k: () => player.setSpeed(0), l: () => player.shuttle(1) } },
  { help: "frame (Shift: second)", actions: { ArrowLeft: (event) => step(-1, event), ArrowRight: (event) => step(1, event) } },
  { help: "jump to edit", actions: { ArrowUp: () => jump(-1), ArrowDown: () => jump(1) } },
  { help: "start, end", actions: { Home: () => player.seek(0), End: () => player.seek(Infinity) } },
  { help: "mark in, out", actions: { i: () => marks.set("in", selection.lane()), o: () => marks.set("out", selection.lane()) } },
  { help: "copy cut", actions: { c: marks.copy } },
  { help: "clear", actions: { x: marks.clear } },
  { help: "loop", actions: { r: marks.toggleLoop } },
  { help: "or wheel: zoom", actions: { "+": () => timelineView.zoomBy(2), "-": () => timelineView.zoomBy(0.5) } },
  { help: "whole source", actions: { s: toggleWholeSource } },
  { help: "script", actions: { p: toggleScript } },
];

function onWheel(event) {
  if (!timeline || event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY)) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 33);
  // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
  timelineView.zoomBy(2 ** (-pixels / (event.ctrlKey ? 60 : 240)), event.clientX);
}

function listenToTimeline() {
  const reel = byId("reel");
  const seekTo = (event) => player.seek(Math.floor(timelineView.timeAt(event.clientX) * gridOf(timeline).rate));
  reel.addEventListener("pointerdown", (event) => {
    if (!timeline || event.button !== 0) return;
    reel.setPointerCapture(event.pointerId);
    seekTo(event);
    if (event.target.closest("#lanes")) selection.select(timelineView.entryOf(event.target));
  });
  reel.addEventListener("pointermove", (event) => reel.hasPointerCapture(event.pointerId) && seekTo(event));
  // A click without a position comes from the keyboard.
  reel.addEventListener("click", (event) => {
    const entry = event.detail === 0 && timelineView.entryOf(event.target);
    if (!entry) return;
    player.seek(Math.round(entry.clip.start * gridOf(timeline).rate));
    selection.select(entry);
  });
  byId("viewport").addEventListener("wheel", onWheel, { passive: false });
  byId("viewport").addEventListener("scroll", timelineView.repaint);
  new ResizeObserver(timelineView.fitWidth).observe(byId("viewport"));
}

listenToTimeline();
keys.bind(bindings, () => timeline !== null);
byId("stage").addEventListener("click", () => timeline && player.togglePlay());
byId("volume").addEventListener("input", (event) => player.setVolume(event.target.valueAsNumber));
byId("zoom").addEventListener("input", (event) => timeline && timelineView.zoomTo(event.target.valueAsNumber));
byId("exports").addEventListener("change", (event) => choose(event.target.value));
requestAnimationFrame(animate);
follow();
