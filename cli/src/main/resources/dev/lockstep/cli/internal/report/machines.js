// The diagrams, each with its table of states and commands.

function effectText(diagram, effect) {
  const moves = effect.to !== effect.from;
  const text = effect.responses.join(" or ");
  return make(
    effect.open ? "li.choice" : "li",
    moves && make("b", `→ ${diagram.nodes[effect.to].name}`),
    (text || !moves) && make(moves || !text ? "span.soft" : "span", text || "No change"),
    effect.rules.length > 0 && make("span.ids", effect.rules.map(ruleLink)),
  );
}

function commandRow(diagram, command) {
  const cells = diagram.nodes.map((node, from) => {
    const effects = diagram.effects.filter((effect) => effect.from === from && effect.command === command);
    return make("td", effects.length ? make("ul", effects.map((each) => effectText(diagram, each))) : make("span.soft", "–"));
  });
  return make("tr", Object.assign(make("th", command), { scope: "row" }), cells);
}

function showMachine(diagram) {
  const column = (name, tone) => Object.assign(make(`th.${tone.toLowerCase()}`, name), { scope: "col" });
  byId("machine-title").textContent = `${familyOf(diagram.model)} · ${diagram.title}`;
  byId("machine-caption").textContent = diagram.caption;
  byId("machine-model").textContent = diagram.model;
  const svg = picture(diagram);
  svg.style.minWidth = `${0.62 * svg.getAttribute("width")}px`;
  byId("machine-picture").replaceChildren(svg);
  byId("machine-table").replaceChildren(
    make("thead", make("tr", column("Command", "neutral"), diagram.nodes.map((node) => column(node.name, node.tone)))),
    make("tbody", diagram.commands.map((command) => commandRow(diagram, command))),
  );
}

for (const [family, diagrams] of groupBy(data.diagrams, (diagram) => familyOf(diagram.model))) {
  const choices = diagrams.map((diagram) =>
    make("label", radio("machine", diagram === data.diagrams[0], () => showMachine(diagram)), diagram.title),
  );
  byId("machine-choice").append(make("p.kicker", family), ...choices);
}
if (data.diagrams.length) {
  showMachine(data.diagrams[0]);
} else {
  dropSection("machines");
}
