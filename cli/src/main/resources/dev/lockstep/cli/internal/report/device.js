// One device, made of the checked graphs that describe it. It knows no rule: it can only follow an edge.
// A state is a Map of the parts in which it differs from a new device, so it means the same in every graph.

class Device {
  constructor(exported) {
    Object.assign(this, exported);
    /** The words for each part of a new device. */
    this.fresh = new Map();
    /** Each request that may be sent, by its name in a link. */
    this.requests = new Map();
    const names = new Map();
    for (const graph of this.graphs) {
      Device.partsOf(graph, graph.initial).forEach((word, part) => this.fresh.set(part, this.fresh.get(part) ?? word));
      graph.names = graph.requests.map((request) => request.offered && this.#name(request, names));
    }
  }

  static partsOf(graph, index) {
    return new Map(graph.states[index][0].map((word, at) => [graph.variables[at], graph.words[word]]));
  }

  static keyOf(state) {
    return JSON.stringify([...state].sort());
  }

  /** Returns the states of a graph, and their indices by their keys. */
  static tableOf(graph) {
    if (!graph.table) {
      const initial = Device.partsOf(graph, graph.initial);
      const states = graph.states.map((_, index) => new Map([...Device.partsOf(graph, index)].filter(([part, word]) => word !== initial.get(part))));
      graph.table = { states, indices: new Map(states.map((state, index) => [Device.keyOf(state), index])) };
    }
    return graph.table;
  }

  /** Returns a state's index in a graph, or undefined if that does not have it. */
  static indexIn(graph, state) {
    return Device.tableOf(graph).indices.get(Device.keyOf(state));
  }

  wordFor(state, part) {
    return state.get(part) ?? this.fresh.get(part);
  }

  changes(from, to) {
    const changed = [...this.fresh.keys()].filter((part) => this.wordFor(from, part) !== this.wordFor(to, part));
    return changed.map((part) => `${part} → ${this.wordFor(to, part)}`);
  }

  /** Returns the edges that leave a state, by their requests. The first graph that has a request gives them all. */
  edgesFrom(state) {
    const edges = new Map();
    for (const graph of this.graphs) {
      const index = Device.indexIn(graph, state);
      for (const [name, own] of groupBy(index === undefined ? [] : this.#edges(graph, index), (edge) => edge.name)) {
        edges.set(name, edges.get(name) ?? own);
      }
    }
    return edges;
  }

  /** Returns the different outcomes of a request, the plainest first. */
  outcomes(state, name) {
    const alike = groupBy(this.edgesFrom(state).get(name) ?? [], (edge) => Device.keyOf(edge.to) + edge.response);
    const effect = (edge) => this.changes(state, edge.to).length;
    return alike.map(([, edges]) => edges[0]).sort((one, other) => one.refusal - other.refusal || effect(one) - effect(other));
  }

  /** Returns the most similar state in which a graph has a request. To forget something is the smallest change. */
  nearest(state, name) {
    let best = { cost: Infinity };
    for (const graph of this.graphs) {
      const sends = graph.rows.map((row) => row.some((label) => graph.names[graph.labels[label][0]] === name));
      Device.tableOf(graph).states.forEach((other, index) => {
        if (sends[graph.states[index][1]]) {
          const forgotten = [...state.keys()].filter((part) => !other.has(part)).length;
          const cost = forgotten + 3 * [...other].filter(([part, word]) => state.get(part) !== word).length;
          best = cost < best.cost ? { cost, other } : best;
        }
      });
    }
    return best.other;
  }

  #edges(graph, index) {
    const [, row, targets] = graph.states[index];
    const edges = graph.rows[row].map((label, at) => {
      const [request, response, refusal, rules, ways] = graph.labels[label];
      const to = Device.tableOf(graph).states[targets[at] ? targets[at] - 1 : index];
      return { name: graph.names[request], refusal, to, response: graph.words[response], rules: graph.words[rules], ways: graph.words[ways] };
    });
    return edges.filter((edge) => edge.name);
  }

  #name(request, known) {
    const words = request.columns.join("\t");
    if (!known.has(words)) {
      let name = words.toLowerCase().replace(/[^a-z0-9]+/g, "-").replace(/^-|-$/g, "") || "step";
      while (this.requests.has(name)) {
        name += "_";
      }
      known.set(words, name);
      this.requests.set(name, request);
    }
    return known.get(words);
  }
}
