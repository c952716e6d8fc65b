// The program of the web worker that makes live runs. It loads Pyodide, numpy and our own Python
// packages once, and then passes each request to tesis/_site/live/answer.py.
//
// A browser refuses a module that is served as plain text, as Python's server on Windows may serve
// it. So python.js makes the worker from this function's text, and Pyodide's modules from their bytes.
"use strict";

function workerProgram() {
  let loading = null;

  // Whatever goes wrong in the action is put down to the file.
  async function using(file, reason, action) {
    try {
      return await action();
    } catch (error) {
      throw { failed: reason, cause: error.status ? `${file} (HTTP ${error.status})` : file };
    }
  }

  // The bytes of each file. The page hears of every chunk, and of the files that are still to come.
  function download(files, cache) {
    const waiting = new Set(files);
    let bytes = 0;
    const report = (more) => postMessage({ stage: "downloading", bytes: (bytes += more), waiting: [...waiting] });
    report(0);
    const one = async (file) => {
      const response = await fetch(file, { cache });
      if (!response.ok) throw response;
      const [reader, chunks] = [response.body.getReader(), []];
      for (let chunk; !(chunk = await reader.read()).done; report(chunk.value.length)) chunks.push(chunk.value);
      waiting.delete(file);
      report(0);
      return new Blob(chunks).arrayBuffer();
    };
    return Promise.all(files.map((file) => using(file, "not_loaded", () => one(file))));
  }

  async function load({ pyodide: folder, numpy, packages, cache }) {
    const own = ["pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json", numpy];
    const files = [...own.map((name) => folder + name), packages];
    const [loader, glue, wasm, library, lock, wheel] = files;
    const copies = await download(files, cache);
    const copy = (file) => copies[files.indexOf(String(file))];
    const open = (file, action) => using(file, "damaged", () => action(copy(file)));
    const check = (file, test) => open(file, (bytes) => test(bytes) || Promise.reject(new Error()));
    const asModule = (bytes) => import(URL.createObjectURL(new Blob([bytes], { type: "text/javascript" })));

    // Pyodide waits for ever for a file that is damaged, so it is given only copies that were checked.
    postMessage({ stage: "starting", waiting: [wasm] });
    await check(wasm, WebAssembly.validate);
    await check(library, (bytes) => new TextDecoder("latin1").decode(bytes.slice(-999)).includes("PK\x05\x06"));
    const { sha256 } = await open(lock, (bytes) => JSON.parse(new TextDecoder().decode(bytes)).packages.numpy);
    const { loadPyodide } = await open(loader, asModule);
    const createPyodideModule = (await open(glue, asModule)).default;
    self.fetch = async (file) => new Response(copy(file), { headers: { "Content-Type": "application/wasm" } });
    const python = await loadPyodide({ indexURL: folder, createPyodideModule, env: { NUMBA_DISABLE_JIT: "1" } });

    // The browser's own SHA-256 is withheld from a page on plain HTTP, as in a classroom.
    const checksum = (bytes) => python.pyimport("hashlib").sha256(python.toPy(new Uint8Array(bytes))).hexdigest();
    await check(wheel, (bytes) => checksum(bytes) === sha256);
    python.unpackArchive(copy(wheel), "wheel");
    const extractDir = python.pyimport("site").getsitepackages()[0];
    await open(packages, (bytes) => python.unpackArchive(bytes, "zip", { extractDir }));
    return python.pyimport("tesis._site.live.answer").answer;
  }

  onmessage = async ({ data: { runtime, request } }) => {
    try {
      const answer = await (loading ??= load(runtime));
      postMessage({ stage: "running" });
      postMessage({ reply: answer(JSON.stringify(request)) });
    } catch (error) {
      postMessage(error.failed ? error : { failed: "crashed", cause: String(error.message).trim().split("\n").at(-1) });
    }
  };
}
