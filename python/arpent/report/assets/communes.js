// The map of communes, its search, and the curve of the one that is chosen.
const MEASURES = {
  price: { of: (curve) => curve.price, scale: priceScale },
  year: { of: (curve) => curve.yearly_change, scale: changeScale },
  whole: { of: (curve) => (curve.quoted ? curve.price / curve.price_steps[0] - 1 : null), scale: changeScale },
};
const MOST_MATCHES = 30;
const local = { communes: [], departments: [], chosen: null, nearest: () => null };

const communeName = (curve) => `${curve.name} (${curve.area_id})`;
const isOverseas = (curve) => curve.department.length === 3;

function summed(steps) {
  let total = 0;
  return steps.map((step) => (total += step));
}

// As people type names: without accents or hyphens, and with St for Saint.
function folded(text) {
  return text.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "").replaceAll("œ", "oe")
    .replace(/[^a-z0-9]+/g, " ").replace(/\bsaint(e?)\b/g, "st$1").trim();
}

async function unpack(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length).map((_, position) => text.charCodeAt(position));
  const columns = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
  const names = Object.keys(columns);
  return columns.area_id.map((_, row) => Object.fromEntries(names.map((name) => [name, columns[name][row]])));
}

async function loadCommunes() {
  for (const curve of await unpack(byId("curves").textContent)) {
    curve.quoted = (curve.sure_count || curve.price_steps.length) - 1;
    curve.price = summed(curve.price_steps)[curve.quoted];
    (curve.area_level === "commune" ? local.communes : local.departments).push(curve);
  }
  local.communes.sort((one, other) => other.sales_count - one.sales_count || other.population - one.population);
  const places = new Map(local.departments.map((curve) => [curve.area_id, communeName(curve)]));
  const mainland = new Set(local.departments.filter((curve) => !isOverseas(curve)).map((curve) => curve.area_id));
  const whole = mainland.size < places.size ? say("All but overseas") : say("All départements");
  if (mainland.size > 1) byId("map-place").add(new Option(whole, ""));
  for (const [code, name] of places) byId("map-place").add(new Option(name, code));
  byId("map-type").value = local.communes[0].property_type;
  choose(local.communes[0], mainland.size > 1 && !isOverseas(local.communes[0]));
  listenToCommunes();
}

// Its commune, or failing that the largest of its département.
function chooseCommuneOf({ commune, department, type }) {
  const around = local.communes.filter((curve) => curve.department === department);
  const alike = around.filter((curve) => curve.property_type === type);
  const curve = alike.find((one) => one.area_id === commune) ?? alike[0] ?? around[0];
  if (!curve) return;
  byId("map-type").value = curve.property_type;
  choose(curve);
}

// The map goes to the commune's département, unless it is to stay whole.
function choose(curve, staysWhole) {
  local.chosen = curve;
  byId("map-place").value = staysWhole ? "" : curve.department;
  byId("commune-matches").replaceChildren();
  showCommunes();
}

function showCommunes() {
  if (!local.chosen) return;
  const [place, types] = [byId("map-place").value, byId("map-type")];
  const isInPlace = (curve) => (place ? curve.department === place : !isOverseas(curve));
  const inPlace = local.communes.filter(isInPlace);
  if (!isInPlace(local.chosen)) local.chosen = inPlace[0];
  const ofCommune = inPlace.filter((curve) => curve.area_id === local.chosen.area_id);
  for (const option of types.options) option.disabled = !inPlace.some((curve) => curve.property_type === option.value);
  if (types.selectedOptions[0].disabled) types.value = local.chosen.property_type;
  const curves = inPlace.filter((curve) => curve.property_type === types.value);
  local.chosen = ofCommune.find((curve) => curve.property_type === types.value) ?? curves[0];
  showMap(curves);
  showCurve(local.chosen);
}

function showMap(curves) {
  const measure = MEASURES[byId("map-measure").value];
  const located = curves.filter((curve) => curve.latitude !== null);
  const scale = measure.scale(located.map(measure.of).filter((value) => value !== null));
  byId("map").hidden = !located.length;
  byId("map-legend").replaceChildren(...legend(scale));
  local.nearest = drawMap(byId("map-canvas"), located, (curve) => colourOf(scale, measure.of(curve)), local.chosen);

  // Départements need not have the same quarters.
  const when = (period) => {
    const quarters = [...new Set(located.map(period))].sort().map(quarterName);
    return quarters.length > 1 ? say("{first} to {last}", { first: quarters[0], last: quarters.at(-1) }) : quarters[0];
  };
  const unplaced = curves.length - located.length;
  byId("map-caption").textContent = [
    located.length && say("On the map: {count}, as of {when}.", {
      count: wholeNumber(located.length), when: when((curve) => quarterAt(curve, curve.quoted)),
    }),
    located.length && measure === MEASURES.whole && say("The start is {when}.", { when: when((curve) => curve.first_period) }),
    located.some((curve) => !curve.sales_count) && say("A smaller point has no such sale of its own."),
    unplaced && say("Not on the map, as no sale gives their coordinates: {count}. The search finds them.", {
      count: wholeNumber(unplaced),
    }),
  ].filter(Boolean).join(" ");
}

