"use strict";
// What the sections share. Strings only ever become text nodes, never markup.

const data = JSON.parse(document.getElementById("data").textContent);
const entries = new Map(data.entries.map((entry) => [entry.id, entry]));
const byId = (id) => document.getElementById(id);
const figure = (number) => number.toLocaleString("en");
const familyOf = (model) => data.simulated.find((device) => device.graphs.some((graph) => graph.model === model))?.family ?? model;

if (data.specification) {
  document.querySelectorAll("[data-bundled]").forEach((element) => element.remove());
}

/** Takes away a section that has nothing to show, and its link. */
function dropSection(id) {
  byId(id).remove();
  document.querySelector(`nav a[href="#${id}"]`).remove();
}

/** Makes an element from "tag.class.class" and its children, of which false ones are left out. */
function make(name, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.flat().filter(Boolean));
  return element;
}

function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    (groups.get(key) ?? groups.set(key, []).get(key)).push(item);
  }
  return [...groups];
}

function radio(name, checked, onChoice) {
  return Object.assign(make("input"), { type: "radio", name, checked, onchange: onChoice });
}

function ruleLink(id) {
  const entry = entries.get(id);
  return Object.assign(make(`a.id.${entry.kind}`, id), { href: `#${encodeURIComponent(id)}`, title: entry.text });
}

function picture(diagram) {
  return byId("pictures").content.children[data.diagrams.indexOf(diagram)].cloneNode(true);
}

function requestText([command, ...details]) {
  return make("span.request", make("b", command), " ", make("span.soft", details.filter(Boolean).join(" · ")));
}

/** Returns an answer whose columns a terminal would keep apart with spaces. */
const answerText = (text) => text.replace(/\s{2,}/g, " · ");

function traceStep(columns, response, ...more) {
  return make("li", columns[0] && requestText(columns), response && make("span.response", answerText(response)), ...more);
}

/** Shows a diagram on a canvas. If it is too wide, a node of it is scrolled to the middle. */
function showOn(canvas, svg, node) {
  canvas.replaceChildren(svg);
  const middle = (element) => element.getBoundingClientRect().left + element.getBoundingClientRect().width / 2;
  canvas.scrollLeft += middle(svg.querySelectorAll(".node")[Math.max(node, 0)]) - middle(canvas);
}
