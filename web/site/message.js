// Jupyter's messages, as JupyterLite has them and as the parts that protocol.Relay takes.

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * @param {Message} message
 * @returns {Bytes[]}
 */
export function encode({ header, parent_header, metadata, content, buffers = [] }) {
  const texts = [header, parent_header, metadata, content].map((part) => encoder.encode(JSON.stringify(part ?? {})));
  const binaries = buffers.map((buffer) =>
    ArrayBuffer.isView(buffer)
      ? new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength)
      : new Uint8Array(buffer),
  );
  return [...texts, ...binaries];
}

/**
 * @param {string} channel
 * @param {Bytes[]} parts
 * @returns {Message}
 */
export function decode(channel, parts) {
  const [header, parent_header, metadata, content] = parts.slice(0, 4).map((part) => JSON.parse(decoder.decode(part)));
  return { channel, header, parent_header, metadata, content, buffers: parts.slice(4).map((part) => part.buffer) };
}

/**
 * @param {string} channel
 * @param {string} type
 * @param {string} session
 * @param {Message["content"]} content
 * @returns {Message}
 */
export function newMessage(channel, type, session, content) {
  // crypto.randomUUID is missing where the site is served without TLS.
  const id = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const header = { msg_id: id, msg_type: type, session, username: "", date: new Date().toISOString(), version: "5.4" };
  return { channel, header, parent_header: {}, metadata: {}, content };
}
