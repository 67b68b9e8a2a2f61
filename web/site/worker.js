// The web worker: it runs cmd/starbar-wasm, and connects it with the page.

import "./wasm_exec.js";
import { mount, systemError } from "./files.js";
import { XzReadableStream } from "./xz.js";

/** @param {FromWorker} data */
const post = (data) => postMessage(data, { transfer: data.kind === "file" ? [data.port] : [] });

/** The messages of one channel that Go has not yet taken. */
class Inbox {
  /** @type {Bytes[][]} */
  #messages = [];
  /** @type {((messages: Bytes[][]) => void) | undefined} */
  #taker;
  #bell = new MessageChannel();

  constructor() {
    // The bell rings behind the messages that are already on their way, so Go sees a burst as one.
    this.#bell.port1.onmessage = () => {
      const taker = this.#taker;
      if (!taker || this.#messages.length === 0) return;
      this.#taker = undefined;
      taker(this.#messages.splice(0));
    };
  }

  /** @param {Bytes[]} parts */
  put(parts) {
    this.#messages.push(parts);
    this.#bell.port2.postMessage(null);
  }

  /** @param {(messages: Bytes[][]) => void} taker is called once */
  take(taker) {
    this.#taker = taker;
    this.#bell.port2.postMessage(null);
  }
}

/** @type {Record<string, Inbox>} */
const inboxes = { shell: new Inbox(), control: new Inbox() };

/** @type {AskDrive} */
function askDrive(method, ...args) {
  const { port1, port2 } = new MessageChannel();
  post({ kind: "file", call: { method, args }, port: port2 });
  return new Promise((resolve, reject) => {
    port1.onmessage = ({ data }) => {
      port1.close();
      if (data.code) reject(systemError(data.code));
      else resolve(data.result);
    };
  });
}

let unfinishedLine = "";
let lastWords = "";

/** @param {Bytes} bytes */
function log(bytes) {
  const lines = (unfinishedLine + new TextDecoder().decode(bytes)).split("\n");
  unfinishedLine = lines.pop() ?? "";
  for (const line of lines) {
    console.warn(line);
    lastWords ||= /^(?:fatal error|panic): (.*)/.exec(line)?.[1] ?? "";
  }
  return bytes.length;
}

/** Unpacks the kernel as it comes. Browsers would undo only gzip, which leaves it half as large again. */
async function download() {
  const { ok, body, url, status } = await fetch(new URL("starbar.wasm.xz", import.meta.url));
  if (!ok || !body) throw new Error(`${url}: status ${status}`);
  return new Response(new XzReadableStream(body), { headers: { "Content-Type": "application/wasm" } });
}

/** @param {string} folder the notebook's */
async function run(folder) {
  mount(folder, askDrive, log);
  globalThis.starbarPage = {
    send: (channel, parts) => post({ kind: "message", channel, parts }),
    receive: (channel, taker) => inboxes[channel]?.take(taker),
  };
  const go = new Go();
  go.env = { HOME: "/" };
  const { instance } = await WebAssembly.instantiateStreaming(download(), go.importObject);
  post({ kind: "running" });
  await go.run(instance);
  throw new Error(lastWords || "it was shut down");
}

/** @param {Error} error */
const fail = (error) => post({ kind: "failure", reason: error.message });

// Go runs inside the callbacks of promises, too.
addEventListener("unhandledrejection", ({ reason }) => fail(reason));
addEventListener("message", (/** @type {MessageEvent<ToWorker>} */ { data }) => {
  if (data.kind === "start") run(data.folder).catch(fail);
  else inboxes[data.channel]?.put(data.parts);
});
