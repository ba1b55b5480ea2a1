// Steps through an exported graph. It knows no rule: it can only follow an edge.

let graph;
let buttons;
/** For each command sent: the state before it, its outcomes, and the one that was taken. */
let path;
/** The diagram beside the state. */
let shown;

const here = () => (path.length ? path.at(-1).taken.to : graph.initial);
const partsOf = (state) => graph.states[state][0].map((word) => graph.words[word]);

function edgesFrom(state) {
  const [, row, targets] = graph.states[state];
  return graph.rows[row].map((label, index) => {
    const [request, response, refusal, rules, ways] = graph.labels[label];
    const to = targets[index] ? targets[index] - 1 : state;
    return { request, refusal, to, response: graph.words[response], rules: graph.words[rules], ways: graph.words[ways] };
  });
}

function changes(from, to) {
  const before = partsOf(from);
  return partsOf(to).flatMap((part, index) => (part === before[index] ? [] : `${graph.variables[index]} → ${part}`));
}

function send(request) {
  const from = here();
  const edges = edgesFrom(from).filter((edge) => edge.request === request);
  const outcomes = groupBy(edges, (edge) => `${edge.to} ${edge.response}`).map(([, alike]) => alike[0]);
  outcomes.sort((one, other) => one.refusal - other.refusal || changes(from, one.to).length - changes(from, other.to).length);
  if (outcomes.length) {
    path.push({ from, outcomes, taken: outcomes[0] });
    showStep();
  }
}

function showOutcomes(step) {
  const box = byId("outcomes");
  box.hidden = !step || step.outcomes.length < 2;
  if (!box.hidden) {
    const options = step.outcomes.map((edge) => {
      const choose = () => {
        step.taken = edge;
        showState();
      };
      const effects = changes(step.from, edge.to).join("; ") || "No change";
      const text = make("span", make("b", edge.response || "Done"), make("span.soft", effects));
      return make("label", radio("outcome", edge === step.taken, choose), text);
    });
    box.replaceChildren(make("legend", `Choose among ${options.length} allowed outcomes`), ...options);
  }
}

function showAnswer(step) {
  const reason = (id) => make("li", ruleLink(id), make("span", entries.get(id).text, make("span.source", entries.get(id).source)));
  byId("reasons").replaceChildren(...(step?.taken.rules ?? []).map(reason));
  if (!step) {
    byId("answer").replaceChildren(make("p.soft", `${data.specification ? "This is an initial state." : "The device is as it left the factory."} Send it a command.`));
    return;
  }
  const { request, response, refusal, ways, to } = step.taken;
  byId("answer").replaceChildren(
    make("p", requestText(graph.requests[request].columns)),
    make(`p.verdict${refusal ? ".protected" : response ? "" : ".event"}`, response || "Done"),
    make("p.changes", changes(step.from, to).join("; ") || "No change", ways.map((way) => make("span.soft", way))),
  );
}

/** Marks the state in a diagram of this model, and changes the diagram only if the state has left it. */
function showPlace() {
  const diagrams = data.diagrams.filter((each) => each.model === graph.model);
  const preferred = diagrams.includes(shown) ? [shown, ...diagrams] : diagrams;
  shown = preferred.find((each) => each.nodeOfState[here()] >= 0) ?? preferred[0];
  byId("place").hidden = !shown;
  if (shown) {
    const at = shown.nodeOfState[here()];
    const svg = picture(shown);
    svg.querySelectorAll(".node").forEach((node, index) => node.classList.toggle("away", index !== at));
    byId("state-picture").replaceChildren(svg);
    byId("place-caption").replaceChildren(shown.caption, " ", make("b", at < 0 ? "This state lies outside it." : `Now: ${shown.nodes[at].name}.`));
  }
}

function showState() {
  const step = path.at(-1);
  const before = partsOf(step ? step.from : here());
  const row = (part, index) => make(part === before[index] ? "div" : "div.changed", make("dt", graph.variables[index]), make("dd", part));
  byId("state").replaceChildren(...partsOf(here()).map(row));
  const past = path.map(({ taken }) => traceStep(graph.requests[taken.request].columns, taken.response));
  byId("history").replaceChildren(...past);
  const sendable = new Set(edgesFrom(here()).map((edge) => edge.request));
  buttons.forEach((button, request) => button.setAttribute("aria-disabled", !sendable.has(request)));
  const variant = byId("variant");
  [...variant.options].forEach((option) => (option.disabled = !sendable.has(Number(option.value))));
  if (variant.selectedOptions[0].disabled) {
    variant.value = [...sendable][0];
  }
  ["undo", "reset"].forEach((id) => byId(id).setAttribute("aria-disabled", !step));
  showAnswer(step);
  showPlace();
}

function showStep() {
  showOutcomes(path.at(-1));
  showState();
}

function commandButton(request, text) {
  const { columns } = graph.requests[request];
  const button = Object.assign(make("button", text), { type: "button", onclick: () => send(request) });
  button.setAttribute("aria-label", columns.filter(Boolean).join(", "));
  buttons.set(request, button);
  return button;
}

/** Orders the forms of a command: those with fewer arguments first, and then by the alphabet. */
function simplestFirst(one, other) {
  const parts = (button) => button.textContent.split(/[,+]/).length;
  return parts(one) - parts(other) || one.textContent.localeCompare(other.textContent, "en");
}

function showCommands() {
  const columnsOf = (request) => graph.requests[request].columns;
  const commands = groupBy([...graph.requests.keys()], (request) => columnsOf(request)[0]);
  const groups = [];
  const others = [];
  buttons = new Map();
  for (const [command, all] of commands) {
    const plain = all.filter((request) => graph.requests[request].plain);
    const brief = new Set(plain.map((request) => columnsOf(request)[1])).size === plain.length;
    const label = (request) => columnsOf(request).slice(1, brief ? 2 : 3).join(" · ") || command;
    if (plain.length === 1) {
      others.push(commandButton(plain[0], command));
    } else if (plain.length) {
      groups.push([command, plain.map((request) => commandButton(request, label(request)))]);
    }
  }
  groups.sort(([, one], [, other]) => other.length - one.length).push(["Other commands and events", others]);
  byId("commands").replaceChildren(...groups.map(([name, all]) => make("div.group", make("h4", name), all.sort(simplestFirst))));
  const option = (request) => new Option(columnsOf(request).filter(Boolean).join(" · "), request);
  byId("variant").replaceChildren(...commands.map(([label, all]) => Object.assign(make("optgroup", all.map(option)), { label })));
}

function loadModel() {
  graph = data.graphs[byId("model").value];
  path = [];
  byId("model-size").textContent = `${graph.model}: ${figure(graph.states.length)} states, ${figure(graph.transitions)} transitions`;
  shown = undefined;
  showCommands();
  showStep();
}

for (const [label, graphs] of groupBy(data.graphs, (each) => familyOf(each.model))) {
  const options = graphs.map((each) => new Option(each.title, data.graphs.indexOf(each)));
  byId("model").append(Object.assign(make("optgroup", options), { label }));
}
byId("model").onchange = loadModel;
byId("send").onclick = () => send(Number(byId("variant").value));
byId("undo").onclick = () => {
  path.pop();
  showStep();
};
byId("reset").onclick = () => {
  path = [];
  showStep();
};
loadModel();
