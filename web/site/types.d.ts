// What the site's scripts tell one another, and what they use of JupyterLite and of Go's wasm_exec.js.

type Bytes = Uint8Array<ArrayBuffer>;

// Between the page and the worker.

type Parts = { kind: "message"; channel: string; parts: Bytes[] };
type ToWorker = Parts | { kind: "start"; folder: string };
type FromWorker =
  | Parts
  | { kind: "running" }
  | { kind: "failure"; reason: string }
  | { kind: "file"; call: FileCall; port: MessagePort };

type DriveMethods = Omit<import("./drive.js").Drive, "serve">;
type FileCall = { method: keyof DriveMethods; args: unknown[] };
type FileAnswer = { result: unknown } | { code: string };
type AskDrive = <Method extends keyof DriveMethods>(
  method: Method,
  ...args: Parameters<DriveMethods[Method]>
) => Promise<Awaited<ReturnType<DriveMethods[Method]>>>;

interface Entry {
  isFolder: boolean;
  size: number;
  modified: number;
}

// Between the worker and Go.

type Transfer = (
  descriptor: number,
  bytes: Bytes,
  offset: number,
  length: number,
  at: number | null,
) => Promise<number>;

declare var starbarPage: {
  send(channel: string, parts: Bytes[]): void;
  receive(channel: string, taker: (messages: Bytes[][]) => void): void;
};
declare var fs: Record<string, unknown>;
declare var path: { resolve(path: string): string };
declare var process: { cwd(): string };
declare class Go {
  env: Record<string, string>;
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
}

// build.py adds these two files.

declare module "*/wasm_exec.js";
declare module "*/xz.js" {
  export const XzReadableStream: typeof import("xz-decompress").XzReadableStream;
}

// JupyterLite.

interface Header {
  msg_id: string;
  msg_type: string;
  session: string;
}

interface Message {
  channel: string;
  header: Header;
  parent_header: Partial<Header>;
  metadata: object;
  content: Record<string, unknown>;
  buffers?: (ArrayBuffer | ArrayBufferView<ArrayBuffer>)[];
}

interface KernelOptions {
  id: string;
  name: string;
  location: string;
  sendMessage(message: Message): void;
}

interface KernelSpecs {
  register(kernel: { spec: object; create(options: KernelOptions): Promise<object> }): void;
}

interface KernelClient {
  getModel(id: string): Promise<object | undefined>;
  interrupt(id: string): Promise<void>;
}

interface Contents {
  get(
    path: string,
    options: { content: boolean },
  ): Promise<{ type: string; size: number | null; last_modified: string; content: { name: string }[] }>;
  getDownloadUrl(path: string): Promise<string>;
  save(path: string, model: { type: "file"; format: "base64"; content: string }): Promise<unknown>;
  delete(path: string): Promise<void>;
}

type LiteServices = { IKernelSpecs: object; IKernelClient: object };
type Signaling = { Signal: new (sender: object) => { emit(): void } };

/** By package and version. */
type SharedModules = Record<string, Record<string, { get(): Promise<() => LiteServices & Signaling> }>>;
declare var _JUPYTERLAB: Record<string, { init(shared: SharedModules): void; get(): Promise<() => object> }>;
