//! Which files of a folder are taken. The tests that need git are run by `.ci/git.sh`.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use crate::{folder, run};

fn taken(folder: impl AsRef<Path>, more: &str) -> Vec<String> {
    let all = run(folder, &format!("check --list-files --format json{more}")).json();
    let taken = all.iter().filter(|it| it["skipped"].is_null());
    taken.map(|it| it["path"].as_str().unwrap().into()).collect()
}

fn with_settings(settings: &str, names: &[&str]) -> tempfile::TempDir {
    folder(&Vec::from_iter(names.iter().map(|&it| (it, "")).chain([("onward.toml", settings)])))
}

#[test]
fn a_run_that_checks_nothing_says_so() {
    let settings = "[[language]]\nfiles = ['*.calc']\ngrammar = 'no.lalrpop'";
    let folder = with_settings(settings, &["a.txt", "sub/b.txt"]);
    for command in ["check", "fix"] {
        let output = run(&folder, command);
        assert!(output.code == 0 && !output.stderr.contains("No errors"));
        for words in [
            "there are no files to check",
            "onward.toml:1:1: this `[[language]]` takes no file",
            "onward.toml:3:11: no.lalrpop: there is no such file",
        ] {
            assert!(output.stderr.contains(words), "{}", output.stderr);
        }
    }
    // Its files may lie in the folders that this run does not see.
    assert!(!run(&folder, "check sub").stderr.contains("takes no file"));
}

#[test]
fn the_list_says_why_a_file_is_skipped_and_flags_take_it() {
    let folder = folder(&[
        (".a.json", ""),
        (".gitignore", "build/"),
        ("A.java", ""),
        ("build/b.json", ""),
        ("gen/c.json", ""),
        ("onward.toml", "exclude = ['gen']"),
    ]);
    let list = ".a.json\tskipped: it is hidden; --hidden takes it\n\
        .gitignore\tskipped: it is hidden; --hidden takes it\n\
        A.java\tJava\n\
        build/\tskipped: `build/` in .gitignore ignores it; --no-ignore takes it\n\
        gen/\tskipped: onward.toml excludes it\n\
        onward.toml\tskipped: its name tells no language\n";
    assert_eq!(run(&folder, "check --list-files").stdout, list);
    assert_eq!(taken(&folder, " --hidden"), [".a.json", "A.java"]);
    assert_eq!(taken(&folder, " --no-ignore"), ["A.java", "build/b.json"]);
}

#[test]
fn patterns_take_the_hidden_files_that_they_name_and_folders_by_no_extension() {
    let settings = "[[language]]\nlang = 'json'\n\
        files = ['.babelrc', '.ci/*.json', '*.json', '*.conf', 'data', 'more/*']";
    let wanted = [".ci/a.json", "a.conf", "data/deep/a", "more/deep/a", "sub/.babelrc"];
    let others = [".a.json", ".ci/A.java", ".other/a.json", "app.conf/README.md"];
    assert_eq!(taken(with_settings(settings, &[&wanted[..], &others].concat()), ""), wanted);
}

#[test]
fn no_exception_brings_back_a_file_of_an_excluded_folder_wherever_the_walk_starts() {
    let settings = "exclude = ['gen/', '!gen/a.json', 'out/*', '!out/a.json']";
    let folder = with_settings(settings, &["gen/a.json", "out/a.json", "out/b.json"]);
    for paths in ["", " gen out", " gen/a.json out/a.json out/b.json"] {
        assert_eq!(taken(&folder, paths), ["out/a.json"]);
    }
}

#[test]
fn a_gitignore_above_the_folder_counts_only_within_one_repository() {
    let folder = folder(&[(".gitignore", "*.json"), ("sub/a.json", "")]);
    assert_eq!(taken(&folder, " sub"), ["sub/a.json"]);
    fs::create_dir(folder.path().join(".git")).unwrap();
    assert!(taken(&folder, " sub").is_empty());
    // This is no real repository, so git cannot tell what it tracks.
    assert!(run(&folder, "check").stderr.contains("`git ls-files` fails"));
    fs::create_dir(folder.path().join("sub/.git")).unwrap();
    assert_eq!([taken(&folder, " sub"), taken(&folder, "")], [["sub/a.json"]; 2]);
}

fn git(folder: &Path, args: &[&str]) -> String {
    let mut git = Command::new("git");
    let output =
        git.args(["-c", "core.excludesFile="]).args(args).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "it needs git"]
fn the_files_are_those_that_git_lists_on_random_trees() {
    const FOLDERS: [&str; 6] = ["a", "b", "build", ".h", "a b", "c.json"];
    const FILES: [&str; 7] =
        ["a.json", "b.json", "ab.json", ".h.json", "{a,b}.json", "é.json", "!a.json"];
    const WILD: [&str; 10] =
        ["*", "**", "*.json", "?", "a*", "[ab]", "[!a].json", "\\!a.json", "[a", ".*"];
    for seed in 0..400 {
        let rng = &mut StdRng::seed_from_u64(seed);
        let some = |rng: &mut StdRng, of: &[&'static str], most| {
            Vec::from_iter((0..rng.random_range(0..=most)).map(|_| *of.choose(rng).unwrap()))
        };
        let path = |rng: &mut StdRng, name| [some(rng, &FOLDERS, 3), vec![name]].concat().join("/");
        let pattern = |rng: &mut StdRng| {
            let parts = some(rng, &[&FOLDERS[..], &FILES, &WILD].concat(), 2).join("/");
            let [before, after] = [["", "", "!", "/", "!/", "**/"], ["", "", "", "/", " ", "/**"]];
            [*before.choose(rng).unwrap(), &parts, *after.choose(rng).unwrap(), "\n"].concat()
        };
        let mut files = Vec::from_iter((0..28).map(|n| (path(rng, FILES[n % 7]), String::new())));
        for name in [".gitignore".into(), path(rng, ".gitignore"), path(rng, ".gitignore")] {
            files.push((name, (0..6).map(|_| pattern(rng)).collect()));
        }
        let top = folder(&Vec::from_iter(files.iter().map(|(name, text)| (&**name, text))));
        let top = top.path();
        git(top, &["init", "-q", "--template="]);
        fs::create_dir(top.join(".git/info")).unwrap();
        fs::write(top.join(".git/info/exclude"), pattern(rng)).unwrap();
        let tracked = Vec::from_iter(files[..5].iter().map(|it| &*it.0));
        git(top, &[&["--literal-pathspecs", "add", "-f", "--"], &tracked[..]].concat());

        // A folder that is asked for is read even if it is ignored.
        fs::create_dir_all(top.join("a")).unwrap();
        let is_ignored = Command::new("git")
            .args(["check-ignore", "-q", "--no-index", "a"])
            .current_dir(top)
            .status();
        let inner = (!is_ignored.unwrap().success()).then(|| top.join("a"));
        for start in [top.to_owned()].into_iter().chain(inner) {
            let listed =
                git(&start, &["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
            let mut listed =
                BTreeSet::from_iter(listed.split('\0').filter(|it| it.ends_with(".json")));
            let ignores = &files[28..];
            assert_eq!(
                taken(&start, " --hidden"),
                Vec::from_iter(listed.clone()),
                "{seed} {ignores:?}"
            );
            listed.retain(|it| !it.split('/').any(|part| part.starts_with('.')));
            assert_eq!(taken(&start, ""), Vec::from_iter(listed), "{seed} {ignores:?}");
        }
    }
}
