// Whole files for the worker: those of the site, and those that the reader has saved in the browser.

/** @param {string} path from the root, with its leading slash. JupyterLite decodes it as a URL. */
const address = (path) => path.slice(1).replaceAll("%", "%25");

/** @param {Bytes} bytes */
function toBase64(bytes) {
  const chunk = 0x2000; // well below the limit on a call's arguments
  let binary = "";
  for (let at = 0; at < bytes.length; at += chunk) binary += String.fromCharCode(...bytes.subarray(at, at + chunk));
  return btoa(binary);
}

export class Drive {
  #contents;

  /** @param {Contents} contents */
  constructor(contents) {
    this.#contents = contents;
  }

  /**
   * @param {FileCall} call
   * @returns {Promise<FileAnswer>} with a code of errno if it fails
   */
  async serve({ method, args }) {
    try {
      return { result: await Reflect.apply(this[method], this, args) };
    } catch (error) {
      const { name, response } = /** @type {Error & {response?: Response}} */ (error);
      if (response?.status === 404) return { code: "ENOENT" };
      console.error(error);
      return { code: name === "QuotaExceededError" ? "ENOSPC" : "EIO" };
    }
  }

  /**
   * @param {string} path
   * @returns {Promise<Entry>}
   */
  async stat(path) {
    const { type, size, last_modified } = await this.#contents.get(address(path), { content: false });
    return { isFolder: type === "directory", size: size ?? 0, modified: Date.parse(last_modified) };
  }

  /** @param {string} path */
  async list(path) {
    const { content } = await this.#contents.get(address(path), { content: true });
    return content.map(({ name }) => name);
  }

  /**
   * Downloads the file, since `get` would decode text as UTF-8 and round the numbers in JSON.
   * @param {string} path
   */
  async read(path) {
    const url = await this.#contents.getDownloadUrl(address(path));
    try {
      const response = await fetch(url);
      if (!response.ok) throw Object.assign(new Error(`cannot fetch ${url}`), { response });
      return new Uint8Array(await response.arrayBuffer());
    } finally {
      URL.revokeObjectURL(url);
    }
  }

  /**
   * @param {string} path
   * @param {Bytes} bytes
   */
  async write(path, bytes) {
    await this.#contents.save(address(path), { type: "file", format: "base64", content: toBase64(bytes) });
  }

  /** @param {string} path */
  async remove(path) {
    await this.#contents.delete(address(path));
  }
}
