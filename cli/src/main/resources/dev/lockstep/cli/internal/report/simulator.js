// Shows a Device, and the steps that the reader has taken on it.

const devices = data.simulated.map((exported) => new Device(exported));
let device;
let buttons;
/** For each command: its name, the state in which it was sent, what was changed to get there, its outcomes, and the one taken. */
let path;
/** The request that the reader has just chosen, if no graph has it here. */
let blocked;
/** The diagram below the state. */
let shown;

const here = () => path.at(-1)?.taken.to ?? new Map();
const columnsOf = (name) => device.requests.get(name).columns;

/** Adds a step, and returns whether a graph has it. With `leap`, it is taken from the nearest state that does. */
function take(name, leap, choice = 0) {
  const from = leap ? device.nearest(here(), name) : here();
  const outcomes = from ? device.outcomes(from, name) : [];
  if (outcomes[choice]) {
    path.push({ name, from, leap: device.changes(here(), from), outcomes, taken: outcomes[choice] });
  }
  return Boolean(outcomes[choice]);
}

function send(name, leap = false) {
  blocked = take(name, leap) ? undefined : name;
  showStep();
  go(sequence());
}

/** Returns the address of the steps so far. A leap starts with "!", and an outcome other than the first follows "~". */
function sequence() {
  const word = ({ name, leap, outcomes, taken }) => `${leap.length ? "!" : ""}${name}${taken === outcomes[0] ? "" : `~${outcomes.indexOf(taken)}`}`;
  return ["simulator", device.id, ...path.map(word)].join("/");
}

/** Takes the parts of such an address after the first, as far as they can be followed. */
function loadSequence([id, ...words]) {
  device = devices.find((each) => each.id === id) ?? devices[0];
  path = [];
  blocked = undefined;
  shown = undefined;
  const whole = words.filter(Boolean).every((word) => {
    const [, leap, name, choice] = word.match(/^(!?)(.*?)(?:~(\d+))?$/s);
    return take(name, Boolean(leap), Number(choice ?? 0));
  });
  byId("model").value = device.id;
  showCommands();
  showStep();
  byId("broken-link").hidden = whole && (!id || id === device.id);
}

function script() {
  const lines = path.flatMap(({ name, leap, taken }) => [
    ...leap.map((change) => `# The page skipped to another state here, which this script does not: ${change}`),
    device.requests.get(name).statement + (taken.response ? `  # ${taken.response}` : ""),
  ]);
  return [`# lockstep run ${device.command} ${device.id}.txt`, "version 1", ...device.preamble, ...lines, ""].join("\n");
}

function showOutcomes(step) {
  const box = byId("outcomes");
  box.hidden = !step || step.outcomes.length < 2;
  if (!box.hidden) {
    const options = step.outcomes.map((edge) => {
      const choose = () => {
        step.taken = edge;
        showState();
        go(sequence());
      };
      const effects = device.changes(step.from, edge.to).join("; ") || "No change";
      const text = make("span", make("b", edge.response || "Done"), make("span.soft", effects));
      return make("label", radio("outcome", edge === step.taken, choose), text);
    });
    box.replaceChildren(make("legend", `Choose among ${options.length} allowed outcomes`), ...options);
  }
}

function boundText(name) {
  const leap = device.changes(here(), device.nearest(here(), name));
  const why = data.specification
    ? "The specification does not have this step in this state."
    : `No checked model has this step here. Either it cannot be sent now, or the models stop here, since they are kept small enough to check. ${device.bounds}`;
  return [
    make("p", requestText(columnsOf(name))),
    make("p.verdict.event", "Not sent"),
    make("p", why),
    make("p.changes", make("b", "It can be sent after these changes:"), leap.map((change) => make("span", change))),
    Object.assign(make("button", "Make them, and send it"), { type: "button", id: "go-on", onclick: () => send(name, true) }),
  ];
}

function showAnswer(step) {
  const reason = (id) => make("li", ruleLink(id), make("span", entries.get(id).text, make("span.source", entries.get(id).source)));
  byId("reasons").replaceChildren(...(step?.taken.rules ?? []).map(reason));
  if (blocked) {
    byId("answer").replaceChildren(...boundText(blocked));
  } else if (step) {
    const { response, refusal, ways, to } = step.taken;
    byId("answer").replaceChildren(
      make("p", requestText(columnsOf(step.name))),
      make(`p.verdict${refusal ? ".protected" : response ? "" : ".event"}`, response || "Done"),
      make("p.changes", device.changes(step.from, to).join("; ") || "No change", ways.map((way) => make("span.soft", way))),
    );
  } else {
    byId("answer").replaceChildren(make("p.soft", `${data.specification ? "This is an initial state." : "The device is as it left the factory."} Send it a command.`));
  }
}

