//! The parser of Eclipse's compiler, through `java/Eclipse.java`.

use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::javac::{Program, Timed};
use crate::jdk::Jdk;

const DEBIAN_JAR: &str = "/usr/share/java/eclipse-jdt-core.jar";

/// The errors in each text and the time for it, after `warm_up` rounds over all the texts.
pub(crate) fn timed(jdk: &Jdk, texts: &[&str], warm_up: u32) -> Result<Vec<Timed>> {
    let jar = std::env::var_os("ECJ_JAR").map_or(DEBIAN_JAR.into(), PathBuf::from);
    ensure!(jar.is_file(), "no {}: install Debian's ecj, or set ECJ_JAR", jar.display());
    let source = include_str!("../java/Eclipse.java");
    Program { name: "Eclipse.java", source, jar: Some(&jar) }.timed(jdk, texts, warm_up)
}
