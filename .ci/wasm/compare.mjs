// Runs the WebAssembly build, and compares what it draws with what the native build drew.
// node compare.mjs MODULE.wasm NATIVE-RECORDS
import { readFileSync } from "node:fs";

/**
 * Splits records, as src/lib.rs writes them.
 * @param {Buffer} bytes
 * @returns {Map<string, Buffer>}
 */
function byName(bytes) {
  const records = new Map();
  let start = 0;
  while (start < bytes.length) {
    const lineEnd = bytes.indexOf("\n", start);
    const [length, ...name] = bytes.toString("utf8", start, lineEnd).split(" ");
    start = lineEnd + 1 + Number(length);
    records.set(name.join(" "), bytes.subarray(lineEnd + 1, start));
  }
  return records;
}

const [modulePath, nativePath] = process.argv.slice(2);
// The module is given no imports, so it can have used nothing of the host's.
const { exports } = (await WebAssembly.instantiate(readFileSync(modulePath))).instance;
// The first call does the work and grows the memory, so the buffer is taken after it.
const length = exports.records_length();
const wasm = byName(Buffer.from(exports.memory.buffer, exports.records_address(), length));
const native = byName(readFileSync(nativePath));

const names = [...new Set([...native.keys(), ...wasm.keys()])];
const differing = names.filter((name) => !(native.has(name) && wasm.get(name)?.equals(native.get(name))));
for (const name of differing) {
  console.error(`platforms: WebAssembly and this machine differ in: ${name}`);
}
if (differing.length > 0) {
  process.exit(1);
}

/** @param {string} kind */
const count = (kind) => names.filter((name) => name.startsWith(kind)).length;
console.log(`platforms: ${count("frame ")} frames of ${count("trace ")} traces are bit-identical in WebAssembly`);
