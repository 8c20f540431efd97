//! Where the junctions and the labels of an area's map lie.

use std::collections::BTreeMap;

use crate::rostering::area::Area;

pub type Point = [f64; 2];

/// The drawing's width and height, and the margin around its roads.
pub const SIZE: Point = [620.0, 420.0];
const MARGIN: f64 = 45.0;
/// Of a letter of a label.
const LETTER: Point = [6.8, 13.0];

const SKETCH_ROUNDS: usize = 60;
/// More are left on the spiral on which they start.
const MOST_SKETCHED: usize = 300;

pub struct Layout<'a> {
    /// A junction between a section's ends may lack its place.
    pub points: BTreeMap<&'a str, Point>,
    /// Whether the area has too few coordinates for a true map.
    pub is_sketch: bool,
}

impl<'a> Layout<'a> {
    pub fn of(area: &'a Area) -> Self {
        let ends = area.sections.iter().flat_map(|it| [it.junctions.first(), it.junctions.last()]).flatten();
        let is_sketch = ends.into_iter().any(|name| !area.positions.contains_key(name));
        let mut names: Vec<&str> = Vec::new();
        for name in area.sections.iter().flat_map(|section| &section.junctions) {
            if !names.contains(&name.as_str()) && (is_sketch || area.positions.contains_key(name)) {
                names.push(name);
            }
        }
        let raw = if is_sketch { sketch(area, &names) } else { projected(area, &names) };
        let fit = fitting(&raw);
        Self { points: names.into_iter().zip(raw.iter().copied().map(fit)).collect(), is_sketch }
    }
}

/// Moves and scales points so that these fill the drawing.
pub fn fitting(raw: &[Point]) -> impl Fn(Point) -> Point + use<> {
    let [xs, ys] = [0, 1].map(|axis| {
        let values = raw.iter().map(|point| point[axis]);
        [values.clone().fold(f64::MAX, f64::min), values.fold(f64::MIN, f64::max)]
    });
    let scale = |[least, most]: Point, room: f64| room / (most - least).max(1e-9);
    let scale = scale(xs, SIZE[0] - 2.0 * MARGIN).min(scale(ys, SIZE[1] - MARGIN));
    let placed = move |value: f64, [least, most]: Point, size: f64| {
        (size / 2.0 + (value - least.midpoint(most)) * scale).round()
    };
    move |[x, y]| [placed(x, xs, SIZE[0]), placed(y, ys, SIZE[1])]
}

/// For a map around a latitude. A degree of longitude shrinks towards the poles.
pub fn flat((latitude, longitude): (f64, f64), around: f64) -> Point {
    [longitude * around.to_radians().cos(), -latitude]
}

fn projected(area: &Area, names: &[&str]) -> Vec<Point> {
    names.iter().map(|&name| flat(area.positions[name], area.positions[names[0]].0)).collect()
}

/// Places junctions so that their distances match the number of stretches between them. This is stress majorisation: each
/// junction moves to the mean of the places at which the others want it, weighted by 1 / distance².
fn sketch(area: &Area, names: &[&str]) -> Vec<Point> {
    let count = names.len();
    let on_spiral = |at: f64| [(2.4 * at).cos(), (2.4 * at).sin()].map(|it| it * (at + 1.0).sqrt());
    let mut points = Vec::from_iter((0..count).map(|at| on_spiral(at as f64)));
    if count > MOST_SKETCHED {
        return points;
    }
    let mut neighbours = vec![Vec::new(); count];
    for pair in area.sections.iter().flat_map(|section| section.junctions.windows(2)) {
        let [one, other] = [0, 1].map(|end| names.iter().position(|name| *name == pair[end]).unwrap_or(0));
        neighbours[one].push(other);
        neighbours[other].push(one);
    }
    let apart = Vec::from_iter((0..count).map(|from| stretches_from(from, &neighbours)));
    for at in (0..SKETCH_ROUNDS).flat_map(|_| 0..count).filter(|_| count > 1) {
        let [x, y] = points[at];
        let mut sum = [0.0; 3];
        for (&[other_x, other_y], &wanted) in points.iter().zip(&apart[at]).filter(|it| *it.1 > 0.0) {
            let stretch = wanted / ((x - other_x).powi(2) + (y - other_y).powi(2)).sqrt().max(1e-9);
            let place = [other_x + (x - other_x) * stretch, other_y + (y - other_y) * stretch, 1.0];
            sum.iter_mut().zip(place).for_each(|(sum, part)| *sum += part / (wanted * wanted));
        }
        points[at] = [sum[0] / sum[2], sum[1] / sum[2]];
    }
    points
}

/// By breadth-first search. A junction that cannot be reached lies just beyond a square network's width.
fn stretches_from(from: usize, neighbours: &[Vec<usize>]) -> Vec<f64> {
    let mut stretches = vec![None; neighbours.len()];
    stretches[from] = Some(0.0);
    let mut queue = std::collections::VecDeque::from([from]);
    while let Some(at) = queue.pop_front() {
        for &next in &neighbours[at] {
            if stretches[next].is_none() {
                stretches[next] = stretches[at].map(|count: f64| count + 1.0);
                queue.push_back(next);
            }
        }
    }
    stretches.into_iter().map(|it| it.unwrap_or((neighbours.len() as f64).sqrt() + 3.0)).collect()
}

/// The labels that have been placed, each as its middle and half its size.
#[derive(Default)]
pub struct Labels(Vec<(Point, Point)>);

impl Labels {
    /// The middle of a label near a point that covers no other. Nothing if there is no room. `is_beside` keeps the point itself free.
    pub fn place(&mut self, text: &str, [x, y]: Point, is_beside: bool) -> Option<Point> {
        let half = [LETTER[0] * text.chars().count() as f64 / 2.0 + 2.0, LETTER[1] / 2.0 + 1.0];
        let steps = [
            [0.0, 0.0],
            [0.0, -1.0],
            [0.0, 1.0],
            [1.0, 0.0],
            [-1.0, 0.0],
            [1.0, -1.0],
            [-1.0, 1.0],
            [1.0, 1.0],
            [-1.0, -1.0],
        ];
        let middles = steps.into_iter().skip(usize::from(is_beside));
        let mut middles =
            middles.map(|[across, down]| [x + across * (half[0] + 5.0), y + down * (half[1] + 5.0)]);
        let is_free = |middle: &Point| {
            let is_apart = |(other, size): &(Point, Point)| {
                (0..2).any(|axis| (middle[axis] - other[axis]).abs() >= half[axis] + size[axis])
            };
            (0..2).all(|axis| (half[axis]..SIZE[axis] - half[axis]).contains(&middle[axis]))
                && self.0.iter().all(is_apart)
        };
        middles.find(is_free).inspect(|&middle| self.0.push((middle, half)))
    }
}
