// The web worker that makes live runs. It loads Pyodide, numpy and our own Python packages once,
// and then passes each request to tesis/_site/live/answer.py.

let loading = null;

// Fetches a file, and reports its bytes as they arrive.
async function download(address, report) {
  const response = await fetch(address).catch(() => null);
  if (!response?.ok) throw new Error(response ? `${address} (HTTP ${response.status})` : address);
  const counter = new TransformStream({
    transform(chunk, stream) {
      report(chunk.length);
      stream.enqueue(chunk);
    },
  });
  return new Response(response.body.pipeThrough(counter)).arrayBuffer();
}

async function load({ pyodide: folder, numpy, packages }) {
  let bytes = 0;
  const report = (more) => postMessage({ stage: "downloading", bytes: (bytes += more) });
  // Pyodide reports no progress, and waits for ever if its WebAssembly does not arrive or is
  // damaged. So its files are fetched and checked here, and its own fetches are given the copies.
  const addresses = ["pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json"].map((name) => folder + name);
  const [wheel, ours, ...copies] = await Promise.all(
    [folder + numpy, packages, ...addresses].map((address) => download(address, report)),
  );
  if (!WebAssembly.validate(copies[0])) throw new Error(addresses[0]);
  const { loadPyodide } = await import(`${folder}pyodide.mjs`);
  self.fetch = async (address) =>
    new Response(copies[addresses.indexOf(String(address))], { headers: { "Content-Type": "application/wasm" } });

  postMessage({ stage: "starting" });
  const pyodide = await loadPyodide({ indexURL: folder, env: { NUMBA_DISABLE_JIT: "1" } });
  pyodide.unpackArchive(wheel, "wheel");
  pyodide.unpackArchive(ours, "zip", { extractDir: pyodide.pyimport("site").getsitepackages()[0] });
  return pyodide.pyimport("tesis._site.live.answer").answer;
}

onmessage = async ({ data: { runtime, request } }) => {
  let answer;
  try {
    answer = await (loading ??= load(runtime));
  } catch (error) {
    return postMessage({ failed: "not_loaded", cause: error.message });
  }
  postMessage({ stage: "running" });
  try {
    postMessage({ reply: answer(JSON.stringify(request)) });
  } catch (error) {
    postMessage({ failed: "crashed", cause: error.message.trim().split("\n").at(-1) });
  }
};
