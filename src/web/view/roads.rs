//! A map of a road network.

use maud::{Markup, Render, html};

use super::layout::{Labels, SIZE, fitting, flat};
use crate::app::map::{Position, Stretch};

/// A link as it is drawn.
pub struct Stroke<'s> {
    pub stretch: &'s Stretch,
    pub class: &'static str,
    pub width: f64,
    pub title: String,
}

/// It shows the named `places` and the strokes `in_view`, with as much of the others as fits. Nothing if no node has a position.
pub fn map(
    title: impl Render,
    strokes: &[Stroke<'_>],
    in_view: impl Fn(&Stroke<'_>) -> bool,
    places: &[(&str, Position)],
) -> Markup {
    let ends = strokes.iter().filter(|it| in_view(it)).filter_map(|it| it.stretch.ends).flatten();
    let shown = Vec::from_iter(ends.chain(places.iter().map(|it| it.1)));
    let Some(&(around, _)) = shown.first() else { return html! {} };
    let fit = fitting(&Vec::from_iter(shown.iter().map(|&it| flat(it, around))));
    let point = |position| fit(flat(position, around));
    let mut labels = Labels::default();
    html! {
        svg viewBox={ "0 0 " (SIZE[0]) " " (SIZE[1]) } role="img" aria-label=(title) {
            @for (stroke, [[x, y], [to_x, to_y]]) in strokes.iter().filter_map(|it| Some((it, it.stretch.ends?.map(point)))) {
                polyline class=(stroke.class) points={ (x) "," (y) " " (to_x) "," (to_y) } stroke-width=(stroke.width) { title { (stroke.title) } }
            }
            @for &(name, position) in places {
                @let [x, y] = point(position);
                circle cx=(x) cy=(y) r="3" {}
                @if let Some([x, y]) = labels.place(name, [x, y], true) { text x=(x) y=(y) { (name) } }
            }
        }
    }
}
