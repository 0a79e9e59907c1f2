// The element #live is fetched again and again, for as long as it names a data-source. Each new
// one gets the event "live". With data-urgent, that goes on while the tab is hidden.
const [PAUSE_MS, PATIENCE_MS] = [2000, 15000];

async function refresh(part) {
  const response = await fetch(part.dataset.source, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(response.statusText);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.getElementById("live");
  part.classList.remove("stale");
  for (const { id, open } of part.querySelectorAll("details[id]")) page.getElementById(id)?.toggleAttribute("open", open);
  if (fresh.innerHTML === part.innerHTML) return;
  const focused = part.contains(document.activeElement) && document.activeElement.href;
  const scrolled = [...part.querySelectorAll(".scroll")].map((box) => box.scrollLeft);
  part.replaceWith(fresh);
  fresh.dispatchEvent(new Event("live", { bubbles: true }));
  fresh.querySelectorAll(".scroll").forEach((box, place) => (box.scrollLeft = scrolled[place] ?? 0));
  [...fresh.querySelectorAll("a")].find((link) => link.href === focused)?.focus({ preventScroll: true });
}

for (let part; (part = document.querySelector("#live[data-source]")); ) {
  await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
  if (!document.hidden || "urgent" in part.dataset) await refresh(part).catch(() => part.classList.add("stale"));
}
