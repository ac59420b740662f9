// The calls that the page makes.

/** @type {(path: string, init?: RequestInit) => Promise<Response>} */
const send = (path, init) =>
  fetch(path, init).catch((error) => {
    if (error.name === "AbortError") throw error;
    throw new Error("The dashboard does not answer. Is it still running?");
  });

/** @type {(path: string, init?: RequestInit) => Promise<Response>} */
async function call(path, init = {}) {
  const reply = await send(path, init);
  if (!reply.ok) throw new Error((await reply.json()).error.message);
  return reply;
}

/** @type {(input: Input) => FormData} */
function formOf({ files, settings, columns, cells }) {
  const form = new FormData();
  for (const file of files) form.append("file", file);
  for (const [name, value] of Object.entries(settings)) form.append(name, value);
  for (const [heading, field] of columns) form.append("column", `${heading}=${field}`);
  form.append("cells", JSON.stringify(cells));
  return form;
}

/** @type {() => Promise<{problems: string[], threads: number, tiles: Tiles}>} */
export const listProblems = async () => (await call("v1/problems")).json();

/** That of `dispatch` is a table, so that its fleet and its orders can be edited.
 * @type {(problem: string) => Promise<File>} */
export async function fetchExample(problem) {
  const extension = problem === "dispatch" ? "csv" : "json";
  const reply = await call(`examples/${problem}.${extension}`);
  return new File([await reply.blob()], `example.${extension}`);
}

/** Files with faults give a reading without a request.
 * @type {(input: Input) => Promise<Reading | Loaded>} */
export async function readFiles(input) {
  const reply = await (await send(`v1/${input.problem}/read`, { method: "POST", body: formOf(input) })).json();
  if (!reply.findings) throw new Error(reply.error.message);
  return { ...reply, name: input.problem };
}

/** @type {(request: object) => Promise<Evaluation>} */
export const evaluate = async (request) => (await call("v1/dispatch/evaluate", { method: "POST", body: JSON.stringify(request) })).json();

/** @type {(input: Input, answer: Answer, format: string) => Promise<Blob>} */
export async function exportPlan(input, answer, format) {
  const body = formOf(input);
  body.append(answer.evaluation ? "evaluation" : "response", JSON.stringify(answer.evaluation ?? answer));
  body.append("format", format);
  return (await call(`v1/${input.problem}/export`, { method: "POST", body })).blob();
}

/** @type {(problem: string, request: object, signal: AbortSignal) => AsyncGenerator<Progress>} */
export async function* stream(problem, request, signal) {
  const body = JSON.stringify(request);
  const reply = await call(`v1/${problem}/stream`, { method: "POST", body, signal });
  const reader = reply.body?.pipeThrough(new TextDecoderStream()).getReader();
  let unread = "";
  while (reader) {
    const { done, value } = await reader.read();
    if (done) return;
    const events = (unread + value).split("\n\n");
    unread = events.pop() ?? "";
    for (const event of events) yield JSON.parse(event.slice("data: ".length));
  }
}
