// The calls that the page makes.

/** @type {(path: string, init?: RequestInit) => Promise<Response>} */
async function call(path, init = {}) {
  const reply = await fetch(path, init).catch((error) => {
    if (error.name === "AbortError") throw error;
    throw new Error("The dashboard does not answer. Is it still running?");
  });
  if (!reply.ok) throw new Error((await reply.json()).error.message);
  return reply;
}

/** @type {() => Promise<{problems: string[], threads: number}>} */
export const listProblems = async () => (await call("v1/problems")).json();

/** @type {(problem: string) => Promise<File>} */
export async function fetchExample(problem) {
  const reply = await call(`examples/${problem}.json`);
  return new File([await reply.blob()], "the example");
}

/** @type {(problem: string, body: FormData) => Promise<Loaded>} */
export async function readFiles(problem, body) {
  return (await call(`v1/${problem}/read`, { method: "POST", body })).json();
}

/** @type {(problem: string, body: FormData) => Promise<Blob>} */
export async function exportPlan(problem, body) {
  return (await call(`v1/${problem}/export`, { method: "POST", body })).blob();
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
