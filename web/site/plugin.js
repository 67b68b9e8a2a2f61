// Registers Starbar with JupyterLite.

import { Drive } from "./drive.js";
import { Kernel } from "./kernel.js";

const LOGOS = ["logo-32x32.png", "logo-64x64.png", "logo-svg.svg"];

/**
 * @param {LiteServices} services
 * @param {Signaling} signaling
 */
export function makePlugin({ IKernelSpecs, IKernelClient }, { Signal }) {
  return {
    id: "starbar:kernel",
    description: "Runs Starbar in a web worker.",
    autoStart: true,
    requires: [IKernelSpecs, IKernelClient],
    /**
     * @param {{serviceManager: {contents: Contents}}} app
     * @param {KernelSpecs} specs
     * @param {KernelClient} client
     */
    activate(app, specs, client) {
      const drive = new Drive(app.serviceManager.contents);
      const resources = Object.fromEntries(LOGOS.map((file) => [file.slice(0, -4), import.meta.resolve(`./${file}`)]));
      specs.register({
        spec: { name: "starbar", display_name: "Starbar", language: "starbar", argv: [], resources },
        create: async (options) => new Kernel(options, drive, Signal),
      });

      // JupyterLite's Stop only drops the cells that wait, and does not tell the kernel.
      const interruptOther = client.interrupt.bind(client);
      client.interrupt = async (id) => {
        const kernel = await client.getModel(id);
        return kernel instanceof Kernel ? kernel.interrupt() : interruptOther(id);
      };
    },
  };
}