function quarterAt(curve, position) {
  const day = new Date(curve.first_period);
  day.setUTCMonth(day.getUTCMonth() + 3 * position);
  return day.toISOString().slice(0, 10);
}

function quarterly(curve, department) {
  const periods = curve.price_steps.map((_, position) => quarterAt(curve, position));
  const doubt = (period, position) => {
    if (department.empty_periods?.includes(period)) return "empty";
    return position < curve.sure_count ? null : "provisional";
  };
  return {
    periods,
    doubts: periods.map(doubt),
    prices: summed(curve.price_steps),
    margins: summed(curve.margin_steps),
  };
}

function showCurve(curve) {
  const department = local.departments.find((one) => one.area_id === curve.department && one.property_type === curve.property_type);
  const series = quarterly(curve, department);
  const bound = (sign) => series.prices.map((price, position) => Math.max(0, price + sign * series.margins[position]));
  const [low, high] = [bound(-1), bound(1)];
  byId("commune-name").textContent = `${communeName(curve)}, ${byId("map-type").selectedOptions[0].text.toLowerCase()}`;
  byId("commune-summary").textContent = [
    say("{price} €/m² ({low} to {high}) in {quarter}", {
      price: wholeNumber(curve.price), low: wholeNumber(low[curve.quoted]), high: wholeNumber(high[curve.quoted]),
      quarter: quarterName(series.periods[curve.quoted]),
    }),
    curve.sure_count ? "" : `, ${say("provisional")}`,
    `${inAYear(curve.yearly_change, curve.change_margin)}.`,
  ].join("");
  byId("commune-summary").classList.toggle("unsure", !curve.sure_count);
  byId("commune-evidence").textContent = curve.sales_count
    ? say("Its own sales, {count} in all, make {share} of this price.", {
      count: wholeNumber(curve.sales_count), share: wholePercent(curve.own_weight),
    })
    : say("It has no such sale: this price comes from its intercommunalité and its département.");

  const wider = quarterly(department, department);
  drawByQuarter(byId("commune-chart"), [
    line(say("Commune"), series, series.prices, COLOURS.blue, "%{y:,.0f} €/m²"),
    band(say("95% interval"), series, low, high, COLOURS.blue),
    line(say("Département"), wider, wider.prices, COLOURS.orange, "%{y:,.0f} €/m²"),
  ], titled("€/m²"), series.periods);
}

// The very name first, then names that start so, then the others. Among equals, the largest.
function matches(typed) {
  const query = folded(typed);
  if (!query) return [];
  local.byName ??= [...new Map(local.communes.map((curve) => [curve.area_id, curve])).values()]
    .map((curve) => ({ curve, name: folded(curve.name), code: curve.area_id.toLowerCase() }));
  // A word that is being typed may already be longer than its short form.
  const words = query.split(" ").map((word) => (/^sain?$/.test(word) ? [word, "st"] : [word]));
  const rank = ({ name }) => (name === query ? 0 : name.startsWith(query) ? 1 : 2);
  return local.byName
    .filter(({ name, code }) => words.every((forms) => forms.some((word) => name.includes(word) || code.startsWith(word))))
    .sort((one, other) => rank(one) - rank(other) || other.curve.population - one.curve.population)
    .map(({ curve }) => curve);
}

function showMatches() {
  const typed = byId("commune-search").value;
  const found = matches(typed);
  const buttons = found.slice(0, MOST_MATCHES).map((curve) => Object.assign(document.createElement("button"), {
    type: "button", textContent: communeName(curve), onclick: () => choose(curve),
  }));
  const note = found.length > MOST_MATCHES ? say("and {count} more", { count: wholeNumber(found.length - MOST_MATCHES) }) : "";
  byId("commune-matches").replaceChildren(...buttons, found.length || !typed.trim() ? note : say("No commune with a price has that name or INSEE code."));
}

function listenToCommunes() {
  const [canvas, search] = [byId("map-canvas"), byId("commune-search")];
  search.addEventListener("input", showMatches);
  search.addEventListener("change", (event) => event.stopPropagation());
  search.addEventListener("keydown", (event) => {
    const first = event.key === "Enter" && matches(search.value)[0];
    if (first) choose(first);
  });
  canvas.addEventListener("click", (event) => {
    const curve = local.nearest(event);
    if (curve) choose(curve, !byId("map-place").value);
  });
  canvas.addEventListener("pointermove", (event) => {
    const curve = local.nearest(event);
    const measure = byId("map-measure").value;
    const change = curve && measure !== "price" ? MEASURES[measure].of(curve) : null;
    canvas.style.cursor = curve ? "pointer" : "";
    byId("map-pointer").textContent = curve
      ? say("{name}: {text}", {
        name: communeName(curve), text: `${wholeNumber(curve.price)} €/m²${change === null ? "" : `, ${signedPercent(change)}`}`,
      })
      : "";
  });
  canvas.addEventListener("pointerleave", () => byId("map-pointer").replaceChildren());
}
