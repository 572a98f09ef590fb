//! Numbers and texts as bytes, for stored images. Not a stable interface, though the bytes are.
//!
//! A number takes seven bits a byte, the lowest first, with the top bit set in all but the last.

use alloc::vec::Vec;

/// Bytes that are being written.
#[derive(Debug, Default)]
pub struct Writer(pub Vec<u8>);

impl Writer {
    /// A number.
    pub fn number(&mut self, mut number: usize) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    /// 0 for none, or else one more than the number.
    pub fn optional(&mut self, number: Option<usize>) {
        self.number(number.map_or(0, |number| number + 1));
    }

    /// The length, and then the bytes.
    pub fn bytes(&mut self, bytes: impl AsRef<[u8]>) {
        self.number(bytes.as_ref().len());
        self.0.extend(bytes.as_ref());
    }

    /// The count, and then each item.
    pub fn list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T),
    ) {
        let items: Vec<T> = items.into_iter().collect();
        self.number(items.len());
        items.into_iter().for_each(|item| write(self, item));
    }
}

/// Bytes that are still to be read. Each method undoes that of [`Writer`], or gives `None`.
#[derive(Debug)]
pub struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    /// A number of at most 32 bits.
    pub fn number(&mut self) -> Option<usize> {
        let len = self.0.iter().take(5).position(|&byte| byte < 0x80)? + 1;
        let number = self.take(len)?.iter().rfold(0, |sum, byte| sum << 7 | u64::from(byte & 0x7F));
        u32::try_from(number).ok()?.try_into().ok()
    }

    /// A number or none.
    pub fn optional(&mut self) -> Option<Option<usize>> {
        Some(self.number()?.checked_sub(1))
    }

    /// Some bytes.
    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        self.number().and_then(|len| self.take(len))
    }

    /// Some bytes that are UTF-8.
    pub fn text(&mut self) -> Option<&'a str> {
        core::str::from_utf8(self.bytes()?).ok()
    }

    /// Some items, each of at least one byte.
    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Option<T>) -> Option<Vec<T>> {
        (0..self.number()?).map(|_| read(self)).collect()
    }

    fn take(&mut self, len: usize) -> Option<&'a [u8]> {
        let (taken, rest) = self.0.split_at_checked(len)?;
        self.0 = rest;
        Some(taken)
    }
}
