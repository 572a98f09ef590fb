//! The plot: a column of bar charts for each workload.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::Board;
use super::field::{ONWARD, ONWARD_PLAIN, ONWARD_UNHINTED};
use super::score::{Score, percent};

/// In pixels: the names at the left, a chart, and its longest bar.
const NAMES_WIDTH: i32 = 150;
const CHART_WIDTH: i32 = 205;
const BAR_WIDTH: f64 = 150.0;
/// In pixels: the two headings above a chart, and one bar with its gap.
const HEAD_HEIGHT: i32 = 58;
const ROW_HEIGHT: i32 = 19;

const OURS: RGBColor = RGBColor(0x1f, 0x6f, 0xc5);
const OTHERS: RGBColor = RGBColor(0x9a, 0xa3, 0xad);
const TRACK: RGBColor = RGBColor(0xf0, 0xf2, 0xf4);

type Measure = fn(&Score) -> f64;
type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

const MEASURES: [(&str, Measure); 2] = [
    ("Edits found, % (more is better)", |it| percent(it.found, it.edits)),
    ("Files with more reports than edits, % (fewer is better)", |it| percent(it.flooded, it.files)),
];

pub(super) fn svg(boards: &[Board]) -> Result<String> {
    // Advice and hints are about fixes, which neither measure looks at.
    let names = boards[0].rows.iter().map(|row| row.0.as_str());
    let names: Vec<_> =
        names.filter(|name| ![ONWARD_PLAIN, ONWARD_UNHINTED].contains(name)).collect();
    let width = NAMES_WIDTH + CHART_WIDTH * boards.len().max(2) as i32;
    let height = MEASURES.len() as i32 * (HEAD_HEIGHT + ROW_HEIGHT * (names.len() as i32 + 1));
    let mut svg = String::new();
    {
        let root =
            SVGBackend::with_string(&mut svg, (width as u32, height as u32)).into_drawing_area();
        root.fill(&WHITE)?;
        for (area, (title, measure)) in root.split_evenly((MEASURES.len(), 1)).iter().zip(MEASURES)
        {
            area.draw_text(title, &style(18, FontStyle::Bold, HPos::Left), (10, 18))?;
            for (name, row) in names.iter().zip(0..) {
                let place = (NAMES_WIDTH - 8, middle(row));
                area.draw_text(name, &style(15, FontStyle::Normal, HPos::Right), place)?;
            }
            for (board, column) in boards.iter().zip(0..) {
                chart(area, NAMES_WIDTH + column * CHART_WIDTH, board, &names, measure)?;
            }
        }
        root.present()?;
    }
    Ok(svg)
}

fn chart(
    area: &Area<'_>,
    left: i32,
    board: &Board,
    names: &[&str],
    measure: Measure,
) -> Result<()> {
    let text = style(15, FontStyle::Normal, HPos::Left);
    area.draw_text(board.title, &text, (left, HEAD_HEIGHT - 12))?;
    for (&name, row) in names.iter().zip(0..) {
        let Some(value) = board.row(name).filter(|score| score.files > 0).map(measure) else {
            continue;
        };
        let (y, end) =
            (middle(row), |share: f64| left + (BAR_WIDTH * share / 100.0).round() as i32);
        for (share, colour) in [(100.0, TRACK), (value, if name == ONWARD { OURS } else { OTHERS })]
        {
            area.draw(&Rectangle::new([(left, y - 7), (end(share), y + 7)], colour.filled()))?;
        }
        area.draw_text(&format!("{value:.1}"), &text, (end(100.0) + 5, y))?;
    }
    Ok(())
}

fn middle(row: i32) -> i32 {
    HEAD_HEIGHT + ROW_HEIGHT * row + ROW_HEIGHT / 2
}

fn style(size: u32, weight: FontStyle, anchor: HPos) -> TextStyle<'static> {
    TextStyle::from(("sans-serif", size, weight).into_font()).pos(Pos::new(anchor, VPos::Center))
}
