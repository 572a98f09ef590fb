//! An open document, its language, and its diagnostics.

use std::path::PathBuf;
use std::sync::Arc;

use onward_check::{Checker, Diagnostic, Language};

use super::buffer::Buffer;
use super::client::Client;
use super::uri;
use crate::languages::{Choice, Languages, Occasion};
use crate::patterns::Here;

/// No editor can usefully show more for one document.
const MAX_DIAGNOSTICS: usize = 1_000;

pub(super) struct Document {
    pub(super) language_id: String,
    pub(super) version: i64,
    pub(super) buffer: Buffer,
    /// The result for this very text, once it is known.
    pub(super) checked: Option<Checked>,
    pub(super) is_published: bool,
}

#[derive(Default)]
pub(super) struct Checked {
    /// None for a document that is excluded or has no language.
    pub(super) language: Option<Arc<Language>>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

pub(super) struct Chosen {
    pub(super) language: Arc<Language>,
    /// The file that the document is taken for.
    path: PathBuf,
    /// What that file's settings say of probable errors.
    probable: Option<bool>,
}

impl Document {
    pub(super) fn outdate(&mut self) {
        (self.checked, self.is_published) = (None, false);
    }

    /// Its language. There is none if that cannot be loaded, which [`Languages::problems`] then tells.
    pub(super) fn choose(
        &self,
        uri: &str,
        client: &Client,
        languages: &dyn Languages,
    ) -> Option<Chosen> {
        let (own, called) = (uri::path(uri), &*self.language_id);
        let folders = Vec::from_iter(client.folders.iter().map(|it| uri::path(it)));
        let has_place = own.is_absolute()
            && (folders.iter().any(|it| own.starts_with(it))
                || own.parent().is_some_and(|it| it.parent().is_some() && it.is_dir()));
        // A document with no place on the disk is tried as one of each folder.
        let name = own.file_name().unwrap_or("untitled".as_ref());
        let paths = match uri::is_file(uri) || has_place {
            true => vec![own.clone()],
            false if folders.is_empty() => vec![name.into()],
            false => folders.iter().map(|folder| folder.join(name)).collect(),
        };
        let occasion =
            if client.sends_all { Occasion::Offered(called) } else { Occasion::Opened(called) };
        paths.iter().find_map(|shown| {
            let path = Here::default().absolute(shown);
            match languages.choose(&path, shown, occasion).ok()? {
                Choice::Check { language, probable } => Some(Chosen { language, path, probable }),
                Choice::Skip(_) => None,
            }
        })
    }

    /// `wishes` are what the flags and the editor say of probable errors. One of those or the settings
    /// must ask for them, and none may refuse them.
    pub(super) fn check(
        &self,
        Chosen { language, path, probable }: Chosen,
        wishes: [Option<bool>; 2],
        languages: &dyn Languages,
    ) -> Checked {
        let wishes = [wishes[0], wishes[1], probable];
        let probable = wishes.contains(&Some(true)) && !wishes.contains(&Some(false));
        let checker = Checker::new(&language).probable(probable).max_errors(MAX_DIAGNOSTICS);
        let mut diagnostics = checker.check(&self.buffer.source);
        languages.add_remedies(&path, &mut diagnostics);
        Checked { language: Some(language), diagnostics }
    }
}
