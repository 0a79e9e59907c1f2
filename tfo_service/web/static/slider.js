// One hour is fetched at a time, and the hours that the slider has passed meanwhile are skipped.
const slider = document.getElementById("hour");
const shown = () => document.getElementById("moment");
let isBusy = false;

async function show(hour) {
  const query = new URLSearchParams(location.search);
  query.set("hour", hour);
  const response = await fetch(`/moment?${query}`);
  if (!response.ok) throw new Error(response.statusText);
  const holder = document.createElement("div");
  holder.innerHTML = await response.text();
  await holder.querySelector("img").decode(); // or the page would jump while it loads
  shown().replaceWith(holder.firstElementChild);
  history.replaceState(null, "", `?${query}`);
}

slider.addEventListener("input", async () => {
  document.querySelector(".slider output").value = slider.value;
  document.querySelector("input[name=hour]").value = slider.value;
  if (isBusy) return;
  isBusy = true;
  try {
    while (shown().dataset.hour !== slider.value) await show(slider.value);
  } catch {
    shown().classList.add("stale");
  } finally {
    isBusy = false;
  }
});
