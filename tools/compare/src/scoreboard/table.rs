//! The results as Markdown, and their place in a page.

use std::fs;
use std::io::ErrorKind;
use std::path::Path;
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use super::Board;
use super::field::{CPCT, ONWARD, ONWARD_PLAIN};
use super::score::{Score, percent};
use crate::mutants::Shape;

const BEGIN: &str = "<!-- scoreboard: begin -->";
const END: &str = "<!-- scoreboard: end -->";
const HEAD: &str = "\
| Method | Found | Located | Line shown | Extra reports | Most reports | Restored | Total ms | Worst ms |
|---|--:|--:|--:|--:|--:|--:|--:|--:|
";

pub(super) fn markdown(heading: &str, boards: &[Board]) -> String {
    let table = |board: &Board| {
        let rows: String = board.rows.iter().map(|(name, score)| row(name, score)).collect();
        format!("\n### {}\n\n{HEAD}{rows}", board.title)
    };
    format!("{heading}\n{}{}", boards.iter().map(table).collect::<String>(), speed(boards))
}

fn row(name: &str, score: &Score) -> String {
    let share = |part, whole| format!("{:.1}%", percent(part, whole));
    let name = match score.refused {
        0 => name.to_owned(),
        refused => format!("{name} (refused {refused})"),
    };
    let cells = [
        share(score.found, score.edits),
        share(score.located, score.edits),
        share(score.shown, score.edits),
        share(score.flooded, score.files),
        score.most_reports.to_string(),
        score.restored.map_or("–".into(), |restored| share(restored, score.files)),
        format!("{:.0}", milliseconds(score.time)),
        format!("{:.1}", milliseconds(score.worst_time)),
    ];
    let cells = if score.files == 0 { cells.map(|_| "–".into()) } else { cells };
    format!("| {name} | {} |\n", cells.join(" | "))
}

/// Onward against CPCT+ on the workload with three edits apart, and the slowest advice on any.
fn speed(boards: &[Board]) -> String {
    let ratios = boards.iter().find(|board| board.shape == Shape::ThreeApart).and_then(|board| {
        let ratio = |name| Some(board.row(CPCT)?.time.div_duration_f64(board.row(name)?.time));
        Some(format!(
            "- With three edits far apart, {CPCT} takes {:.1} times as long as Onward without \
             advice, and {:.1} times as long as Onward with it.\n",
            ratio(ONWARD_PLAIN)?,
            ratio(ONWARD)?
        ))
    });
    let slowest = boards.iter().map(|board| board.slowest_advice).max().unwrap_or_default();
    format!(
        "\n### Speed\n\n{}- The slowest advice on one error, in any workload, takes {:.1} ms.\n",
        ratios.unwrap_or_default(),
        milliseconds(slowest)
    )
}

fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}

/// A Markdown page, less the part between its markers.
pub(super) struct Page<'a> {
    path: &'a Path,
    before: String,
    after: String,
}

impl<'a> Page<'a> {
    /// A page that does not exist yet is just the markers.
    pub(super) fn open(path: &'a Path) -> Result<Self> {
        ensure!(
            path.extension().is_none_or(|it| it != "svg"),
            "--write names the page, not the plot"
        );
        let text = match fs::read_to_string(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => format!("{BEGIN}{END}\n"),
            read => read.with_context(|| format!("cannot read {}", path.display()))?,
        };
        let parts = text
            .split_once(BEGIN)
            .and_then(|(before, rest)| Some((before, rest.split_once(END)?.1)));
        let (before, after) = parts
            .with_context(|| format!("{} lacks the lines {BEGIN} and {END}", path.display()))?;
        Ok(Self { path, before: before.into(), after: after.into() })
    }

    pub(super) fn write(self, tables: &str, svg: &str) -> Result<()> {
        let (Self { path, before, after }, plot) = (&self, self.path.with_extension("svg"));
        let link = plot.file_name().unwrap_or_default().to_string_lossy();
        let image =
            format!("![Edits found, and files with extra reports, for each method](<{link}>)");
        let text = format!("{before}{BEGIN}\n\n{image}\n\n{tables}\n{END}{after}");
        for (path, text) in [(*path, text.as_str()), (&plot, svg)] {
            fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(())
    }
}
