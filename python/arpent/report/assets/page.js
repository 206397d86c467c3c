const SERIES = JSON.parse(byId("series").textContent);
// In pixels: A4 within its margins, with some to spare.
const PAGE_HEIGHT = 1000;

const DOUBTS = {
  poor: say("poor values, which rest on too few sales"),
  imputed: say("imputed values, which follow a wider area for lack of any sale"),
  provisional: say("provisional values, whose sales are still arriving"),
};
const WHY_UNADJUSTED = {
  under_three_years: say("under three years"),
  rejected: say("rejected"),
  component_not_adjusted: say("component not adjusted"),
  outside_the_factors: say("outside the factors"),
};

function inAYear(change, margin) {
  if (change === null) return "";
  const points = margin === null ? "" : ` (${say("± {points} points", { points: tenths(100 * margin) })})`;
  return `, ${say("{change} in a year", { change: signedPercent(change) })}${points}`;
}

function headline(latest) {
  if (!latest) return say("No quarter is sure enough to quote.");
  const value = say("{value} in {quarter}", { value: tenths(latest.value), quarter: quarterName(latest.period) });
  return `${value}${inAYear(latest.yearly_change, latest.margin)}.`;
}

function base(period) {
  const [year, quarter] = period.split("-Q");
  return quarter ? say("Base 100 in {period}.", { period: quarterOf(year, quarter) }) : say("Base 100 in {year}.", { year });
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

  byId("index-summary").textContent = `${headline(series.headline)} ${base(series.base_period)}`;
  byId("index-summary").classList.toggle("unsure", !series.headline);
  const doubts = Object.keys(DOUBTS).filter((doubt) => series.doubts.includes(doubt));
  byId("index-caveats").textContent = [
    doubts.length && say("In grey, and not to be quoted: {values}.", {
      values: doubts.map((doubt) => DOUBTS[doubt]).reduce((one, other) => say("{one}; {other}", { one, other })),
    }),
    series.is_partial && say("The sales cover only part of this area: do not quote it for the whole."),
    series.adjusted.at(-1) === null && say("Not seasonally adjusted: {why}.", {
      why: WHY_UNADJUSTED[series.seasonal_status] ?? series.seasonal_status,
    }),
  ].filter(Boolean).join(" ");
  drawIndex(byId("index-chart"), series);
}

function showSheet() {
  document.querySelectorAll("#sheets article").forEach((sheet, position) => {
    sheet.hidden = position !== byId("subject").selectedIndex;
    if (!sheet.hidden) drawSheet(sheet);
  });
}

// A report on chosen homes opens each section on the area of the sheet that is shown.
function followHome() {
  const home = document.querySelector("#sheets[data-leads] article:not([hidden])")?.dataset;
  if (!home) return;
  const areas = [`commune ${home.commune}`, `city ${home.commune}`, `department ${home.department}`];
  for (const select of [byId("index-area"), byId("levels-area")].filter(Boolean)) {
    select.value = areas.find((area) => [...select.options].some(({ value }) => value === area)) ?? select.value;
  }
  if (byId("index-type")) byId("index-type").value = home.type;
  chooseCommuneOf(home);
  showAll();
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
byId("sheets")?.addEventListener("change", followHome);
byId("print")?.addEventListener("click", () => {
  document.body.classList.add("sheet-only");
  print();
});
addEventListener("beforeprint", () => {
  document.body.classList.add("printing");
  showAll();
  // A sheet with many warnings and steps shrinks to its one page.
  if (document.body.matches(".sheet-only")) document.body.style.zoom = Math.min(1, PAGE_HEIGHT / document.body.offsetHeight);
});
addEventListener("afterprint", () => {
  document.body.className = "";
  document.body.style.zoom = "";
  showAll();
});
let drawnWidth = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== drawnWidth) showAll();
  drawnWidth = innerWidth;
});
showAll();
followHome();
if (byId("communes")) loadCommunes().then(followHome);
