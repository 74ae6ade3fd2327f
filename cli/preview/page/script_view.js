import { byId, element, fill } from "./elements.js";

// The first that matches wins. A command follows a pipe, or starts an expression and has an argument.
const lexemeKinds = [
  /(?<comment>#.*)/u,
  /(?<string>"(?:\\.|[^"\\])*")/u,
  /(?<command>(?<=\|>\s*)[\p{L}\d_]+|(?<=(?:^|[=(\[])\s*)\p{L}[\p{L}\d_]*(?=\s+["(\[\p{L}\d]))/u,
  /(?<pipe>\|>)/u,
  /(?<number>\.?\d[\w.:%]*)/u,
  /\p{L}[\p{L}\d_]*|\s+|./u,
];
const lexemes = new RegExp(lexemeKinds.map((kind) => kind.source).join("|"), "gu");

let files = [];
let problems = [];
// Which file is shown, and the text that its lines were made from.
let shownFile = 0;
let shownText = null;

function lineOf(text) {
  const line = element("li");
  for (const match of text.matchAll(lexemes)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    line.append(kind ? element("span", kind, match[0]) : match[0]);
  }
  return line;
}

function mark(className, places) {
  const list = byId("script");
  list.querySelectorAll(`.${className}`).forEach((line) => line.classList.remove(className));
  for (const { file, line } of places) if (file === shownFile) list.children[line - 1]?.classList.add(className);
}

function showFile(file) {
  shownFile = file < files.length ? file : 0;
  const { name, text } = files[shownFile] ?? { name: "Script", text: "" };
  byId("file-name").textContent = name;
  if (text !== shownText) fill(byId("script"), text.replace(/\n$/, "").split("\n").map(lineOf));
  shownText = text;
  mark("failing", problems.filter((problem) => problem.severity === "error"));
  mark("warned", problems.filter((problem) => problem.severity !== "error"));
}

// Scrolls the list alone, which `scrollIntoView` would not on a phone.
export function reveal({ file, line }) {
  showFile(file);
  const list = byId("script");
  const node = list.children[line - 1];
  if (node && (node.offsetTop < list.scrollTop || node.offsetTop + node.offsetHeight > list.scrollTop + list.clientHeight)) {
    list.scrollTop = node.offsetTop - list.clientHeight / 3;
  }
}

export function setFiles(newFiles, newProblems) {
  files = newFiles;
  problems = newProblems;
  showFile(shownFile);
}

// Marks `place`, and more faintly the `related` ones. They count in `known`, the files of the last good edit, so one is
// marked only if its line is still the same.
export function point(place, related, known) {
  const lineText = (some, { file, line }) => some[file]?.text.split("\n")[line - 1];
  const holds = (other) => other?.line > 0 && (known === files || lineText(known, other) === lineText(files, other));
  if (holds(place)) reveal(place);
  mark("current", [place].filter(holds));
  mark("related", related.filter(holds));
}
