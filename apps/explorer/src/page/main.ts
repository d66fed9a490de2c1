/** The page: it wires the inputs to the worker, and the worker's views to the panels. */
import type { DrawnEntry, DrawnNode, Served, View } from "../protocol.js";
import { button, byId, element, setError } from "./dom.js";
import { MatchPanel } from "./match-panel.js";
import { SAMPLES, type Sample } from "./samples.js";
import { TableClient } from "./table-client.js";
import { TreeView } from "./tree-view.js";

const [address, prefix, value, file] = ["address", "prefix", "value", "file"].map((id) =>
  byId<HTMLInputElement>(id),
);
const pasted = byId<HTMLTextAreaElement>("pasted");
const dialog = byId<HTMLDialogElement>("loader");
const progress = byId<HTMLProgressElement>("progress");
const tree = new TreeView(byId<SVGSVGElement>("tree"));
const panel = new MatchPanel((reached) => tree.show(reached));
const table = new TableClient((fraction) => {
  progress.value = fraction;
});
let tableName = "";
/** The last address that could be read. The tree stays on it while another is being typed. */
let shownAddress = "";
let latestLoad = 0;

function entriesOf(node: DrawnNode): DrawnEntry[] {
  return [...node.entries, ...(node.children ?? []).flatMap(entriesOf)];
}

function showView(view: View): void {
  tree.draw(view.root);
  panel.show(view);
  const size = `${view.size.toLocaleString("en")} ${view.size === 1 ? "route" : "routes"}`;
  byId("summary").textContent =
    `${tableName}: ${size}. The ${view.family} tree${view.partial ? ", near the path" : ""}.`;
  byId("routes").replaceChildren(
    ...entriesOf(view.root).map((entry) => {
      const remove = button("×", () => deleteRoute(entry.prefix), "delete");
      remove.setAttribute("aria-label", `Delete ${entry.prefix}`);
      return element(
        "li",
        "",
        element("code", "", entry.label),
        element("span", "value", entry.value),
        remove,
      );
    }),
  );
}

async function lookUp(text: string): Promise<void> {
  try {
    showView(await table.call("view", text.trim()));
    shownAddress = text;
    setError(address);
  } catch (error) {
    setError(address, (error as Error).message);
  }
  byId("result").classList.toggle("stale", shownAddress !== text);
}

function tryAddress(text: string): Promise<void> {
  address.value = text;
  return lookUp(text);
}

async function deleteRoute(key: string): Promise<void> {
  await table.call("delete", key);
  await tryAddress(shownAddress);
  byId("routes").focus({ preventScroll: true });
}

async function addRoute(): Promise<void> {
  try {
    const inside = await table.call("add", prefix.value.trim(), value.value);
    setError(prefix);
    await tryAddress(inside);
    prefix.value = value.value = "";
  } catch (error) {
    setError(prefix, (error as Error).message);
  }
}

async function load(source: Blob | undefined, name: string, sample?: Sample): Promise<void> {
  const ticket = ++latestLoad;
  const checked = (id: string): boolean => byId<HTMLInputElement>(id).checked;
  const options = sample
    ? {}
    : {
        vrf: byId<HTMLInputElement>("vrf").value || undefined,
        wildcard: checked("wildcard"),
        skipInvalid: checked("skip"),
      };
  progress.removeAttribute("value");
  progress.hidden = false;
  dialog.close();
  try {
    const loaded = await table.call("load", source, name, options);
    const examples = sample?.examples ?? loaded.examples;
    tableName = name;
    setError(pasted);
    byId("warnings").replaceChildren(...loaded.warnings.map((warning) => element("li", "", warning)));
    byId("examples").replaceChildren(
      ...examples.map((example) => button(example, () => tryAddress(example))),
    );
    for (const [at, tab] of Array.from(byId("samples").children).entries())
      tab.setAttribute("aria-pressed", String(SAMPLES[at] === sample));
    await tryAddress(examples[0] ?? "192.0.2.1");
  } catch (error) {
    if (ticket !== latestLoad) return;
    setError(pasted, (error as Error).message);
    dialog.showModal();
  } finally {
    progress.hidden = ticket === latestLoad;
  }
}

function loadSample(sample: Sample): Promise<void> {
  return load(
    new Blob([sample.text]),
    sample === SAMPLES[0] ? "The reference host" : `${sample.name} sample`,
    sample,
  );
}

function onSubmit(id: string, handler: () => unknown): void {
  byId(id).addEventListener("submit", (event) => {
    event.preventDefault();
    handler();
  });
}

byId("samples").append(...SAMPLES.map((sample) => button(sample.name, () => loadSample(sample))));
address.addEventListener("input", () => lookUp(address.value));
onSubmit("ask", () => byId("forward").focus());
onSubmit("add", addRoute);
onSubmit("load", () => load(new Blob([pasted.value]), "Pasted table"));
byId("open").addEventListener("click", () => dialog.showModal());
byId("cancel").addEventListener("click", () => dialog.close());
byId("zoom-in").addEventListener("click", () => tree.viewport.zoomBy(1.25));
byId("zoom-out").addEventListener("click", () => tree.viewport.zoomBy(0.8));
byId("fit").addEventListener("click", () => tree.viewport.fit());
file.addEventListener("change", () => {
  const chosen = file.files?.[0];
  file.value = "";
  if (chosen !== undefined) load(chosen, chosen.name);
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  const dropped = event.dataTransfer?.files[0];
  if (dropped === undefined) return;
  event.preventDefault();
  load(dropped, dropped.name);
});
document.addEventListener("paste", ({ target, clipboardData }) => {
  const text = clipboardData?.getData("text");
  if (!text || target instanceof HTMLInputElement || target === pasted) return;
  load(new Blob([text]), "Pasted table");
});

const served: Served = JSON.parse(document.body.dataset.served || '{"families":[]}');
table.call("connect", served, location.href);
if (served.name === undefined) loadSample(SAMPLES[0]);
else load(undefined, served.name);
