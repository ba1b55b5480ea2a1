// The diagrams, each with its table of states and commands.

/** The diagram that is shown. */
let machine;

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
    const cell = make("td", effects.length ? make("ul", effects.map((each) => effectText(diagram, each))) : make("span.soft", "–"));
    cell.dataset.label = node.name;
    return cell;
  });
  return make("tr", Object.assign(make("th", command), { scope: "row" }), cells);
}

/** Shows the diagram with an id, if there is one. */
function showMachine(id) {
  const diagram = data.diagrams.find((each) => each.id.toLowerCase() === id?.toLowerCase());
  if (!diagram) {
    return;
  }
  machine = diagram;
  byId("machine-choice").querySelectorAll("input").forEach((input) => (input.checked = input.value === diagram.id));
  const column = (name, tone) => Object.assign(make(`th.${tone.toLowerCase()}`, name), { scope: "col" });
  byId("machine-title").textContent = `${familyOf(diagram.model)} · ${diagram.title}`;
  byId("machine-caption").textContent = diagram.caption;
  byId("machine-model").textContent = diagram.model;
  showOn(byId("machine-picture"), picture(diagram), 0);
  byId("machine-table").replaceChildren(
    make("thead", make("tr", column("Command", "neutral"), diagram.nodes.map((node) => column(node.name, node.tone)))),
    make("tbody", diagram.commands.map((command) => commandRow(diagram, command))),
  );
}

for (const [family, diagrams] of groupBy(data.diagrams, (diagram) => familyOf(diagram.model))) {
  const choices = diagrams.map(({ id, title }) => {
    const choose = () => {
      showMachine(id);
      go(`machines/${encodeURIComponent(id)}`);
    };
    return make("label", Object.assign(radio("machine", false, choose), { value: id }), title);
  });
  byId("machine-choice").append(make("p.kicker", family), ...choices);
}
if (data.diagrams.length) {
  showMachine(data.diagrams[0].id);
} else {
  dropSection("machines");
}
