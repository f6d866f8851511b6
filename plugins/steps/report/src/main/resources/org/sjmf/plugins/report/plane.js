"use strict";

// Dots and bonds to scale. A plain mark is a thin bond or, if it is a dot or has a value, what the others refer to.
function plane({ axes, marks, plain, low, high, diverging }, element) {
  const all = marks.concat(plain);
  const isDot = (mark) => mark.dx === 0 && mark.dy === 0;
  const dots = all.filter(isDot);
  const gaps = dots.slice(0, 200).flatMap((a) => dots.map((b) => Math.hypot(a.x - b.x, a.y - b.y)))
    .concat(all.map((mark) => Math.hypot(mark.dx, mark.dy))).filter((gap) => gap > 1e-6);
  const gap = gaps.length > 0 ? gaps.reduce((a, b) => Math.min(a, b)) : 1;
  const range = (values) => [
    values.reduce((a, b) => Math.min(a, b)) - 0.6 * gap, values.reduce((a, b) => Math.max(a, b)) + 0.6 * gap,
  ];
  const xs = range(all.flatMap((mark) => [mark.x, mark.x + mark.dx]));
  const ys = range(all.flatMap((mark) => [mark.y, mark.y + mark.dy]));
  const room = element.clientHeight - 70;
  const scale = Math.min((element.clientWidth - 140) / (xs[1] - xs[0]), room / (ys[1] - ys[0]));
  const [width, height] = [scale * (xs[1] - xs[0]), scale * (ys[1] - ys[0])];
  const unit = Math.min(60, Math.max(4, gap * scale));

  const shape = (mark, api, colour, thin) => {
    const [x1, y1] = api.coord([mark.x, mark.y]);
    const [x2, y2] = api.coord([mark.x + mark.dx, mark.y + mark.dy]);
    const inset = (from, to) => from + (thin ? 0 : 0.15) * (to - from);
    return isDot(mark)
      ? {
        type: "circle", shape: { cx: x1, cy: y1, r: unit * (plain.length > 0 ? 0.38 : 0.5) },
        style: { fill: colour, stroke: "#9aa4b2", lineWidth: 0.5 },
      }
      : {
        type: "line", shape: { x1: inset(x1, x2), y1: inset(y1, y2), x2: inset(x2, x1), y2: inset(y2, y1) },
        style: { stroke: colour, lineWidth: thin ? 1 : 0.25 * unit },
      };
  };
  const series = (list, render) => ({
    type: "custom", progressive: 0, encode: { x: 0, y: 1 },
    data: list.map((mark) => [mark.x, mark.y, Math.min(high, Math.max(low, mark.value))]),
    renderItem: ({ dataIndex }, api) => render(list[dataIndex], api),
  });
  const axis = (name, [min, max]) => ({
    name, min, max, type: "value", show: name !== "", minInterval: 0.5, splitLine: { show: false },
    splitNumber: Math.max(2, Math.round(((max - min) * scale) / 60)), axisLine: { onZero: false },
    axisTick: { show: false }, axisLabel: { showMinLabel: false, showMaxLabel: false },
  });
  const describe = ({ name, value, error }) => `${name}: ${short(value, 5)}${error > 0 ? " ± " + short(error, 2) : ""}`;
  return {
    series: [
      {
        ...series(plain, (mark, api) => {
          const thin = !isDot(mark) && mark.value === 0;
          return shape(mark, api, thin ? "#b8c0cc" : "#000", thin);
        }),
        silent: true,
      },
      series(marks, (mark, api) => shape(mark, api, api.visual("color"), false)),
    ],
    grid: { left: 40, top: 28 + (room - height) / 2, width, height },
    visualMap: {
      seriesIndex: 1, dimension: 2, min: low, max: high, left: width + 56, top: "middle",
      inRange: { color: diverging ? ["#2166ac", "#ececec", "#b2182b"] : ["#f7fbff", "#6baed6", "#08306b"] },
      text: [short(high, 3), short(low, 3)],
    },
    tooltip: { renderMode: "richText", formatter: ({ dataIndex }) => describe(marks[dataIndex]) },
    xAxis: { ...axis(axes[0], xs), nameLocation: "middle", nameGap: 24 },
    yAxis: { ...axis(axes[1], ys), nameGap: 10 },
  };
}
