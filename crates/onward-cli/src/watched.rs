//! Values that are made from files, and made again when those change.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use anyhow::anyhow;

pub(crate) struct Watched<K, V>(Mutex<HashMap<K, Entry<V>>>);

struct Entry<V> {
    /// The last good value.
    value: Option<Arc<V>>,
    /// What came of making it last.
    remarks: Remarks,
    stamps: Vec<Stamp>,
    is_stale: bool,
    /// Whether it has been asked for since [`Watched::forget_uses`].
    is_used: bool,
}

/// What there is to say about the files of one value.
#[derive(Clone)]
pub(crate) struct Remarks {
    pub(crate) sources: Vec<PathBuf>,
    pub(crate) error: Option<String>,
    pub(crate) warnings: Vec<String>,
}

/// When a file was changed and how long it is, if it exists.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl<K: Eq + Hash, V> Watched<K, V> {
    pub(crate) fn new() -> Self {
        Self(Mutex::default())
    }

    /// The value for `key`, which `make` makes of the files that `sources` names, adding any warnings.
    /// If that fails, the last good value stays in use.
    pub(crate) fn get<Q: Eq + Hash + ToOwned<Owned = K> + ?Sized>(
        &self,
        key: &Q,
        sources: impl FnOnce() -> Vec<PathBuf>,
        make: impl FnOnce(&mut Vec<String>) -> anyhow::Result<V>,
    ) -> anyhow::Result<Arc<V>>
    where
        K: Borrow<Q>,
    {
        let entries = &mut *self.lock();
        let use_entry = |entry: &mut Entry<V>| {
            entry.is_used = true;
            entry
                .value
                .clone()
                .ok_or_else(|| anyhow!(entry.remarks.error.clone().unwrap_or_default()))
        };
        let old = match entries.get_mut(key) {
            Some(entry) if !entry.is_stale => return use_entry(entry),
            old => old.and_then(|entry| entry.value.take()),
        };
        // Stamped first, so that a change while the files are read is seen.
        let (sources, mut warnings) = (sources(), Vec::new());
        let stamps = sources.iter().map(|it| stamp(it)).collect();
        let made = make(&mut warnings);
        let error = made.as_ref().err().map(|error| format!("{error:#}"));
        let (value, remarks) =
            (made.ok().map(Arc::new).or(old), Remarks { sources, error, warnings });
        let entry = Entry { value, remarks, stamps, is_stale: false, is_used: true };
        use_entry(entries.entry(key.to_owned()).insert_entry(entry).get_mut())
    }

    /// Looks at the files, and tells whether any has changed since it was last looked at.
    pub(crate) fn refresh(&self) -> bool {
        let mut any = false;
        for entry in self.lock().values_mut().filter(|entry| !entry.is_stale) {
            entry.is_stale =
                entry.remarks.sources.iter().map(|it| stamp(it)).ne(entry.stamps.clone());
            any |= entry.is_stale;
        }
        any
    }

    pub(crate) fn forget_uses(&self) {
        self.lock().values_mut().for_each(|entry| entry.is_used = false);
    }

    /// The values that are in use, each with the remarks on its files, in no order.
    pub(crate) fn in_use(&self) -> Vec<(Option<Arc<V>>, Remarks)> {
        let entries = self.lock();
        entries
            .values()
            .filter(|it| it.is_used)
            .map(|it| (it.value.clone(), it.remarks.clone()))
            .collect()
    }

    fn lock(&self) -> MutexGuard<'_, HashMap<K, Entry<V>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
