function drawComparables(element, homes, [x, y], subject, xaxis, yaxis) {
  const points = (name, isTrimmed, marker) => {
    const some = homes.filter((home) => home.is_trimmed === isTrimmed);
    return {
      name, mode: "markers", marker, x: some.map((home) => home[x]), y: some.map((home) => home[y]),
      customdata: some.map((home) => [home.price, home.surface_m2, home.comparable_date]),
      hovertemplate: "%{customdata[0]:,.0f} €, %{customdata[1]} m², %{customdata[2]}<extra></extra>",
    };
  };
  const size = homes.length > 200 ? 4 : 8;
  draw(element, [
    points("Kept", false, { size, color: COLOURS.blue, opacity: 0.7 }),
    points("Trimmed", true, { size, color: COLOURS.grey, symbol: "circle-open" }),
    {
      name: "This home", mode: "markers", x: [subject[0]], y: [subject[1]], hoverinfo: "name",
      marker: { size: 15, color: COLOURS.orange, symbol: "diamond", line: { color: "#fff", width: 1 } },
    },
  ], xaxis, yaxis);
}

function drawSheet(sheet) {
  const data = sheet.querySelector("script");
  if (!data) return;
  const { surface, price, homes } = JSON.parse(data.textContent);
  const titled = (text, more) => ({ title: { text }, ...more });
  drawComparables(
    sheet.querySelector(".by-size"), homes, ["surface_m2", "price_per_m2"], [surface, price],
    titled("m²"), titled("€/m²", { tickformat: ",d" }),
  );
  const map = sheet.querySelector(".by-place");
  if (map) {
    drawComparables(
      map, homes, ["east_km", "north_km"], [0, 0], titled("km east"), titled("km north", { scaleanchor: "x" }),
    );
  }
}
