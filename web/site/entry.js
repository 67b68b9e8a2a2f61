// JupyterLite loads an extension as a container of webpack's module federation. That is
// an object with two methods, so this one is written by hand and the site needs no bundler.

{
  const folder = /** @type {HTMLScriptElement} */ (document.currentScript).src;
  /** @type {SharedModules} */
  let shared = {};

  globalThis._JUPYTERLAB ??= {};
  globalThis._JUPYTERLAB.starbar = {
    init(modules) {
      shared = modules;
    },
    async get() {
      /** @param {string} name of a package that the application has loaded */
      const require = async (name) => {
        const [version] = Object.values(shared[name] ?? {});
        if (!version) throw new Error(`JupyterLite does not share ${name}`);
        return (await version.get())();
      };
      /** @type {[typeof import("./plugin.js"), LiteServices, Signaling]} */
      const [{ makePlugin }, services, signaling] = await Promise.all([
        import(new URL("plugin.js", folder).href),
        require("@jupyterlite/services"),
        require("@lumino/signaling"),
      ]);
      return () => makePlugin(services, signaling);
    },
  };
}
