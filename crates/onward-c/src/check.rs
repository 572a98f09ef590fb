//! What the functions do to a check, once their pointers are known to be good.

use std::ffi::c_int;
use std::sync::Arc;

use onward_check::Wanted;
use onward_check::stream::{Catalogue, Found, Numbering, Reading, Stream};
use onward_report::{Format, Source, Writer};

use crate::boundary::{Result, Status, bad_call};
use crate::errors::Errors;
use crate::lexer::Callback;

const NO_END: usize = usize::MAX;

/// One text, its tokens, and in the end its errors.
#[derive(Debug)]
pub struct Check {
    catalogue: Arc<Catalogue>,
    numbering: Numbering,
    pub(crate) stream: Stream,
    /// Those of the included files, from source 1 on.
    paths: Vec<String>,
    pub(crate) forgets: bool,
    pub(crate) lexer: Option<Callback>,
    /// The first failure of `onward_check_record`.
    failure: Option<(Status, String)>,
    /// Where the last token of `onward_check_record` ends.
    recorded: Option<usize>,
    /// Set by `onward_check_finish`.
    found: Option<Vec<Found>>,
    pub(crate) errors: Errors,
}

impl Check {
    pub(crate) fn new(catalogue: Arc<Catalogue>, numbering: Numbering, source: Source) -> Self {
        let (paths, forgets, lexer, failure, found, errors) = Default::default();
        Self {
            catalogue,
            numbering,
            stream: Stream::new(source),
            paths,
            forgets,
            lexer,
            failure,
            recorded: None,
            found,
            errors,
        }
    }

    fn unfinished(&mut self) -> Result<&mut Stream> {
        match self.found {
            Some(_) => Err(bad_call("the check is finished, and takes no more tokens".into())),
            None => Ok(&mut self.stream),
        }
    }

    pub(crate) fn push(
        &mut self,
        numbers: &[c_int],
        start: usize,
        end: usize,
        message: Option<String>,
    ) -> Result<()> {
        self.unfinished()?;
        let reading = |&number: &c_int| {
            let known = usize::try_from(number)
                .ok()
                .and_then(|it| self.catalogue.numbered(self.numbering, it));
            known.ok_or_else(|| {
                (
                    Status::OnwardUnknownToken,
                    format!("the grammar has no token with the number {number}"),
                )
            })
        };
        let readings: Vec<Reading> = numbers.iter().map(reading).collect::<Result<_>>()?;
        let end = Some(end).filter(|&end| end != NO_END);
        self.stream
            .push(&readings, start, end, message)
            .map_err(|cause| (Status::OnwardBadToken, cause))
    }

    pub(crate) fn record(&mut self, token: c_int, start: usize, end: usize) {
        // To a parser, any number below 1 is the end of input. Its start tells what was left unread.
        let (token, end) = if token > 0 { (token, end) } else { (0, NO_END) };
        self.recorded = Some(if end == NO_END { start } else { end });
        let failure = self.push(&[token], start, end, None).err();
        self.failure = self.failure.take().or(failure);
    }

    pub(crate) fn enter(&mut self, path: String, source: Source) -> Result<()> {
        self.unfinished()?.enter(source);
        self.paths.push(path);
        Ok(())
    }

    pub(crate) fn leave(&mut self) -> Result<()> {
        self.unfinished()?
            .leave()
            .then_some(())
            .ok_or_else(|| bad_call("no included file has been entered".into()))
    }

    pub(crate) fn finish(&mut self) -> Result<()> {
        self.failure.clone().map_or(Ok(()), Err)?;
        if self.found.is_none() {
            // A recording that has no end was broken off, as by the lexer's `exit`.
            self.recorded.into_iter().for_each(|end| self.record(0, end, NO_END));
            let lexer = self.lexer.map(|it| it.lexer(Arc::clone(&self.catalogue), self.numbering));
            let all = self.stream.finish(
                &self.catalogue,
                lexer,
                Wanted { hidden: !self.forgets, ..Wanted::ALL },
            );
            for found in &all {
                self.errors.add(
                    found,
                    path_of(found, &self.paths),
                    self.stream.source(found.source),
                );
            }
            self.found = Some(all);
        }
        Ok(())
    }

    pub(crate) fn finished(&self) -> Result<&[Found]> {
        self.found.as_deref().ok_or_else(|| bad_call("call onward_check_finish first".into()))
    }

    pub(crate) fn render(&self, format: &str, path: &str, color: bool) -> Result<String> {
        let format = Format::for_name(format)
            .ok_or_else(|| bad_call(format!("there is no format `{format}`")))?;
        let is_same_file =
            |a: &Found, b: &Found| a.source == b.source && a.marker.is_none() && b.marker.is_none();
        let part = |all: &[Found]| {
            let (path, source) =
                (path_of(&all[0], &self.paths).unwrap_or(path), self.stream.source(all[0].source));
            match all[0].renumbered(source) {
                Some((source, diagnostic)) => format.render(path, &source, &[diagnostic], color),
                None => format.render(
                    path,
                    source,
                    &Vec::from_iter(all.iter().map(|it| it.diagnostic.clone())),
                    color,
                ),
            }
        };
        let (mut parts, mut whole) =
            (self.finished()?.chunk_by(is_same_file).map(part), Vec::new());
        let written = Writer::new(format, &mut whole).and_then(|mut writer| {
            parts.try_for_each(|part| writer.write(&part)).and_then(|()| writer.finish())
        });
        written.map_err(|error| (Status::OnwardInternalError, error.to_string()))?;
        Ok(String::from_utf8_lossy(&whole).into_owned())
    }
}

/// The path of a mistake that does not lie in the first text itself.
fn path_of<'a>(found: &'a Found, paths: &'a [String]) -> Option<&'a str> {
    let marked = found.marker.as_ref().and_then(|it| it.path.as_deref());
    marked.or_else(|| Some(&paths[found.source.checked_sub(1)?]))
}
