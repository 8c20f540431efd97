// The tab Map: one day's tours, and the month's hours of control, on the area's sections.

import { page } from "./api.js";
import { card, field, help, make, row, shape, table } from "./dom.js";
import { timeline, tours } from "./panels.js";
import { dateText, say, whole } from "./texts.js";

/** @typedef {Map<string, [number, number]>} Points */

const SIZE = { width: 620, height: 400, margin: 45 };
/** More names than this would cover the roads. */
const MOST_NAMED_JUNCTIONS = 24;
const SKETCH = { rounds: 60, mostJunctions: 300 };

let date = "";

/**
 * Places junctions so that their distances match the number of stretches between them. This is stress majorisation:
 * each junction moves to the mean of the places at which the others want it, weighted by 1 / distance².
 * @type {(area: Area, names: string[]) => [number, number][]}
 */
function sketch(area, names) {
  /** @type {[number, number][]} */
  const points = names.map((_, at) => [Math.sqrt(at + 1) * Math.cos(2.4 * at), Math.sqrt(at + 1) * Math.sin(2.4 * at)]);
  if (names.length > SKETCH.mostJunctions) return points;
  const apart = names.map((_, from) => names.map((__, to) => (from === to ? 0 : Math.sqrt(names.length) + 3)));
  for (const { junctions } of area.sections) {
    const places = junctions.map((name) => names.indexOf(name));
    places
      .slice(1)
      .forEach((to, at) => (apart[to][places[at]] = apart[places[at]][to] = Math.min(1, apart[to][places[at]])));
  }
  apart.forEach((via, middle) =>
    apart.forEach((from) => via.forEach((rest, to) => (from[to] = Math.min(from[to], from[middle] + rest)))),
  );
  for (let round = 0; round < SKETCH.rounds; round++) {
    points.forEach(([x, y], at) => {
      const sum = { x: 0, y: 0, weight: 0 };
      points.forEach(([otherX, otherY], other) => {
        const wanted = apart[at][other];
        if (!wanted) return;
        const stretch = wanted / (Math.hypot(x - otherX, y - otherY) || 1);
        sum.x += (otherX + (x - otherX) * stretch) / wanted ** 2;
        sum.y += (otherY + (y - otherY) * stretch) / wanted ** 2;
        sum.weight += 1 / wanted ** 2;
      });
      if (sum.weight) points[at] = [sum.x / sum.weight, sum.y / sum.weight];
    });
  }
  return points;
}

/** A junction between a section's ends may lack its place. @type {(area: Area) => {points: Points, isSketch: boolean}} */
function layout(area) {
  const positions = new Map(Object.entries(area.positions));
  const isSketch = area.sections.some(
    ({ junctions }) => !positions.has(junctions[0]) || !positions.has(junctions[junctions.length - 1]),
  );
  const names = [...new Set(area.sections.flatMap((section) => section.junctions))].filter(
    (name) => isSketch || positions.has(name),
  );
  const degrees = names.map((name) => positions.get(name) ?? [0, 0]);
  // A degree of longitude shrinks towards the poles.
  const shrink = Math.cos((degrees[0][0] * Math.PI) / 180);
  const raw = isSketch ? sketch(area, names) : degrees.map(([latitude, longitude]) => [longitude * shrink, -latitude]);
  const [xs, ys] = [0, 1].map((axis) => {
    const values = raw.map((point) => point[axis]);
    return {
      middle: (Math.min(...values) + Math.max(...values)) / 2,
      span: Math.max(...values) - Math.min(...values) || 1e-9,
    };
  });
  const scale = Math.min((SIZE.width - 2 * SIZE.margin) / xs.span, (SIZE.height - SIZE.margin) / ys.span);
  /** @type {Points} */
  const points = new Map(
    raw.map(([x, y], at) => [
      names[at],
      [SIZE.width / 2 + (x - xs.middle) * scale, SIZE.height / 2 + (y - ys.middle) * scale],
    ]),
  );
  return { points, isSketch };
}

/** @type {(area: Area, points: Points, title: string, look: (section: number) => {width: number, colour: string, label: string}) => SVGElement} */
function drawing(area, points, title, look) {
  const roads = [];
  const labels = [];
  for (const [at, section] of area.sections.entries()) {
    const way = section.junctions.flatMap((name) =>
      points.has(name) ? [/** @type {[number, number]} */ (points.get(name))] : [],
    );
    const { width, colour, label } = look(at);
    roads.push(
      shape(
        "polyline",
        { points: way.join(" "), stroke: colour, "stroke-width": width },
        shape("title", {}, `${section.name}: ${section.stretch}`),
      ),
    );
    const [from, to] = [way[Math.floor((way.length - 1) / 2)], way[Math.ceil((way.length - 1) / 2 + 0.1)] ?? way[0]];
    if (label)
      labels.push(shape("text", { x: (from[0] + to[0]) / 2, y: (from[1] + to[1]) / 2 + 4, class: "label" }, label));
  }
  const depots = new Set(area.inspectors.map((inspector) => inspector.depot));
  const places = [...points].flatMap(([name, [x, y]]) => [
    depots.has(name)
      ? shape("rect", { x: x - 4, y: y - 4, width: 8, height: 8 })
      : shape("circle", { cx: x, cy: y, r: 2.5 }),
    (points.size <= MOST_NAMED_JUNCTIONS || depots.has(name)) && shape("text", { x, y: y - 8 }, name),
  ]);
  return shape(
    "svg",
    { viewBox: `0 0 ${SIZE.width} ${SIZE.height}`, role: "img", "aria-label": title },
    ...roads,
    ...places,
    ...labels,
  );
}

/** @type {(area: Area, points: Points) => HTMLElement} */
function dayCard(area, points) {
  if (!area.days.some((day) => day.date === date)) date = area.days[0].date;
  const options = area.days.map((day) =>
    make("option", { value: day.date, selected: day.date === date }, dateText(day.date)),
  );
  const choice = make("select", { id: "map-date" }, ...options);
  choice.onchange = () => {
    date = choice.value;
    page.draw(true);
  };
  const section = card(say("dayMap"), row(field(say("date"), choice), help(say("depot"))));
  tours(date).then((all) => {
    const look = (/** @type {number} */ at) => {
      const teams = all.filter((tour) => tour.steps.some((step) => step.section === at)).map((tour) => tour.team);
      return teams.length
        ? { width: 6, colour: "#d9822b", label: teams.join(", ") }
        : { width: 1.5, colour: "#a9b4c0", label: "" };
    };
    section.append(
      drawing(area, points, say("dayMap"), look),
      ...(all.length ? all.map((tour) => timeline(area, tour)) : [help(say("noTour"))]),
    );
  });
  return section;
}

/** @type {View} */
export function mapView({ area, roster }) {
  if (!area || !roster) return make("div");
  const { points, isSketch } = layout(area);
  const hours = roster.control_hours;
  const most = Math.max(1, ...hours);
  const look = (/** @type {number} */ at) => ({
    width: 1 + (11 * hours[at]) / most,
    colour: hours[at] ? "#3e9b8f" : "#a9b4c0",
    label: `${area.sections[at].name}: ${whole(hours[at])}`,
  });
  const rows = area.sections.map(({ name, stretch }, at) => [name, stretch, whole(hours[at])]);
  const month = card(
    say("monthMap"),
    row(help(isSketch ? say("schematic") : say("depot"))),
    drawing(area, points, say("monthMap"), look),
    table([say("section"), say("stretch"), say("hours")], rows),
  );
  return make("div", { className: "halves" }, dayCard(area, points), month);
}
