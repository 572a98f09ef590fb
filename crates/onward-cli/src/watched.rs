//! Values that are made from files, and made again when those change.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use anyhow::anyhow;

pub(crate) struct Watched<K, V>(Mutex<State<K, V>>);

struct State<K, V> {
    entries: HashMap<K, Entry<V>>,
    /// Why values that were good could not be made again.
    failures: Vec<String>,
}

struct Entry<V> {
    /// The last good value, or why there has been none.
    value: Result<Arc<V>, String>,
    sources: Vec<(PathBuf, Stamp)>,
    is_stale: bool,
}

/// When a file was changed and how long it is, if it exists.
type Stamp = Option<(SystemTime, u64)>;

fn stamp(path: &Path) -> Stamp {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}

impl<K: Eq + Hash, V> Watched<K, V> {
    pub(crate) fn new() -> Self {
        Self(Mutex::new(State { entries: HashMap::new(), failures: Vec::new() }))
    }

    /// The value for `key`, which `make` makes of the files that `sources` names.
    pub(crate) fn get<Q: Eq + Hash + ToOwned<Owned = K> + ?Sized>(
        &self,
        key: &Q,
        sources: impl FnOnce() -> Vec<PathBuf>,
        make: impl FnOnce() -> anyhow::Result<V>,
    ) -> anyhow::Result<Arc<V>>
    where
        K: Borrow<Q>,
    {
        let state = &mut *self.lock();
        let old = state.entries.get(key);
        if let Some(entry) = old.filter(|entry| !entry.is_stale) {
            return entry.value.clone().map_err(|cause| anyhow!(cause));
        }
        // Stamped first, so that a change while the files are read is seen.
        let sources = sources().into_iter().map(|path| (path.clone(), stamp(&path))).collect();
        let value = make().map(Arc::new).or_else(|error| {
            let cause = format!("{error:#}");
            let Some(Ok(good)) = old.map(|entry| &entry.value) else { return Err(cause) };
            state.failures.push(cause);
            Ok(Arc::clone(good))
        });
        state
            .entries
            .insert(key.to_owned(), Entry { value: value.clone(), sources, is_stale: false });
        value.map_err(|cause| anyhow!(cause))
    }

    /// Looks at the files, and tells whether any has changed since it was last looked at.
    pub(crate) fn refresh(&self) -> bool {
        let mut any = false;
        for entry in self.lock().entries.values_mut().filter(|entry| !entry.is_stale) {
            entry.is_stale = entry.sources.iter().any(|(path, old)| stamp(path) != *old);
            any |= entry.is_stale;
        }
        any
    }

    pub(crate) fn take_failures(&self) -> Vec<String> {
        std::mem::take(&mut self.lock().failures)
    }

    fn lock(&self) -> MutexGuard<'_, State<K, V>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
