const byId = (id) => document.getElementById(id);
const SERIES = JSON.parse(byId("series").textContent);

const DOUBTS = {
  poor: "poor values, which rest on too few sales",
  imputed: "imputed values, which follow a wider area for lack of any sale",
  provisional: "provisional values, whose sales are still arriving",
};

function signedPercent(fraction) {
  const style = { style: "percent", minimumFractionDigits: 1, signDisplay: "exceptZero" };
  return fraction.toLocaleString("en", style).replace("-", "−");
}

function inAYear(change, margin) {
  if (change === null) return "";
  return `, ${signedPercent(change)} in a year${margin === null ? "" : ` (± ${(100 * margin).toFixed(1)} points)`}`;
}

function headline(latest) {
  if (!latest) return "No quarter is sure enough to quote.";
  return `${latest.value.toFixed(1)} in ${quarterName(latest.period)}${inAYear(latest.yearly_change, latest.margin)}.`;
}

function ofArea(series, select) {
  return series.filter((one) => `${one.area_level} ${one.area_id}` === select.value);
}

function showIndex() {
  const available = ofArea(SERIES.index, byId("index-area"));
  const types = byId("index-type");
  const series = available.find((one) => one.property_type === types.value) ?? available[0];
  for (const option of types.options) option.disabled = !available.some((one) => one.property_type === option.value);
  types.value = series.property_type;

  byId("index-summary").textContent = `${headline(series.headline)} Base 100 in ${series.base_period.replace("-", " ")}.`;
  byId("index-summary").classList.toggle("unsure", !series.headline);
  const doubts = Object.keys(DOUBTS).filter((doubt) => series.doubts.includes(doubt));
  byId("index-caveats").textContent = [
    doubts.length && `In grey, and not to be quoted: ${doubts.map((doubt) => DOUBTS[doubt]).join("; ")}.`,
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
  communes: showCommunes,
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
if (byId("communes")) loadCommunes();
