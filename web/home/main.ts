// The home page's upload: it sends the file with progress, and keeps the form whatever goes wrong.

import { siteURL, UNREACHABLE } from "../site/api";
import { find } from "../site/dom";

const form = find(document, "#upload", HTMLFormElement);
const file = find(form, "#file", HTMLInputElement);
const submit = find(form, "[type=submit]", HTMLButtonElement);
const working = find(form, ".working", HTMLElement);
const bar = find(working, "progress", HTMLProgressElement);
const status = find(working, "[role=status]", HTMLElement);
const problem = find(form, ".problem", HTMLElement);
const drop = find(form, ".drop", HTMLElement);
const chosen = find(drop, "strong", HTMLElement);
const invitation = chosen.textContent;

function showChoice(): void {
  chosen.textContent = file.files?.[0]?.name ?? invitation;
  drop.classList.toggle("filled", Boolean(file.files?.length));
  drop.classList.remove("over");
}

function finish(message: string): void {
  submit.disabled = false;
  working.hidden = true;
  problem.textContent = message;
}

function showProgress({ loaded, total }: ProgressEvent): void {
  if (loaded < total) {
    bar.value = loaded / total;
    status.textContent = `Sending the file: ${Math.floor((100 * loaded) / total)}%`;
  } else {
    bar.removeAttribute("value");
    status.textContent = "Reading the network. Millions of ties take some seconds.";
  }
}

function upload(): void {
  // fetch cannot report an upload's progress.
  const request = new XMLHttpRequest();
  request.open("POST", siteURL("/api/v1/graphs"));
  request.responseType = "json";
  request.upload.onprogress = showProgress;
  request.onerror = () => finish(`${UNREACHABLE} If you have edited the file, choose it again first.`);
  request.onabort = () => finish("");
  request.onload = () => {
    const answer = request.response as { id?: string; error?: string } | null;
    if (!answer?.id)
      return finish(answer?.error ?? `The upload failed (status ${request.status}). Try again.`);
    finish("");
    location.assign(siteURL(`/g/${encodeURIComponent(answer.id)}/search`));
  };
  find(working, "button", HTMLButtonElement).onclick = () => request.abort();
  request.send(new FormData(form));
  problem.textContent = "";
  status.textContent = "Sending the file";
  bar.value = 0;
  submit.disabled = true;
  working.hidden = false;
}

// The file input lies over the whole drop zone, so the browser handles the drop itself.
file.addEventListener("dragenter", () => drop.classList.add("over"));
file.addEventListener("dragleave", () => drop.classList.remove("over"));
file.addEventListener("change", showChoice);
window.addEventListener("pageshow", showChoice);
form.addEventListener("submit", (event) => {
  event.preventDefault();
  upload();
});
