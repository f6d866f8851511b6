"use strict";

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];

const short = (value, digits) => String(Number(value.toPrecision(digits)));

function band(series, colour) {
  const edge = (api, sign) => series.points.map((p) => api.coord([p.x, p.y + sign * p.error]));
  return {
    type: "custom", name: series.name, silent: true, clip: true, tooltip: { show: false }, color: colour,
    data: [[series.points.at(-1).x, series.points.at(-1).y]],
    renderItem: (_, api) => ({
      type: "polygon",
      shape: { points: edge(api, 1).concat(edge(api, -1).reverse()) },
      style: { fill: colour, opacity: 0.22 },
    }),
  };
}

function errorBars(series, colour) {
  return {
    type: "custom", name: series.name, silent: true, tooltip: { show: false }, color: colour,
    encode: { x: 0, y: [1, 2] },
    data: series.points.filter((p) => p.error > 0).map((p) => [p.x, p.y - p.error, p.y + p.error]),
    renderItem: (_, api) => {
      const [x, low] = api.coord([api.value(0), api.value(1)]);
      const high = api.coord([api.value(0), api.value(2)])[1];
      const points = [[x - 3, low], [x + 3, low], [x, low], [x, high], [x - 3, high], [x + 3, high]];
      return { type: "polyline", shape: { points }, style: { stroke: colour, fill: null } };
    },
  };
}

// The first tenth of an optimisation falls so far that it would flatten the rest.
function frame(chart) {
  const settled = chart.series.flatMap(({ points }) => points.slice(points.length < 30 ? 0 : points.length / 10));
  const values = settled.flatMap((p) => [p.y - p.error, p.y + p.error]).concat(chart.levels);
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const unit = 10 ** Math.floor(Math.log10(Math.max(high - low, 1e-8) / 1.5));
  const ticks = { showMinLabel: false, showMaxLabel: false, formatter: (value) => short(value, 11) };
  return { min: Math.floor(low / unit - 0.2) * unit, max: Math.ceil(high / unit + 0.2) * unit, axisLabel: ticks };
}

function curves(chart) {
  const trace = chart.style === "TRACE";
  const doubling = chart.style === "DOUBLING";
  const drawn = chart.series
    .filter(({ points }) => points.length > 0)
    .map(({ name, points }) => ({ name, points: points.map((p) => (doubling ? { ...p, x: Math.log2(p.x) } : p)) }));
  const xText = (x) => String(doubling ? Math.round(2 ** x) : chart.x.labels[x] ?? x);
  const series = drawn.flatMap((one, k) => {
    const colour = COLOURS[k % COLOURS.length];
    const line = {
      type: "line", name: one.name, color: colour, showSymbol: !trace || one.points.length === 1,
      symbol: ["circle", "triangle", "rect"][Math.floor(k / COLOURS.length) % 3], symbolSize: 6,
      lineStyle: { width: chart.x.labels.length > 0 ? 0 : 1.3 },
      data: one.points.map((p) => [p.x, p.y, p.error]),
    };
    return [line, trace ? band(one, colour) : errorBars(one, colour)];
  });
  series.push({
    type: "line", data: [],
    markLine: {
      silent: true, symbol: "none", precision: 12, label: { show: false }, lineStyle: { color: "#444" },
      data: chart.levels.map((level) => ({ yAxis: level })),
    },
  });
  const xType = chart.x.labels.length > 0 ? { type: "category", data: chart.x.labels }
    : { type: "value", scale: !trace, minInterval: doubling ? 1 : 0, axisLabel: { formatter: xText } };
  const yRange = trace && drawn.length > 0 ? frame(chart)
    : doubling ? { min: 0, axisLabel: { formatter: (value) => (value ? value.toExponential(1) : "0") } }
    : { axisLabel: { formatter: (value) => short(value, 11) } };
  const describe = ({ seriesName, value: [x, y, error] }) =>
    `${seriesName} at ${xText(x)}: ${short(y, 9)}${error > 0 ? " ± " + short(error, 2) : ""}`;
  return {
    series,
    grid: { left: 16, right: 24, top: drawn.length > 1 ? 58 : 32, bottom: 30, containLabel: true },
    legend: { show: drawn.length > 1, type: "scroll", data: drawn.map((one) => one.name) },
    tooltip: {
      trigger: "axis", renderMode: "richText",
      formatter: (items) => items.filter((item) => item.seriesType === "line").map(describe).join("\n"),
    },
    xAxis: { name: chart.x.name, nameLocation: "middle", nameGap: 28, axisLine: { onZero: false }, ...xType },
    yAxis: { name: chart.y, nameTextStyle: { align: "left" }, scale: true, axisLine: { onZero: false }, ...yRange },
  };
}

function matrix({ size, values }, element) {
  const cells = values.map((value, k) => [k % size, Math.floor(k / size), value]);
  const spanned = cells.filter(([column, row]) => column !== row || size === 1).map((cell) => cell[2]);
  const low = spanned.reduce((a, b) => Math.min(a, b));
  const high = spanned.reduce((a, b) => Math.max(a, b));
  const reach = Math.max(-low, high);
  const scale = low < 0
    ? { min: -reach, max: reach, inRange: { color: ["#2166ac", "#f7f7f7", "#b2182b"] } }
    : { min: low, max: Math.max(high, low + 1e-9), inRange: { color: ["#f7fbff", "#6baed6", "#08306b"] } };
  const axis = { type: "category", data: [...Array(size).keys()] };
  const side = Math.min(element.clientHeight - 40, element.clientWidth - 130);
  return {
    series: [{ type: "heatmap", data: cells, progressive: 0 }],
    grid: { left: 36, top: 10, width: side, height: side },
    visualMap: { ...scale, left: side + 46, top: "middle", text: [short(scale.max, 3), short(scale.min, 3)] },
    tooltip: { renderMode: "richText", formatter: ({ value: [column, row, value] }) => `${row}, ${column}: ${value}` },
    xAxis: axis,
    yAxis: { ...axis, inverse: true },
  };
}

function draw(element) {
  if (element.closest("details:not([open])")) {
    return;
  }
  const chart = JSON.parse(element.nextElementSibling.textContent);
  const renderer = chart.size > 32 ? "canvas" : "svg";
  const plot = echarts.getInstanceByDom(element) ?? echarts.init(element, null, { renderer });
  plot.resize();
  plot.setOption({ animation: false, ...(chart.marks ? plane : chart.values ? matrix : curves)(chart, element) });
}

const drawAll = () => document.querySelectorAll(".plot").forEach(draw);
drawAll();
addEventListener("resize", drawAll);
addEventListener("toggle", drawAll, true);
