// Runs a WebAssembly program: one for WASI, or one for no system that prints through wasm.rs.
import { readFileSync } from "node:fs";
import { WASI } from "node:wasi";

const args = process.argv.slice(2);
const wasi = new WASI({ version: "preview1", args, returnOnExit: true });
const print = (start, length) => console.log(Buffer.from(instance.exports.memory.buffer, start, length).toString());
const imports = { wasi_snapshot_preview1: wasi.wasiImport, host: { print } };
const { instance } = await WebAssembly.instantiate(readFileSync(args[0]), imports);
process.exitCode = instance.exports._start ? wasi.start(instance) : instance.exports.main();
