// Plotly reads some HTML in its labels, so it is given only numbers, dates and our own words.
const COLOURS = { blue: "#1f5fa8", orange: "#c8641b", grey: "#8a95a3" };
const TWO_YEARS = 730 * 24 * 3600 * 1000;

function draw(element, traces, xaxis, yaxis, more = {}) {
  const axis = { automargin: true, fixedrange: true, gridcolor: "#e9ecef", zeroline: false };
  Plotly.newPlot(element, traces, {
    font: { family: "system-ui, sans-serif", size: 12, color: "#1d2733" },
    margin: { t: 10, r: 10, b: 10, l: 10 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal" },
    showlegend: true,
    xaxis: { ...axis, ...xaxis },
    yaxis: { ...axis, ...yaxis },
    ...more,
  }, { displayModeBar: false });
}

function quarterName(period) {
  return `${period.slice(0, 4)} Q${(Number(period.slice(5, 7)) + 2) / 3}`;
}

// The positions of each run of successive quarters that have a value. No line crosses a gap.
function runs(periods, values) {
  const month = (position) => 12 * periods[position].slice(0, 4) + Number(periods[position].slice(5, 7));
  const found = [];
  values.forEach((value, position) => {
    if (value === null) return;
    const last = found.at(-1);
    if (last && month(position) - month(last.at(-1)) === 3) last.push(position);
    else found.push([position]);
  });
  return found;
}

function along(paths, values) {
  return paths.flatMap((path) => [...path.map((position) => values[position]), null]);
}

function line(name, periods, values, colour, format) {
  const paths = runs(periods, values);
  return {
    name, x: along(paths, periods), y: along(paths, values), mode: "lines+markers",
    line: { color: colour, width: 2 }, marker: { size: 4 }, hovertemplate: format,
  };
}

function band(name, periods, low, high, colour) {
  const paths = runs(periods, low);
  const outline = (there, back) => paths.flatMap((path) => [
    ...path.map((position) => there[position]), ...path.map((position) => back[position]).reverse(), null,
  ]);
  return {
    name, x: outline(periods, periods), y: outline(low, high), mode: "lines", fill: "toself",
    fillcolor: `${colour}26`, line: { width: 1, color: `${colour}26` }, hoverinfo: "skip",
  };
}

function drawByQuarter(element, traces, title, periods) {
  const xaxis = { type: "date", hoverformat: "%Y Q%q", showgrid: false };
  const quarters = [...new Set(periods)].sort();
  if (Date.parse(quarters.at(-1)) - Date.parse(quarters[0]) < TWO_YEARS) Object.assign(xaxis, { tickvals: quarters, tickformat: "%Y Q%q" });
  draw(element, traces, xaxis, { title: { text: title }, tickformat: ",~f" }, { hovermode: "x unified" });
}

function drawIndex(element, { periods, raw, adjusted, margins }) {
  const bound = (sign) => raw.map((value, n) => (margins[n] === null ? null : value + sign * margins[n]));
  const traces = [
    line("Raw", periods, raw, COLOURS.blue, "%{y:.1f}"),
    line("Seasonally adjusted", periods, adjusted, COLOURS.orange, "%{y:.1f}"),
    band("95% interval", periods, bound(-1), bound(1), COLOURS.blue),
  ];
  drawByQuarter(element, traces.filter((trace) => trace.x.length), "Index", periods);
}

function drawLevels(element, series) {
  const traces = series.flatMap(({ property_type: type, periods, low, median, high }) => {
    const [name, colour] = type === "house" ? ["Houses", COLOURS.orange] : ["Flats", COLOURS.blue];
    return [
      { ...band(name, periods, low, high, colour), showlegend: false, legendgroup: name },
      { ...line(name, periods, median, colour, "%{y:,.0f} €/m²"), legendgroup: name },
    ];
  });
  drawByQuarter(element, traces, "€/m²", series.flatMap(({ periods }) => periods));
}

function drawErrors(element, methods) {
  const traces = methods.map(({ method, errors, shares }) => ({
    type: "bar", x: errors, y: shares, hovertemplate: "%{y:.1f}% of sales",
    name: method === "market" ? "Market model" : "Comparables",
    marker: { color: method === "market" ? COLOURS.blue : COLOURS.orange },
  }));
  const xaxis = { title: { text: "Estimate against price" }, ticksuffix: "%", range: [-53, 53] };
  draw(element, traces, xaxis, { title: { text: "Share of sales" }, ticksuffix: "%" });
}
