// Plotly reads some HTML in its labels, so it is given only numbers, dates and our own words.
const COLOURS = { blue: "#1f5fa8", orange: "#c8641b", grey: "#8a95a3" };
const YEAR = 365 * 24 * 3600 * 1000;

const titled = (text) => ({ title: { text } });

function draw(element, traces, xaxis, yaxis, more = {}) {
  const axis = { automargin: true, fixedrange: true, gridcolor: "#e9ecef", zeroline: false };
  Plotly.newPlot(element, traces, {
    font: { family: "system-ui, sans-serif", size: 12, color: "#1d2733" },
    margin: { t: 10, r: 10, b: 10, l: 10 },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", traceorder: "normal" },
    showlegend: true,
    separators: LANGUAGE.decimal_mark + LANGUAGE.thousands,
    xaxis: { ...axis, ...xaxis },
    yaxis: { ...axis, ...yaxis },
    ...more,
  }, { displayModeBar: false });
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

// The paths between sure values, and the paths that touch a doubtful one.
function splitByDoubt(paths, doubts) {
  const stretches = (isKept, isJoined) => paths.flatMap((path) => {
    const found = [];
    path.forEach((position, n) => {
      if (n && isJoined(path[n - 1], position)) found.at(-1).push(position);
      else found.push([position]);
    });
    return found.filter((stretch) => stretch.some(isKept));
  });
  return [
    stretches((at) => !doubts[at], (from, to) => !doubts[from] && !doubts[to]),
    stretches((at) => doubts[at], (from, to) => doubts[from] || doubts[to]),
  ];
}

// A line in its colour where it is sure. Elsewhere it is grey, and says why under the pointer.
function line(name, { periods, doubts = [] }, values, colour, format) {
  const [sure, doubtful] = splitByDoubt(runs(periods, values), doubts);
  const trace = (paths, more) => ({ x: along(paths, periods), y: along(paths, values), legendgroup: name, ...more });
  const points = doubtful.map((path) => path.filter((position) => doubts[position]));
  return [
    trace(doubtful, {
      mode: "lines", line: { color: COLOURS.grey, width: 1.5, dash: "dot" }, hoverinfo: "skip", showlegend: false,
    }),
    trace(points, {
      name: say("{name}, unsure", { name }), mode: "markers", marker: { size: 6, color: COLOURS.grey, symbol: "circle-open" },
      text: along(points, doubts.map(doubtName)), showlegend: false,
      hovertemplate: `${say("{name}: {text}", { name, text: format })}, %{text}<extra></extra>`,
    }),
    trace(sure, {
      name, mode: "lines+markers", line: { color: colour, width: 2 }, marker: { size: 4 }, hovertemplate: format,
    }),
  ];
}

function band(name, { periods, doubts = [] }, low, high, colour, more = {}) {
  const trace = (paths, fill) => {
    const outline = (there, back) => paths.flatMap((path) => [
      ...path.map((position) => there[position]), ...path.map((position) => back[position]).reverse(), null,
    ]);
    return {
      x: outline(periods, periods), y: outline(low, high), mode: "lines", fill: "toself", legendgroup: name,
      fillcolor: `${fill}26`, line: { width: 1, color: `${fill}26` }, hoverinfo: "skip",
    };
  };
  const [sure, doubtful] = splitByDoubt(runs(periods, low), doubts);
  return [{ ...trace(sure, colour), name, ...more }, { ...trace(doubtful, COLOURS.grey), showlegend: false }];
}

// The ticks are quarters or years, and never months, which Plotly would name in English.
function drawByQuarter(element, traces, yaxis, periods, more = {}) {
  const quarters = [...new Set(periods)].sort();
  const years = (Date.parse(quarters.at(-1)) - Date.parse(quarters[0])) / YEAR;
  const format = quarterOf("%Y", "%q");
  const every = Math.ceil((70 * quarters.length) / element.clientWidth);
  const ticks = years < 2
    ? { tickvals: quarters.filter((_, position) => position % every === 0), tickformat: format }
    : { tick0: "2000-01-01", dtick: `M${12 * Math.ceil(years / 8)}`, tickformat: "%Y" };
  const xaxis = { type: "date", hoverformat: format, showgrid: false, ...ticks };
  const drawn = traces.flat().filter((trace) => trace.x.length);
  draw(element, drawn, xaxis, { ...yaxis, tickformat: ",~f" }, { hovermode: "x unified", ...more });
}

function drawIndex(element, series) {
  const { periods, raw, adjusted, margins } = series;
  const bound = (sign) => raw.map((value, n) => (margins[n] === null ? null : value + sign * margins[n]));
  const traces = [
    line(say("Raw"), series, raw, COLOURS.blue, "%{y:.1f}"),
    line(say("Seasonally adjusted"), series, adjusted, COLOURS.orange, "%{y:.1f}"),
    band(say("95% interval"), series, bound(-1), bound(1), COLOURS.blue),
  ];
  drawByQuarter(element, traces, titled(say("Index")), periods);
}

function drawLevels(element, types) {
  const traces = types.flatMap((series) => {
    const [name, colour] = series.property_type === "house" ? [say("Houses"), COLOURS.orange] : [say("Flats"), COLOURS.blue];
    return [
      band(name, series, series.low, series.high, colour, { showlegend: false }),
      line(name, series, series.median, colour, "%{y:,.0f} €/m²"),
    ];
  });
  drawByQuarter(element, traces, titled("€/m²"), types.flatMap(({ periods }) => periods));
}

function drawErrors(element, methods) {
  const traces = methods.map(({ method, errors, shares }) => ({
    type: "bar", x: errors, y: shares, hovertemplate: say("{share} of sales", { share: `%{y:.1f}${LANGUAGE.percent_sign}` }),
    name: method === "market" ? say("Market model") : say("Comparables"),
    marker: { color: method === "market" ? COLOURS.blue : COLOURS.orange },
  }));
  const xaxis = { ...titled(say("Estimate against price")), ticksuffix: LANGUAGE.percent_sign, range: [-53, 53] };
  draw(element, traces, xaxis, { ...titled(say("Share of sales")), ticksuffix: LANGUAGE.percent_sign });
}
