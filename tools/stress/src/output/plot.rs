//! The plot: the histogram, and the stacks against the tokens since the error.

use anyhow::Result;
use onward_report::printable;
use plotters::coord::Shift;
use plotters::prelude::*;

use super::Summary;
use crate::histogram::Spread;

const SIZE: (u32, u32) = (1100, 440);
const FONT: &str = "sans-serif";
/// From the palette of Okabe and Ito, which colour-blind readers can tell apart.
const BLUE: RGBColor = RGBColor(0, 114, 178);
const GREEN: RGBColor = RGBColor(0, 158, 115);
const ORANGE: RGBColor = RGBColor(230, 159, 0);
const RED: RGBColor = RGBColor(213, 94, 0);
const GRID: RGBColor = RGBColor(228, 228, 228);

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

impl Summary {
    /// The text of an SVG file.
    pub(crate) fn plot(&self) -> Result<String> {
        let mut svg = String::new();
        {
            let page = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
            page.fill(&WHITE)?;
            let name = printable(self.grammar.rsplit(['/', '\\']).next().unwrap_or_default());
            let title =
                format!("{name}: {} states, {} tokens, {}", self.states, self.tokens, self.verdict);
            let body = page.margin(10, 0, 0, 0).titled(&title, (FONT, 22))?;
            let (left, right) = body.split_horizontally(SIZE.0 / 2);
            self.draw_histogram(&left)?;
            self.draw_curves(&right)?;
            page.present()?;
        }
        Ok(svg)
    }

    fn draw_histogram(&self, area: &Area<'_>) -> Result<()> {
        // The axis is logarithmic, and starts below 1 so that a single token shows.
        const FLOOR: f64 = 0.5;
        let tallest = self.histogram.iter().map(|bar| bar.tokens).max().unwrap_or(1) as f64;
        let widths = 0.0..self.max_stacks.max(4) as f64 + 1.0;
        let mut chart = frame(area, "How often each size occurs")
            .build_cartesian_2d(widths, (FLOOR..tallest * 2.0).log_scale())?;
        (chart.configure_mesh())
            .x_desc("stacks")
            .y_desc("tokens (logarithmic)")
            .x_label_formatter(&whole)
            .y_label_formatter(&whole)
            .label_style((FONT, 15))
            .disable_x_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .draw()?;
        chart.draw_series(self.histogram.iter().map(|bar| {
            let x = bar.stacks as f64;
            Rectangle::new([(x - 0.42, FLOOR), (x + 0.42, bar.tokens as f64)], BLUE.filled())
        }))?;
        Ok(())
    }

    fn draw_curves(&self, area: &Area<'_>) -> Result<()> {
        let by_band = |figure: fn(&Spread) -> f64| -> Vec<_> {
            self.since_error.iter().map(|band| (band.to as f64, figure(&band.stacks))).collect()
        };
        let period = self.witness.as_ref().map_or(0, |witness| witness.repeat.len());
        let witness = self.witness_stacks.iter().zip(1..);
        let curves = [
            ("maximum", ORANGE, by_band(|stacks| stacks.max as f64)),
            ("99th percentile", GREEN, by_band(|stacks| stacks.p99 as f64)),
            ("mean", BLUE, by_band(|stacks| stacks.mean)),
            ("witness", RED, witness.map(|(&n, i)| ((i * period) as f64, n as f64)).collect()),
        ];
        let points = curves.iter().flat_map(|curve| &curve.2);
        let (far, high) = points.fold((8.0, 4.0), |(x, y), point| (point.0.max(x), point.1.max(y)));
        // The room above the curves is for the legend.
        let mut chart = frame(area, "Size as the fragment goes on")
            .build_cartesian_2d((1.0..far).log_scale().base(2.0), 0.0..high * 1.45)?;
        (chart.configure_mesh())
            .x_desc("tokens since the error (logarithmic)")
            .y_desc("stacks")
            .x_label_formatter(&whole)
            .y_label_formatter(&whole)
            .label_style((FONT, 15))
            .max_light_lines(0)
            .bold_line_style(GRID)
            .draw()?;
        for (label, color, points) in curves.into_iter().filter(|curve| !curve.2.is_empty()) {
            let stroke = color.stroke_width(2);
            (chart.draw_series(LineSeries::new(points, stroke))?)
                .label(label)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], stroke));
        }
        (chart.configure_series_labels())
            .position(SeriesLabelPosition::UpperLeft)
            .label_font((FONT, 15))
            .background_style(WHITE)
            .draw()?;
        Ok(())
    }
}

fn frame<'a, 'b>(area: &'a Area<'b>, caption: &str) -> ChartBuilder<'a, 'b, SVGBackend<'b>> {
    let mut builder = ChartBuilder::on(area);
    builder.caption(caption, (FONT, 18)).margin(16).x_label_area_size(44).y_label_area_size(62);
    builder
}

/// A label for a count, and none for a tick between counts.
fn whole(value: &f64) -> String {
    match value.round() {
        rounded if (rounded - value).abs() > 0.01 => String::new(),
        rounded if rounded >= 1e6 => format!("{}M", rounded / 1e6),
        rounded if rounded >= 1e4 || rounded == 1e3 => format!("{}k", rounded / 1e3),
        rounded => rounded.to_string(),
    }
}
