//! A table image, which is given the right checksum. Tables that load must then check and advise.

#![no_main]

use onward::TerminalId;
use onward_check::Source;
use onward_check::Wanted;
use onward_check::image::{Image, sealed};
use onward_check::stream::{Catalogue, Reading, Stream};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = Image::from_bytes(bytes);
    let Ok(image) = Image::from_bytes(&sealed(bytes.to_vec())) else { return };
    let (again, terminals) =
        (Image::from_bytes(&image.to_bytes()).unwrap(), image.tables.terminals().len());
    assert!(again.tables.to_portable() == image.tables.to_portable());

    let mut stream = Stream::new(Source::new("a ".repeat(12)));
    for (at, &byte) in bytes.iter().rev().take(12).enumerate() {
        let reading = Reading::Terminal(TerminalId::new(usize::from(byte) % terminals));
        stream.push(&[reading], 2 * at, None, None).unwrap();
    }
    stream.finish(&Catalogue::new(image), None, Wanted::ALL);
});
