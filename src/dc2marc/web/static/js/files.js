// Taking files from a file input, or from a drop anywhere on the page while its view is open.

export function acceptFiles(input, take) {
  const zone = input.closest(".drop-zone");
  const isOpen = () => !input.closest(".view").hidden;
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");

  input.addEventListener("change", () => {
    if (input.files.length) take([...input.files]);
    input.value = ""; // so that the same file can be chosen again
  });
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.add("ready");
  });
  addEventListener("dragleave", () => zone.classList.remove("ready"));
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    zone.classList.remove("ready");
    if (isOpen()) take([...event.dataTransfer.files]);
  });
}
