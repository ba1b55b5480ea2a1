// The figures, the rule matrix, the open points and the findings.

const ofKind = (...kinds) => data.entries.filter((entry) => kinds.includes(entry.kind));

function exampleTrace(example) {
  const steps = example.steps.map((step) => {
    const choices = step.alternatives.length > 1 && make("ul.alternatives", step.alternatives.map((text) => make("li", answerText(text))));
    const item = traceStep(step.request.split("\t"), !choices && step.response, choices);
    item.classList.toggle("shows", step.shows);
    return item;
  });
  return make("div.example", make("ol.trace", steps), make("p.soft.small", "Model ", make("code", example.model)));
}

function formulaText(formula) {
  const place = make("figcaption.soft.small", `${formula.language} · ${formula.file}, line ${formula.line}`);
  return make("figure", place, make("pre", formula.text));
}

function formulaNames(entry, language) {
  const names = entry.formulas.filter((formula) => formula.language === language);
  const breakable = ({ name }) => make("code", name.split(/(?<=_)|(?<=[a-z])(?=[A-Z])/).flatMap((word) => [word, make("wbr")]));
  const cell = make(names.length ? "td.names" : "td.none", names.length ? names.map(breakable) : "–");
  cell.dataset.label = language;
  return cell;
}

function replayedText(entry) {
  if (entry.kind === "host") {
    return make("span.soft", "Binds the host");
  }
  const { replayed, transitions } = entry.count;
  return [make("b", figure(replayed)), " ", make("span.soft", `of ${figure(transitions)}`)];
}

function matrixRows(entry) {
  const details = Object.assign(make("tr.details"), { hidden: true });
  const toggle = Object.assign(make(`button.id.${entry.kind}`, entry.id), { type: "button" });
  toggle.setAttribute("aria-expanded", false);
  toggle.onclick = () => {
    const parts = [make("div", make("h4", "Shortest example"), entry.examples.map(exampleTrace)), make("div", entry.formulas.map(formulaText))];
    details.replaceChildren(Object.assign(make("td", make("div.halves", parts)), { colSpan: 5 }));
    details.hidden = !details.hidden;
    toggle.setAttribute("aria-expanded", !details.hidden);
  };
  const replayed = make("td.count", replayedText(entry));
  replayed.dataset.label = "Replayed";
  const row = make(
    "tr",
    Object.assign(make("th", toggle), { scope: "row" }),
    make("td", entry.text, make("span.source", entry.source)),
    formulaNames(entry, "TLA+"),
    !data.specification && formulaNames(entry, "Alloy"),
    replayed,
  );
  row.id = entry.id;
  const words = [entry.id, entry.text, entry.source, ...entry.formulas.map((formula) => formula.name)];
  return { row, details, toggle, words: words.join(" ").toLowerCase() };
}

function entryCard(entry) {
  const title = make("h3", entry.kind === "open" ? ruleLink(entry.id) : make("span.id.finding", entry.id), make("span", entry.text));
  const card = make("article.card.pad", make("div", title, make("p.source", entry.source)), make("div", entry.examples.map(exampleTrace)));
  return entry.kind === "finding" ? Object.assign(card, { id: entry.id }) : card;
}

const matrix = ofKind("rule", "open", "host").map(matrixRows);

function filterMatrix() {
  const wanted = byId("filter").value.toLowerCase().split(/\s+/);
  for (const { row, details, toggle, words } of matrix) {
    row.hidden = !wanted.every((word) => words.includes(word));
    details.hidden = row.hidden || toggle.getAttribute("aria-expanded") === "false";
  }
  byId("filter-count").textContent = `${matrix.filter(({ row }) => !row.hidden).length} of ${matrix.length} entries`;
}

/** Shows a rule's row whatever the filter, and takes the keyboard there. */
function reveal(hash) {
  const found = matrix.find(({ row }) => `#${row.id}` === hash);
  if (found) {
    byId("filter").value = "";
    filterMatrix();
    setTimeout(() => {
      found.row.scrollIntoView();
      found.toggle.focus();
    });
  }
}

const figures = [
  ["rules for devices", ofKind("rule").length],
  ["open points", ofKind("open").length],
  ["transitions in the device models", data.total.transitions],
  [`replayed here, by the ${data.suite} suite`, data.total.replayed],
];
byId("figures").append(...figures.map(([name, number]) => make("div", make("dt", name), make("dd", figure(number)))));
byId("rules-intro").textContent =
  `For this page, ${data.specification ? "the specification itself" : `${data.devices} reference devices`} went through what the ${data.suite} suite must cover. The last column counts the ` +
  "transitions that were taken under a rule, out of all that it decides, which include outcomes that were never chosen. Open an " +
  "id for its example and formulas.";
byId("matrix").append(...matrix.flatMap(({ row, details }) => [row, details]));
byId("open-list").append(...ofKind("open").map(entryCard));
byId("finding-list").append(...ofKind("finding").map(entryCard));
for (const [id, kind] of [["open-points", "open"], ["findings", "finding"]]) {
  if (!ofKind(kind).length) {
    dropSection(id);
  }
}
byId("filter").oninput = filterMatrix;
document.addEventListener("click", (event) => reveal(event.target.closest("a")?.hash));
window.addEventListener("hashchange", () => reveal(location.hash));
filterMatrix();
reveal(location.hash);
