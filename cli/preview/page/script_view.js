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
let shown = null;

function lineOf(text) {
  const line = element("li");
  for (const match of text.matchAll(lexemes)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name] !== undefined);
    line.append(kind ? element("span", kind, match[0]) : match[0]);
  }
  return line;
}

export function setFiles(newFiles) {
  files = newFiles;
  shown = null;
  showLine(0, 0);
}

// Line 0 marks none.
export function showLine(file, line) {
  const list = byId("script");
  if (shown !== file) {
    shown = file;
    byId("file-name").textContent = files[file].name;
    fill(list, files[file].text.replace(/\n$/, "").split("\n").map(lineOf));
  }
  list.querySelector(".current")?.classList.remove("current");
  list.children[line - 1]?.classList.add("current");
  list.children[line - 1]?.scrollIntoView({ block: "nearest" });
}
