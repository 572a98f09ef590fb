//! Python counts characters, and the engine bytes.

/// The byte offset of each character of a text and of its end, unless those are the same numbers.
pub(crate) struct Offsets(Option<Vec<usize>>, usize);

impl Offsets {
    pub(crate) fn new(text: &str) -> Self {
        Self((!text.is_ascii()).then(|| text.char_indices().map(|it| it.0).collect()), text.len())
    }

    pub(crate) fn byte(&self, character: usize) -> usize {
        self.0
            .as_ref()
            .map_or(character.min(self.1), |all| all.get(character).copied().unwrap_or(self.1))
    }
}