/** Marks the state in a diagram of this device, and changes the diagram only if the state has left it. */
function showPlace() {
  const graphOf = (diagram) => device.graphs.find((graph) => graph.model === diagram.model);
  const nodeIn = (diagram) => diagram.nodeOfState[Device.indexIn(graphOf(diagram), here())] ?? -1;
  const diagrams = data.diagrams.filter(graphOf);
  const preferred = diagrams.includes(shown) ? [shown, ...diagrams] : diagrams;
  shown = preferred.find((each) => nodeIn(each) >= 0) ?? preferred[0];
  byId("place").hidden = !shown;
  if (shown) {
    const at = nodeIn(shown);
    const svg = picture(shown);
    svg.querySelectorAll(".node").forEach((node, index) => node.classList.toggle("away", index !== at));
    showOn(byId("state-picture"), svg, at);
    byId("place-caption").replaceChildren(shown.caption, " ", make("b", at < 0 ? "This diagram does not have the present state." : `Now: ${shown.nodes[at].name}.`));
  }
}

function showState() {
  const step = blocked ? undefined : path.at(-1);
  const changed = (part) => step && device.wordFor(step.from, part) !== device.wordFor(here(), part);
  const row = (part) => make(changed(part) ? "div.changed" : "div", make("dt", part), make("dd", device.wordFor(here(), part)));
  byId("state").replaceChildren(...[...device.fresh.keys()].map(row));
  const past = ({ name, leap, taken }) => traceStep(columnsOf(name), taken.response, leap.length > 0 && make("span.leap.soft", `After changing by hand: ${leap.join("; ")}`));
  byId("history").replaceChildren(...path.map(past));
  byId("script").textContent = script();
  byId("saving").hidden = !device.command || !path.length;
  byId("broken-link").hidden = true;
  const sendable = device.edgesFrom(here());
  buttons.forEach((button, name) => button.classList.toggle("faint", !sendable.has(name)));
  ["undo", "reset"].forEach((id) => byId(id).setAttribute("aria-disabled", !path.length));
  showAnswer(step);
  showPlace();
}

function showStep() {
  showOutcomes(blocked ? undefined : path.at(-1));
  showState();
}

function commandButton(name, text) {
  const button = Object.assign(make("button", text), { type: "button", onclick: () => send(name) });
  button.setAttribute("aria-label", columnsOf(name).filter(Boolean).join(", "));
  buttons.set(name, button);
  return button;
}

/** Orders the forms of a command: those with fewer arguments first, and then by the alphabet. */
function simplestFirst(one, other) {
  const parts = (button) => button.textContent.split(/[,+]/).length;
  return parts(one) - parts(other) || one.textContent.localeCompare(other.textContent, "en");
}

function showCommands() {
  const commands = groupBy([...device.requests.keys()], (name) => columnsOf(name)[0]);
  const groups = [];
  const others = [];
  buttons = new Map();
  for (const [command, all] of commands) {
    const plain = all.filter((name) => device.requests.get(name).plain);
    const brief = new Set(plain.map((name) => columnsOf(name)[1])).size === plain.length;
    const label = (name) => columnsOf(name).slice(1, brief ? 2 : 3).join(" · ") || command;
    if (plain.length === 1) {
      others.push(commandButton(plain[0], command));
    } else if (plain.length) {
      groups.push([command, plain.map((name) => commandButton(name, label(name)))]);
    }
  }
  groups.sort(([, one], [, other]) => other.length - one.length).push(["Other commands and events", others]);
  byId("commands").replaceChildren(...groups.map(([name, all]) => make("div.group", make("h4", name), all.sort(simplestFirst))));
  const option = (name) => new Option(columnsOf(name).filter(Boolean).join(" · "), name);
  byId("variant").replaceChildren(...commands.map(([label, all]) => Object.assign(make("optgroup", all.map(option)), { label })));
}

function backTo(length) {
  path = path.slice(0, length);
  blocked = undefined;
  showStep();
  go(sequence());
}

for (const [label, members] of groupBy(devices, (each) => each.family)) {
  byId("model").append(Object.assign(make("optgroup", members.map((each) => new Option(each.title, each.id))), { label }));
}
byId("model").onchange = () => go(`simulator/${byId("model").value}`, () => loadSequence([byId("model").value]));
byId("send").onclick = () => send(byId("variant").value);
byId("undo").onclick = () => backTo(-1);
byId("reset").onclick = () => backTo(0);
byId("save").onclick = () => {
  const file = URL.createObjectURL(new Blob([script()], { type: "text/plain" }));
  Object.assign(make("a"), { href: file, download: `${device.id}.txt` }).click();
  URL.revokeObjectURL(file);
};
loadSequence([]);
