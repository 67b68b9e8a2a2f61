// The part of Node's fs, path and process through which Go's package os reaches files.
// An open file lies in the worker's memory, and goes to the page's drive in one piece.

const FLAGS = { O_WRONLY: 1, O_RDWR: 2, O_CREAT: 64, O_EXCL: 128, O_TRUNC: 512, O_APPEND: 1024, O_DIRECTORY: 65536 };
const FOLDER_MODE = 0o040755;
const FILE_MODE = 0o100644;
const STANDARD_ERROR = 2;

/** @param {string} code of errno */
export const systemError = (code) => Object.assign(new Error(code), { code });

/** @param {Entry} entry */
function describe({ isFolder, size, modified }) {
  const unused = { dev: 0, ino: 0, nlink: 1, uid: 0, gid: 0, rdev: 0, blksize: 0, blocks: 0 };
  const times = { atimeMs: modified, mtimeMs: modified, ctimeMs: modified };
  return { ...unused, ...times, size, mode: isFolder ? FOLDER_MODE : FILE_MODE, isDirectory: () => isFolder };
}

/** @implements {Entry} */
class OpenFile {
  position = 0;
  isChanged = false;
  modified = Date.now();

  /**
   * @param {string} path
   * @param {Bytes} bytes
   */
  constructor(path, bytes = new Uint8Array(), isFolder = false) {
    this.path = path;
    this.bytes = bytes;
    this.size = bytes.length;
    this.isFolder = isFolder;
  }

  /**
   * @param {Bytes} target
   * @param {number | null} at or else the file's position, which then moves
   */
  read(target, at) {
    const start = at ?? this.position;
    const found = this.bytes.subarray(start, Math.min(start + target.length, this.size));
    target.set(found);
    if (at === null) this.position += found.length;
    return found.length;
  }

  /**
   * @param {Bytes} source
   * @param {number | null} at
   */
  write(source, at) {
    const start = at ?? this.position;
    const end = start + source.length;
    if (end > this.bytes.length) {
      const larger = new Uint8Array(2 * end);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    this.bytes.set(source, start);
    this.size = Math.max(this.size, end);
    this.isChanged = true;
    if (at === null) this.position = end;
    return source.length;
  }
}

/** Each public method is that of Node's fs, with a promise in place of the callback. */
class FileSystem {
  /** @type {Map<number, OpenFile>} */
  #files = new Map();
  #lastDescriptor = STANDARD_ERROR;
  #drive;
  #resolve;
  #log;

  /**
   * @param {AskDrive} drive
   * @param {(path: string) => string} resolve
   * @param {(bytes: Bytes) => number} log
   */
  constructor(drive, resolve, log) {
    this.#drive = drive;
    this.#resolve = resolve;
    this.#log = log;
  }

  /** @param {number} descriptor */
  #file(descriptor) {
    const file = this.#files.get(descriptor);
    if (!file) throw systemError("EBADF");
    return file;
  }

  /**
   * @param {string} path
   * @param {number} flags
   */
  async #load(path, flags) {
    const entry = await this.#drive("stat", path).catch((error) => {
      if (error.code !== "ENOENT" || !(flags & FLAGS.O_CREAT)) throw error;
    });
    if (entry && flags & FLAGS.O_EXCL) throw systemError("EEXIST");
    if (entry?.isFolder) return new OpenFile(path, undefined, true);
    if (flags & FLAGS.O_DIRECTORY) throw systemError("ENOTDIR");
    if (entry && !(flags & FLAGS.O_TRUNC)) return new OpenFile(path, await this.#drive("read", path));
    if (!(await this.#drive("stat", this.#resolve(`${path}/..`))).isFolder) throw systemError("ENOTDIR");
    return Object.assign(new OpenFile(path), { isChanged: true });
  }

  /**
   * @param {string} path
   * @param {number} flags
   */
  async open(path, flags) {
    const file = await this.#load(this.#resolve(path), flags);
    if (flags & FLAGS.O_APPEND) file.position = file.size;
    this.#files.set(++this.#lastDescriptor, file);
    return this.#lastDescriptor;
  }

  /** @param {number} descriptor */
  async close(descriptor) {
    await this.fsync(descriptor).finally(() => this.#files.delete(descriptor));
  }

  /** @param {number} descriptor */
  async fsync(descriptor) {
    const file = this.#file(descriptor);
    if (file.isChanged) await this.#drive("write", file.path, file.bytes.slice(0, file.size));
    file.isChanged = false;
  }

  /** @type {Transfer} */
  async read(descriptor, bytes, offset, length, at) {
    return this.#file(descriptor).read(bytes.subarray(offset, offset + length), at);
  }

  /** @type {Transfer} */
  async write(descriptor, bytes, offset, length, at) {
    const source = bytes.subarray(offset, offset + length);
    return descriptor <= STANDARD_ERROR ? this.#log(source) : this.#file(descriptor).write(source, at);
  }

  /** @param {number} descriptor */
  async fstat(descriptor) {
    return describe(this.#file(descriptor));
  }

  /** @param {string} path */
  async stat(path) {
    return describe(await this.#drive("stat", this.#resolve(path)));
  }

  /** @param {string} path */
  async lstat(path) {
    return this.stat(path);
  }

  /** @param {string} path */
  async readdir(path) {
    return this.#drive("list", this.#resolve(path));
  }

  /** @param {string} path */
  async unlink(path) {
    if ((await this.stat(path)).isDirectory()) throw systemError("EISDIR");
    await this.#drive("remove", this.#resolve(path));
  }

  /**
   * Copies, since JupyterLite takes a file's type from the name under which it is saved.
   * @param {string} from
   * @param {string} to
   */
  async rename(from, to) {
    if (this.#resolve(from) === this.#resolve(to)) return;
    await this.#drive("write", this.#resolve(to), await this.#drive("read", this.#resolve(from)));
    await this.unlink(from);
  }
}

/**
 * Fills in the stubs that wasm_exec.js has left in the global fs, path and process.
 * @param {string} folder the working directory
 * @param {AskDrive} drive
 * @param {(bytes: Bytes) => number} log takes standard output and standard error
 */
export function mount(folder, drive, log) {
  /** @param {string} path */
  function resolve(path) {
    const names = [];
    for (const name of (path.startsWith("/") ? path : `${folder}/${path}`).split("/")) {
      if (name === "..") names.pop();
      else if (name !== "" && name !== ".") names.push(name);
    }
    return `/${names.join("/")}`;
  }

  const system = new FileSystem(drive, resolve, log);
  for (const name of Object.getOwnPropertyNames(FileSystem.prototype).filter((name) => name !== "constructor")) {
    fs[name] = (/** @type {unknown[]} */ ...args) => {
      const callback = /** @type {(error: Error | null, result?: unknown) => void} */ (args.pop());
      /** @type {Promise<unknown>} */
      const outcome = Reflect.apply(Reflect.get(system, name), system, args);
      // Go panics at an error without a code, such as that of a failed allocation.
      outcome.then(
        (result) => callback(null, result),
        (error) => callback(typeof error.code === "string" ? error : systemError("EIO")),
      );
    };
  }
  fs.constants = FLAGS;
  fs.writeSync = (/** @type {number} */ _descriptor, /** @type {Bytes} */ bytes) => log(bytes);
  path.resolve = resolve;
  process.cwd = () => resolve(".");
}
