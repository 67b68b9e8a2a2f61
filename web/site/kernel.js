// The page's end of a kernel. It passes Jupyter's messages to a worker and back, and answers
// none itself unless the worker is lost.

import { decode, encode, newMessage } from "./message.js";

/** Milliseconds that the worker has to take note of Stop. */
const PATIENCE = 5000;
const RESTARTED = "It was restarted, and its variables are lost: run the cells again.";

/** Implements JupyterLite's IKernel. */
export class Kernel {
  isDisposed = false;
  /** Messages wait in the worker until Go runs. */
  ready = Promise.resolve();

  #send;
  #drive;
  /** @type {Worker | undefined} */
  #worker;
  #isRunning = false;
  /** @type {Map<string, Message>} the requests that are not finished, oldest first */
  #open = new Map();
  /** @type {number | undefined} */
  #deadline;
  /** The session of the client that spoke last. */
  #client = "";

  /**
   * @param {KernelOptions} options
   * @param {import("./drive.js").Drive} drive
   * @param {Signaling["Signal"]} Signal
   */
  constructor({ id, name, location, sendMessage }, drive, Signal) {
    this.id = id;
    this.name = name;
    this.location = location;
    this.disposed = new Signal(this);
    this.#send = sendMessage;
    this.#drive = drive;
    this.#start();
  }

  /**
   * Returns at once: the kernel has its own queue, in which it aborts cells and coalesces moves.
   * @param {Message} message
   */
  async handleMessage(message) {
    this.#client = message.header.session;
    if (message.channel === "shell") this.#open.set(message.header.msg_id, message);
    this.#post({ kind: "message", channel: message.channel, parts: encode(message) });
  }

  interrupt() {
    void this.handleMessage(newMessage("control", "interrupt_request", this.#client, {}));
    if (this.#isRunning) {
      this.#deadline ??= setTimeout(() => this.#lose(`the kernel did not answer Stop.\n${RESTARTED}`), PATIENCE);
    }
  }

  dispose() {
    if (this.isDisposed) return;
    this.isDisposed = true;
    this.#end();
    this.disposed.emit();
  }

  #start() {
    const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module", name: "Starbar" });
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = (event) => worker === this.#worker && this.#fail(event.message ?? "its script did not load");
    this.#worker = worker;
    this.#post({ kind: "start", folder: this.location });
  }

  #end() {
    this.#worker?.terminate();
    clearTimeout(this.#deadline);
    this.#worker = this.#deadline = undefined;
    this.#isRunning = false;
  }

  /** @param {ToWorker} data */
  #post(data) {
    if (!this.#worker) this.#start();
    this.#worker?.postMessage(data);
  }

  /** @param {FromWorker} data */
  #receive(data) {
    switch (data.kind) {
      case "running":
        this.#isRunning = true;
        break;
      case "message":
        this.#forward(decode(data.channel, data.parts));
        break;
      case "file":
        void this.#drive.serve(data.call).then((answer) => data.port.postMessage(answer));
        break;
      case "failure":
        this.#fail(data.reason);
    }
  }

  /** @param {Message} message from the kernel */
  #forward(message) {
    const { header, parent_header: parent, content } = message;
    if (header.msg_type === "interrupt_reply") {
      clearTimeout(this.#deadline);
      this.#deadline = undefined;
    }
    // The clients did not send it, and its idle would hide that a cell still runs.
    if (parent.msg_type === "interrupt_request") return;
    if (content.execution_state === "idle") this.#open.delete(parent.msg_id ?? "");
    // JupyterLite finds the addressee in the header.
    header.session = parent.session ?? this.#client;
    if (header.session) this.#send(message);
  }

  /** @param {string} reason */
  #fail(reason) {
    this.#lose(
      this.#isRunning
        ? `the kernel has ended (${reason}).\n${RESTARTED}`
        : `the kernel could not start (${reason}).\nRun the cell to try again.`,
    );
  }

  /**
   * Gives the worker up and finishes its requests. The next message starts another.
   * @param {string} explanation is shown under the cell that was running
   */
  #lose(explanation) {
    this.#end();
    console.error(`Starbar: ${explanation}`);
    const traceback = [`\x1b[1;31mKernelError\x1b[0m: ${explanation}`];
    const failure = { ename: "KernelError", evalue: explanation, traceback };
    let isTold = false;
    for (const { header } of [...this.#open.values()]) {
      /** @type {(channel: string, type: string, content: Message["content"]) => void} */
      const answer = (channel, type, content) =>
        this.#forward({ ...newMessage(channel, type, header.session, content), parent_header: header });
      const isCell = header.msg_type === "execute_request";
      if (isCell && !isTold) answer("iopub", "error", failure);
      if (header.msg_type.endsWith("_request")) {
        const reply = isCell && isTold ? { status: "aborted" } : { status: "error", execution_count: null, ...failure };
        answer("shell", header.msg_type.replace(/request$/, "reply"), reply);
      }
      answer("iopub", "status", { execution_state: "idle" });
      isTold ||= isCell;
    }
  }
}
