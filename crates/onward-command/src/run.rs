//! Working through files on several threads, with the results in path order.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::{self, IsTerminal};
use std::num::NonZeroUsize;
use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use onward_check::Language;
use onward_report::{Encoding, Source};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::args::{FileArgs, InputArgs};
use crate::console::{Console, Outcome, counted};
use crate::files::{self, Job, Selection, Target};
use crate::languages::Languages;

/// A run shorter than this shows no progress bar.
const PROGRESS_DELAY: Duration = Duration::from_millis(300);
const MAX_THREADS: usize = 256;

/// The files of one command, and their languages.
pub(crate) struct Run<'a> {
    console: Console<'a>,
    encoding: Option<Encoding>,
    pub(crate) inputs: Vec<Job>,
    pub(crate) skipped: Vec<(PathBuf, Cow<'static, str>)>,
    threads: Option<NonZeroUsize>,
    /// How many files were worked on.
    pub(crate) done: usize,
    /// Why some files or folders could not be.
    pub(crate) troubles: Vec<String>,
}

impl<'a> Run<'a> {
    pub(crate) fn new(
        console: Console<'a>,
        files: &FileArgs,
        args: &InputArgs,
        languages: &Arc<dyn Languages>,
    ) -> anyhow::Result<Self> {
        let Selection { jobs: inputs, skipped, troubles, warnings } =
            files::select(files, args, &**languages)?;
        warnings.iter().for_each(|it| console.warn(it));
        troubles.iter().for_each(|it| console.complain(it));
        Ok(Self {
            console,
            encoding: args.encoding,
            inputs,
            skipped,
            threads: files.threads,
            done: 0,
            troubles: troubles.iter().map(|error| format!("{error:#}")).collect(),
        })
    }

    /// Calls `work` for each file, and hands any results to `emit` in order. Trouble with one file
    /// is reported and stops no other. An error from `emit` stops all.
    pub(crate) fn for_each<T: Send>(
        &mut self,
        work: impl Fn(&Target, &Language, Source) -> anyhow::Result<Option<T>> + Sync,
        mut emit: impl FnMut(T) -> io::Result<()> + Send,
    ) -> io::Result<()> {
        if self.inputs.is_empty() && self.troubles.is_empty() {
            self.console.warn(match self.skipped.len() {
                0 => "there are no files to check".to_owned(),
                count => format!(
                    "there are no files to check: `{} check --list-files` tells why it skips {}",
                    self.console.name,
                    counted(count, "path")
                ),
            });
        }
        let work = |(input, language): &Job| {
            let attempt = || guarded(|| work(input, language, input.read(self.encoding)?));
            attempt().with_context(|| input.path.display().to_string())
        };
        let mut progress = Progress::new(self.inputs.len());
        let mut deliver = |result: anyhow::Result<Option<T>>| {
            progress.step();
            match result {
                Ok(value) => {
                    self.done += 1;
                    value.map_or(Ok(()), |value| progress.suspend(|| emit(value)))
                }
                Err(error) => {
                    self.troubles.push(format!("{error:#}"));
                    progress.suspend(|| self.console.complain(&error));
                    Ok(())
                }
            }
        };
        let Some(pool) = pool(self.threads, self.inputs.len()) else {
            return self.inputs.iter().map(work).try_for_each(deliver);
        };
        // Results that finish early wait here for their turn.
        let queue = Mutex::new((0, BTreeMap::new(), &mut deliver));
        pool.install(|| {
            self.inputs.iter().enumerate().par_bridge().try_for_each(|(index, input)| {
                let result = work(input);
                let (next, waiting, deliver) =
                    &mut *queue.lock().unwrap_or_else(PoisonError::into_inner);
                waiting.insert(index, result);
                while let Some(result) = waiting.remove(next) {
                    deliver(result)?;
                    *next += 1;
                }
                Ok(())
            })
        })
    }

    pub(crate) fn outcome(&self, errors: usize) -> Outcome {
        match (self.troubles.len(), errors) {
            (0, 0) => Outcome::Clean,
            (0, _) => Outcome::SyntaxErrors,
            _ => Outcome::Trouble,
        }
    }
}

/// A panic in an owner's lexer or checks is trouble with one file, and stops no other.
pub(crate) fn guarded<T>(work: impl FnOnce() -> anyhow::Result<T>) -> anyhow::Result<T> {
    panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("no cause was given");
        anyhow::bail!("the check has panicked: {text}")
    })
}

/// A pool, unless one thread is enough or no other can be started.
fn pool(threads: Option<NonZeroUsize>, files: usize) -> Option<rayon::ThreadPool> {
    if files < 2 {
        return None;
    }
    let threads = threads.or_else(|| std::thread::available_parallelism().ok())?.get();
    let threads = Some(threads.min(files).min(MAX_THREADS)).filter(|&threads| threads > 1)?;
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().ok()
}

/// A bar on standard error, if that is a terminal and the run is long.
struct Progress {
    started: Option<Instant>,
    bar: Option<ProgressBar>,
    done: u64,
    total: u64,
}

impl Progress {
    fn new(total: usize) -> Self {
        Self {
            started: io::stderr().is_terminal().then(Instant::now),
            bar: None,
            done: 0,
            total: total as u64,
        }
    }

    fn step(&mut self) {
        self.done += 1;
        if self.started.take_if(|started| started.elapsed() > PROGRESS_DELAY).is_some() {
            let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} files").ok();
            self.bar = style.map(|style| {
                ProgressBar::new(self.total).with_style(style).with_finish(ProgressFinish::AndClear)
            });
        }
        if let Some(bar) = &self.bar {
            bar.set_position(self.done);
        }
    }

    /// Takes the bar out of the way while `print` runs.
    fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }
}
