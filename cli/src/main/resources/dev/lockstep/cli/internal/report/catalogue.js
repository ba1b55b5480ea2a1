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

function testedText(entry) {
  if (entry.kind === "host") {
    return make("span.soft", "Binds the host");
  }
  return [make("b", figure(entry.count.replayed)), " ", make("span.soft", entry.count.replayed === 1 ? "case" : "cases")];
}

function levelText(entry) {
  return entry.level && Object.assign(make("span.level", entry.level), { title: entry.levelMeaning });
}

function matrixRows(entry) {
  const details = Object.assign(make("tr.details"), { hidden: true });
  const toggle = Object.assign(make(`button.id.${entry.kind}`, entry.id), { type: "button" });
  const isOpen = () => toggle.getAttribute("aria-expanded") === "true";
  const open = (wanted) => {
    if (wanted && !details.firstChild) {
      const parts = [make("div", make("h4", "Shortest example"), entry.examples.map(exampleTrace)), make("div", entry.formulas.map(formulaText))];
      details.append(Object.assign(make("td", make("div.halves", parts)), { colSpan: 5 }));
    }
    details.hidden = !wanted;
    toggle.setAttribute("aria-expanded", wanted);
  };
  open(false);
  toggle.onclick = () => {
    open(!isOpen());
    go(isOpen() ? encodeURIComponent(entry.id) : "rules");
  };
  const tested = make("td.count", testedText(entry));
  tested.dataset.label = "Tested in";
  const row = make(
    "tr",
    Object.assign(make("th", toggle), { scope: "row" }),
    make("td", entry.text, make("span.source", levelText(entry), entry.source)),
    formulaNames(entry, "TLA+"),
    !data.specification && formulaNames(entry, "Alloy"),
    tested,
  );
  row.id = entry.id;
  const words = [entry.id, entry.subject, entry.text, entry.source, ...entry.formulas.map((formula) => formula.name)];
  return { row, details, toggle, open, isOpen, words: words.join(" ").toLowerCase() };
}

function entryCard(entry) {
  const title = make("h3", ruleLink(entry.id), make("span", entry.text));
  const card = make("article.card.pad", make("div", title, make("p.source", entry.source)), make("div", entry.examples.map(exampleTrace)));
  return entry.kind === "finding" ? Object.assign(card, { id: entry.id }) : card;
}

const matrix = ofKind("rule", "open", "host").map(matrixRows);

const statuses = Object.entries(data.statuses).map(([spellings, rules]) => ({ pattern: new RegExp(spellings), rules }));

/** Returns an id without its case, its hyphen and its leading zeros. */
const bare = (id) => id.toUpperCase().replace(/^([A-Z]+)[\p{Pd}_ ]?0*(?=\d)/u, "$1");
const entryFor = (text) => entries.get(text) ?? data.entries.find((entry) => bare(entry.id) === bare(text));

/** Shows the rules that a text asks for, as `explain` reads it: an id, a status, or words. */
function setFilter(text) {
  const asked = text.trim().toLowerCase().replace(/\s+/g, " ");
  const named = entryFor(text.trim());
  const meant = statuses.filter(({ pattern }) => pattern.test(asked));
  const ids = named ? [named.id] : meant.flatMap(({ rules }) => rules);
  for (const { row, details, isOpen, words } of matrix) {
    row.hidden = ids.length ? !ids.includes(row.id) : !asked.split(" ").every((word) => words.includes(word));
    details.hidden = row.hidden || !isOpen();
  }
  const count = matrix.filter(({ row }) => !row.hidden).length;
  const finding = named?.kind === "finding" && ["That is a finding: ", ruleLink(named.id)];
  const none = !count && ["No rule has these words or names this status. lockstep explain names any standard status."];
  byId("filter-count").replaceChildren(...(finding || none || [`${count} of ${matrix.length} entries`]));
  byId("filter").value = text;
}

const openedRules = () => matrix.filter(({ isOpen }) => isOpen()).map(({ row }) => row.id);
const openRules = (ids) => matrix.forEach(({ row, open }) => open(ids.includes(row.id)));

/** Opens an entry whatever the filter, and takes the keyboard there. Returns whether there is such an entry. */
function reveal(id) {
  const entry = entryFor(id);
  const rule = matrix.find(({ row }) => row.id === entry?.id);
  if (rule) {
    rule.open(true);
    setFilter(rule.row.hidden ? "" : byId("filter").value);
    rule.toggle.focus({ preventScroll: true });
  }
  document.querySelectorAll(".target").forEach((element) => element.classList.remove("target"));
  const element = entry && (rule?.row ?? byId(entry.id));
  element?.classList.add("target");
  element?.scrollIntoView();
  return Boolean(entry);
}

const figures = [
  ["rules for devices", ofKind("rule").length],
  ["open points", ofKind("open").length],
  ["cases in the device models", data.total.transitions],
  [`tested for this page, by the ${data.suite} suite`, data.total.replayed],
];
byId("figures").append(...figures.map(([name, number]) => make("div", make("dt", name), make("dd", figure(number)))));
byId("rules-intro").textContent =
  `Open an id for its example and formulas. For this page, ${data.specification ? "the specification itself" : `${data.devices} reference devices`} went through ` +
  `the core of the ${data.suite} suite. The last column says in how many cases that tested the rule. A case is one command in one state, with one outcome.`;
byId("matrix").append(...matrix.flatMap(({ row, details }) => [row, details]));
byId("open-list").append(...ofKind("open").map(entryCard));
byId("finding-list").append(...ofKind("finding").map(entryCard));
for (const [id, kind] of [["open-points", "open"], ["findings", "finding"]]) {
  if (!ofKind(kind).length) {
    dropSection(id);
  }
}
byId("filter").oninput = ({ target }) => {
  setFilter(target.value);
  go(target.value ? `rules/${encodeURIComponent(target.value)}` : "rules");
};
setFilter("");
