//! Gives the shared library a name with a version, which changes only if old programs would break.

fn main() {
    let is_elf = std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|it| it == "unix")
        && std::env::var("CARGO_CFG_TARGET_VENDOR").is_ok_and(|it| it != "apple");
    if is_elf {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libonward_c.so.0");
        // So a program that is linked against cargo's own folder finds it there too.
        #[cfg(unix)]
        if let Some(folder) = std::env::var_os("OUT_DIR")
            .as_ref()
            .and_then(|it| std::path::Path::new(it).ancestors().nth(3))
        {
            let _ = std::os::unix::fs::symlink("libonward_c.so", folder.join("libonward_c.so.0"));
        }
    }
    println!("cargo::rerun-if-changed=build.rs");
}
