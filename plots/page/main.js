/* What the page says once, and what each control does. */

const ROWS_AT_A_TIME = 100;

function describeNetwork() {
  const { title, links, alpha, minScore, labelled } = contents;
  document.title = `Which accounts to remove: ${title}`;
  byId("network").textContent =
    `${title}: ${counted(contents.accounts, "account")} and ${counted(links, "link")}.` +
    (minScore > 0 ? ` Accounts that score below ${minScore} are never chosen.` : "");
  byId("terms").textContent =
    "A harmful link lets a malicious account reach an honest one. Harm adds up three things: " +
    `${PARTS.map((part, k) => `${amount(alpha[k])} × ${part}`).join(", ")}. ` +
    "Expected numbers take the scores at their word, and so need not be whole." +
    (labelled > 0 && labelled < contents.accounts
      ? ` The columns on true labels count only the ${counted(labelled, "account")} that have one.`
      : "");
  byId("ramp").style.background = `linear-gradient(to right, ${[0, 0.5, 1].map(scoreColour)})`;
}

function describeWhatIsLeftOut() {
  const { stops, budgets, mostNeighbours } = contents;
  const cut = stops.find((stop) => stop.decision);
  const limits = [];
  if (stops.length < budgets) limits.push(`${stops.length} of the ${amount(budgets)} budgets`);
  if (cut) limits.push(`the first ${counted(listAt(cut).entries.length, "account")} of each list`);
  if (accounts.some(({ degree, neighbours }) => neighbours && degree > mostNeighbours))
    limits.push(`a sample of ${mostNeighbours} neighbours of each account`);
  byId("left-out").hidden = limits.length === 0;
  byId("left-out").textContent =
    `To stay small, this page holds only ${new Intl.ListFormat("en").format(limits)}. The rest is ` +
    "left out, but its numbers count the whole network. The command “mint solve” gives a whole list.";
}

function start() {
  const slider = /** @type {HTMLInputElement} */ (byId("budget"));
  const search = /** @type {HTMLInputElement} */ (byId("search"));
  /** @type {View} */
  const view = {
    stop: contents.stops[0],
    list: { entries: [], removed: new Set() },
    sortedBy: COLUMNS[0],
    falling: false,
    search: search.value,
    shown: ROWS_AT_A_TIME,
    chosen: undefined,
  };

  /** @param {Entry} entry */
  function choose(entry) {
    view.chosen = entry;
    showAccount(view, choose);
    byId("account").scrollIntoView({ block: "nearest" });
  }

  /** @param {Partial<View>} changes */
  function update(changes) {
    Object.assign(view, { shown: ROWS_AT_A_TIME }, changes);
    showList(view, choose);
    showAccount(view, choose);
  }

  /** @param {number} index */
  function moveTo(index) {
    const stop = contents.stops[index];
    const list = listAt(stop);
    const chosen = list.entries.find(({ account }) => account === view.chosen?.account);
    slider.value = `${index}`;
    showBudget(stop);
    update({ stop, list, chosen: chosen ?? list.entries[0] });
  }

  slider.max = `${contents.stops.length - 1}`;
  slider.addEventListener("input", () => moveTo(slider.valueAsNumber));
  search.addEventListener("input", () => update({ search: search.value }));
  byId("curve").addEventListener("click", (event) =>
    moveTo(nearestStop(event.clientX - byId("curve").getBoundingClientRect().left)),
  );
  byId("more").addEventListener("click", () => {
    const first = view.shown;
    update({ shown: first + ROWS_AT_A_TIME });
    listTable().tBodies[0].rows[first].querySelector("button")?.focus();
  });
  byId("download").addEventListener("click", () => downloadList(view));
  window.addEventListener("resize", () => showBudget(view.stop));
  buildListHead((column) =>
    update({ sortedBy: column, falling: column === view.sortedBy && !view.falling }),
  );
  describeNetwork();
  describeWhatIsLeftOut();
  moveTo(contents.start);
}

start();
