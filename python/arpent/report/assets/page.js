const byId = (id) => document.getElementById(id);
const SERIES = JSON.parse(byId("series").textContent);

function ofArea(series, select) {
  return series.filter((one) => `${one.area_level} ${one.area_id}` === select.value);
}

function showIndex() {
  const available = ofArea(SERIES.index, byId("index-area"));
  const types = byId("index-type");
  const series = available.find((one) => one.property_type === types.value) ?? available[0];
  for (const option of types.options) option.disabled = !available.some((one) => one.property_type === option.value);
  types.value = series.property_type;

  const change = new Intl.NumberFormat("en", { style: "percent", minimumFractionDigits: 1, signDisplay: "always" });
  byId("index-summary").textContent = [
    `${series.raw.at(-1).toFixed(1)} in ${quarterName(series.periods.at(-1))}`,
    series.is_provisional && " (provisional)",
    series.yearly_change !== null && `, ${change.format(series.yearly_change).replace("-", "−")} in a year`,
    `. Base 100 in ${series.base_period.replace("-", " ")}.`,
  ].filter(Boolean).join("");
  byId("index-caveats").textContent = [
    series.is_partial && "The sales cover only part of this area: do not quote it for the whole.",
    series.adjusted.at(-1) === null && `Not seasonally adjusted: ${series.seasonal_status.replaceAll("_", " ")}.`,
  ].filter(Boolean).join(" ");
  drawIndex(byId("index-chart"), series);
}

function showSheet() {
  document.querySelectorAll("#sheets article").forEach((sheet, position) => {
    sheet.hidden = position !== byId("subject").selectedIndex;
    if (!sheet.hidden) drawSheet(sheet);
  });
}

const VIEWS = Object.entries({
  index: showIndex,
  levels: () => drawLevels(byId("levels-chart"), ofArea(SERIES.levels, byId("levels-area"))),
  accuracy: () => drawErrors(byId("errors-chart"), SERIES.errors),
  sheets: showSheet,
}).filter(([section]) => byId(section));

function showAll() {
  for (const [section, show] of VIEWS) if (byId(section).offsetWidth) show();
}

for (const [section, show] of VIEWS) byId(section).addEventListener("change", show);
byId("print")?.addEventListener("click", () => {
  document.body.classList.add("sheet-only");
  print();
});
addEventListener("beforeprint", () => {
  document.body.classList.add("printing");
  showAll();
});
addEventListener("afterprint", () => {
  document.body.className = "";
  showAll();
});
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) showAll();
  drawnWidth = innerWidth;
});
showAll();
