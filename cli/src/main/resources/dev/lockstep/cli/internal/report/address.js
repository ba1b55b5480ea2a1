// Keeps the address and the browser's history in step with the page.
// An address says what to show. An entry of the history also holds all else that the reader had set, and how far they had scrolled.

const PAUSE = 200;
let scrolling;

function remember(address) {
  const view = { scroll: scrollY, filter: byId("filter").value, opened: openedRules(), machine: machine?.id, sequence: sequence() };
  history.replaceState(view, "", address === undefined ? location.href : `#${address}`);
}

/** Gives the page an address. With a change to make, that is a new place, from which Back leads here. */
function go(address, change) {
  if (change) {
    remember();
    history.pushState(null, "");
    change();
  }
  remember(address);
}

/** Shows what an address names, in any letter case. */
function follow(address) {
  const [section, ...rest] = address.split("/").map(decoded);
  const name = section.toLowerCase();
  if (name === "simulator" && rest.length) {
    loadSequence(rest.map((word) => word.toLowerCase()));
  } else if (name === "machines") {
    showMachine(rest[0]?.toLowerCase() ?? machine?.id);
  } else if (name === "rules" && rest.length) {
    setFilter(rest.join("/"));
  }
  if (!reveal(decoded(address))) {
    byId(name)?.scrollIntoView();
  }
}

function decoded(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

function arrive() {
  clearTimeout(scrolling);
  const view = history.state;
  if (view) {
    showMachine(view.machine);
    loadSequence(view.sequence.split("/").slice(1));
    openRules(view.opened);
    setFilter(view.filter);
    scrollTo(0, view.scroll);
  } else {
    follow(location.hash.slice(1));
    remember();
  }
}

history.scrollRestoration = "manual";
document.addEventListener("click", (event) => {
  const address = event.target.closest("a[href^='#']")?.hash.slice(1);
  if (address && !event.ctrlKey && !event.metaKey && !event.shiftKey) {
    event.preventDefault();
    go(address, () => follow(address));
  }
});
window.addEventListener("scroll", () => {
  clearTimeout(scrolling);
  scrolling = setTimeout(remember, PAUSE);
});
window.addEventListener("popstate", arrive);
arrive();
