//! The proven gap over time, a line for each long run.

use std::path::Path;

use plotters::prelude::*;

use crate::{Measured, Result};

/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// In per cent. Gaps beyond are drawn at the edge.
const GAPS: std::ops::Range<f64> = 0.01..30.0;
const FIRST_SECOND: f64 = 0.1;

pub fn draw(measured: &[Measured], seconds: u32, path: &Path) -> Result<()> {
    let page = SVGBackend::new(path, (860, 480)).into_drawing_area();
    page.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&page)
        .margin(16)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d((FIRST_SECOND..1.1 * f64::from(seconds)).log_scale(), GAPS.log_scale())?;
    let plain = |value: &f64| format!("{}", (value * 100.0).round() / 100.0);
    chart
        .configure_mesh()
        .x_desc("seconds")
        .y_desc("proven gap, %")
        .x_label_formatter(&plain)
        .y_label_formatter(&plain)
        .light_line_style(BLACK.mix(0.05))
        .label_style(("sans-serif", 17))
        .draw()?;
    for (area, &colour) in measured.iter().zip(COLOURS.iter().cycle()) {
        for (seed, run) in area.long.iter().enumerate() {
            let mut points: Vec<(f64, f64)> = run
                .samples
                .iter()
                .filter_map(|it| {
                    Some((it.seconds.max(FIRST_SECOND), (100.0 * it.gap?).clamp(GAPS.start, GAPS.end)))
                })
                .collect();
            let last = points.last().copied();
            points.dedup_by(|later, kept| later.0 < 1.05 * kept.0);
            let line =
                chart.draw_series(LineSeries::new(points.into_iter().chain(last), colour.stroke_width(2)))?;
            if seed == 0 {
                line.label(&area.name)
                    .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], colour.stroke_width(3)));
            }
        }
    }
    chart
        .configure_series_labels()
        .position(SeriesLabelPosition::UpperRight)
        .label_font(("sans-serif", 17))
        .background_style(WHITE)
        .border_style(BLACK.mix(0.3))
        .draw()?;
    Ok(page.present()?)
}
