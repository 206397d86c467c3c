const RING_SIZES_IN_KM = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500];

// Those of the table bear their number. `home` is null where it has no place on the chart.
function salesTraces({ homes, listed }, [x, y], home, isNear) {
  const points = (name, some, more) => ({
    name, mode: "markers", x: some.map((sale) => sale[x]), y: some.map((sale) => sale[y]), hoverinfo: "text",
    hovertext: some.map((sale) => `${wholeNumber(sale.price)} €, ${wholeNumber(sale.surface_m2)} m², ${dayName(sale.comparable_date)}`),
    ...more,
  });
  const first = homes.slice(0, listed);
  return [
    points(say("Others"), homes.slice(listed), { marker: { size: homes.length > 200 ? 4 : 5, color: "#b4bcc7" } }),
    home && {
      name: say("This home"), mode: "markers", x: [home[0]], y: [home[1]], hoverinfo: "name",
      marker: { size: 14, color: COLOURS.orange, symbol: "diamond", line: { color: "#fff", width: 1 } },
    },
    points(say("In the table"), first, {
      mode: "markers+text", text: numbers(first, isNear), textposition: "top center", cliponaxis: false,
      textfont: { size: 11, color: COLOURS.blue, weight: 700, shadow: "auto" },
      marker: { size: 8, color: COLOURS.blue, line: { color: "#fff", width: 1 } },
    }),
  ].filter(Boolean);
}

// Sales so near that their numbers would overlap share one label.
function numbers(sales, isNear) {
  const labels = sales.map(() => []);
  sales.forEach((sale, position) => {
    const bearer = sales.findIndex((other, at) => at === position || (labels[at].length && isNear(sale, other)));
    labels[bearer].push(position + 1);
  });
  return labels.map((label) => {
    const isRun = label.length > 2 && label.at(-1) - label[0] === label.length - 1;
    return isRun ? `${label[0]}–${label.at(-1)}` : label.join(", ");
  });
}

// It has no streets, which would tell the addresses: rings give the distance, and north is up.
function drawPlan(element, sheet) {
  const reach = 1.12 * sheet.homes.reduce((most, sale) => Math.max(most, Math.abs(sale.east_km), Math.abs(sale.north_km)), 0.03);
  // A label of several numbers is wider than it is high.
  const isNear = (one, other) => Math.hypot((one.east_km - other.east_km) / 2, one.north_km - other.north_km) < reach / 7;
  const rings = RING_SIZES_IN_KM.filter((km) => km < 0.88 * reach).slice(-2);
  const axis = { visible: false, range: [-reach, reach] };
  const note = { showarrow: false, font: { size: 10, color: "#5a6675" } };
  const traces = salesTraces(sheet, ["east_km", "north_km"], sheet.isPlaced && [0, 0], isNear);
  draw(element, traces, axis, { ...axis, scaleanchor: "x" }, {
    legend: { orientation: "h", x: 0.5, xanchor: "center", y: 0, yanchor: "top", font: { size: 10 }, itemwidth: 30 },
    margin: { t: 0, r: 0, b: 0, l: 0 },
    shapes: rings.map((km) => ({
      type: "circle", x0: -km, y0: -km, x1: km, y1: km, layer: "below", line: { color: "#c9d0d8", width: 1 },
    })),
    annotations: [
      ...rings.map((km) => ({ ...note, x: 0, y: -km, yanchor: "top", text: km < 1 ? `${1000 * km} m` : `${km} km` })),
      { ...note, xref: "paper", yref: "paper", x: 1, y: 1, text: `↑ ${say("North")}` },
    ],
  });
}

function drawSheet(article) {
  const data = article.querySelector("script");
  if (!data) return;
  const sheet = JSON.parse(data.textContent);
  const [plan, bySize, trend] = [".by-place", ".by-size", ".trend"].map((chart) => article.querySelector(chart));
  if (plan) drawPlan(plan, sheet);
  if (bySize) {
    const traces = salesTraces(sheet, ["surface_m2", "price_per_m2"], [sheet.surface, sheet.price], () => false);
    draw(bySize, traces, titled("m²"), { ...titled("€/m²"), tickformat: ",d" });
  }
  if (trend) {
    const curve = line(say("Index"), sheet.trend, sheet.trend.levels, COLOURS.blue, "%{y:.1f}");
    // Over at least ten points, or a flat market would look steep.
    const range = [Math.min(95, ...sheet.trend.levels) - 1, Math.max(105, ...sheet.trend.levels) + 1];
    drawByQuarter(trend, [curve], { range }, sheet.trend.periods, { showlegend: false });
  }
}
