// Points on a canvas. Plotly is too slow for 35,000 in SVG, and its WebGL needs `eval`, which the page forbids.
// The colours are ColorBrewer's YlGnBu and RdYlBu.
const PRICE_COLOURS = ["#edf8b1", "#c7e9b4", "#7fcdbb", "#41b6c4", "#1d91c0", "#225ea8", "#0c2c84"];
const CHANGE_COLOURS = ["#4575b4", "#91bfdb", "#e0f3f8", "#ffffbf", "#fee090", "#fc8d59", "#d73027"];
const MOST_NAMES = 9;

function quantiles(values, shares) {
  const sorted = Float64Array.from(values).sort();
  return sorted.length ? shares.map((share) => sorted[Math.round(share * (sorted.length - 1))]) : [];
}

// A scale has one colour more than it has limits. The classes of price are narrower at the ends.
function priceScale(prices) {
  const rounded = quantiles(prices, [0.05, 0.2, 0.4, 0.6, 0.8, 0.95]).map((price) => Number(price.toPrecision(3)));
  const limits = [...new Set(rounded)];
  const colours = [...limits, null].map((_, n) => PRICE_COLOURS[Math.round((6 * n) / (limits.length || 1))]);
  return { limits, colours, label: wholeNumber };
}

// Blue is always a fall, and red a rise.
function changeScale(changes) {
  const [wide] = quantiles(changes.map(Math.abs), [0.95]);
  const step = [0.002, 0.005, 0.01, 0.02, 0.03, 0.05, 0.1].find((one) => 5 * one >= wide) ?? 0.2;
  const limits = changes.length ? [-5, -3, -1, 1, 3, 5].map((steps) => steps * step) : [];
  return { limits, colours: CHANGE_COLOURS, label: signedPercent };
}

function colourOf({ limits, colours }, value) {
  return value === null ? COLOURS.grey : colours[limits.filter((limit) => value >= limit).length];
}

function legend({ limits, colours, label }) {
  if (!limits.length) return [say("The sales lack a quarter that this change needs.")];
  return colours.map((colour, n) => {
    const swatch = document.createElement("span");
    swatch.style.borderColor = colour;
    swatch.append(Object.assign(document.createElement("span"), { textContent: n < limits.length ? label(limits[n]) : "" }));
    return swatch;
  });
}

// The map has no borders, so a few names give one's bearings. One that would crowd another is left out.
function writeNames(pen, names, width) {
  Object.assign(pen, {
    font: "11px system-ui, sans-serif", textAlign: "center", fillStyle: "#1d2733", strokeStyle: "#fffc",
    lineWidth: 3, lineJoin: "round",
  });
  const written = [];
  for (const [name, across, down] of names) {
    const half = pen.measureText(name).width / 2 + 4;
    const [x, y] = [Math.min(Math.max(across, half), width - half), Math.max(down, 11)];
    if (written.length === MOST_NAMES) break;
    if (written.some((other) => Math.abs(other.x - x) < other.half + half && Math.abs(other.y - y) < 24)) continue;
    pen.strokeText(name, x, y);
    pen.fillText(name, x, y);
    written.push({ x, y, half });
  }
}

// Returns a function that finds the point under the pointer.
function drawMap(canvas, points, colour, chosen) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const sharpness = Math.max(2, devicePixelRatio);
  Object.assign(canvas, { width: sharpness * width, height: sharpness * height });
  if (!points.length) return () => null;

  const [south, north] = quantiles(points.map((point) => point.latitude), [0, 1]);
  const [west, east] = quantiles(points.map((point) => point.longitude), [0, 1]);
  const narrowing = Math.cos(((south + north) / 2) * (Math.PI / 180));
  const [across, down] = [Math.max((east - west) * narrowing, 0.02), Math.max(north - south, 0.02)];
  const pixels = Math.min((width - 32) / across, (height - 32) / down);
  const x = (point) => width / 2 + (point.longitude - (west + east) / 2) * narrowing * pixels;
  const y = (point) => height / 2 - (point.latitude - (south + north) / 2) * pixels;
  // About as wide as the room that each has.
  const radius = Math.min(11, Math.max(1.2, 0.38 * pixels * Math.sqrt((across * down) / points.length)));

  const pen = canvas.getContext("2d");
  pen.scale(sharpness, sharpness);
  const circle = (point, size) => {
    pen.beginPath();
    pen.arc(x(point), y(point), size, 0, 2 * Math.PI);
  };
  Object.assign(pen, { strokeStyle: "#1d273355", lineWidth: 0.5 });
  // Those with the most sales come first, and are drawn on top.
  for (const point of [...points].reverse()) {
    circle(point, point.sales_count ? radius : 0.6 * radius);
    pen.fillStyle = colour(point);
    pen.fill();
    if (radius > 3) pen.stroke();
  }
  if (points.includes(chosen)) {
    Object.assign(pen, { strokeStyle: "#1d2733", lineWidth: 2 });
    circle(chosen, radius + 3);
    pen.stroke();
  }
  const largest = [...points].sort((one, other) => other.population - one.population).slice(0, 30);
  const named = [...new Set([chosen, ...largest])].filter((point) => points.includes(point));
  writeNames(pen, named.map((point) => [point.name.replace(/ Arrondissement$/, ""), x(point), y(point) - radius - 5]), width);

  return ({ offsetX, offsetY }) => {
    let [found, least] = [null, radius + 8];
    for (const point of points) {
      const distance = Math.hypot(x(point) - offsetX, y(point) - offsetY);
      if (distance < least) [found, least] = [point, distance];
    }
    return found;
  };
}
