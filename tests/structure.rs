//! The shape of the repository: floors, names, sizes and links.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// From the lowest up. Modules on one floor do not use each other.
const FLOORS: [&[&str]; 8] = [
    &["support"],
    &["kernel"],
    &["ring"],
    &["poly"],
    &["engine"],
    &["sequence"],
    &["algebra", "lucas"],
    &["expansion", "front_end"],
];
const SOURCES: [&str; 6] = [
    "src",
    "linrec-chains/src",
    "linrec-cli/src",
    "linrec-compiler/src",
    "linrec-macros/src",
    "linrec-runtime/src",
];

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The files below `folder` with this extension, as paths from the root, and their text.
fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<(PathBuf, String)> {
    let read = |entry: std::io::Result<fs::DirEntry>| {
        let path = entry.unwrap().path();
        let relative = path.strip_prefix(root()).unwrap().to_owned();
        match path.extension() {
            _ if path.is_dir() => files(relative, extension),
            Some(found) if found == extension => {
                vec![(relative, fs::read_to_string(path).unwrap())]
            }
            _ => Vec::new(),
        }
    };
    fs::read_dir(root().join(folder)).unwrap().flat_map(read).collect()
}

/// The code of each file in `folder`, without comments and tests. Tests may use any floor.
fn code(folder: &str) -> impl Iterator<Item = (PathBuf, String)> {
    files(folder, "rs").into_iter().filter(|(path, _)| !path.ends_with("tests.rs")).map(
        |(path, text)| {
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            (
                path,
                lines.map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n"),
            )
        },
    )
}

/// The first path in `code` that leads to no lower floor. `module` is the path of its file.
fn upward_path(module: &[&str], code: &str) -> Option<String> {
    let floor = |name: &str| FLOORS.iter().position(|floor| floor.contains(&name));
    let own = floor(module[0]).expect("each module stands on a floor");
    // The macros of the top floor write code for users, which names the root as `$crate`.
    let code = if own + 1 == FLOORS.len() { code.replace("$crate", "") } else { code.to_owned() };
    let to_root = "super::".repeat(module.len());
    let names =
        code.split("crate::").skip(1).map(|rest| rest.split([':', ';', '(', '!']).next().unwrap());
    let mut upward =
        names.filter(|&name| name != module[0] && floor(name).is_none_or(|other| other >= own));
    let escapes = code.contains(&to_root);
    upward.next().map(str::to_owned).or(escapes.then_some(to_root))
}

#[test]
fn no_module_uses_a_floor_above_it() {
    for (path, code) in code("src") {
        let stem = path.with_extension("");
        let module: Vec<_> =
            stem.iter().skip(1).flat_map(|x| x.to_str()).filter(|x| *x != "mod").collect();
        if !["lib", "manual"].contains(&module[0]) {
            assert_eq!(upward_path(&module, &code), None, "in {}", path.display());
        }
    }
}

#[test]
fn each_way_up_is_noticed() {
    assert_eq!(upward_path(&["lucas", "chain"], "use crate::ring::Ring; use super::bound;"), None);
    for code in [
        "use crate::expansion::Lists;",
        "use crate::algebra;",
        "crate::Recurrence::new()",
        "use crate::{ring, Algebra};",
        "use super::super::Algebra;",
        "crate::recurrence!()",
    ] {
        assert!(upward_path(&["lucas", "chain"], code).is_some(), "{code}");
    }
}

#[test]
fn no_two_types_share_a_name() {
    let mut homes = BTreeMap::new();
    for (path, code) in SOURCES.into_iter().flat_map(code) {
        let words: Vec<_> = code.split(|c: char| !c.is_alphanumeric() && c != '#').collect();
        for pair in words.windows(2).filter(|pair| ["struct", "enum", "trait"].contains(&pair[0])) {
            if pair[1].starts_with(char::is_uppercase) {
                let earlier = homes.insert(pair[1].to_owned(), path.clone());
                assert_eq!(earlier, None, "{} again in {}", pair[1], path.display());
            }
        }
    }
    assert!(homes.contains_key("Recurrence") && homes.contains_key("Spec"));
}

#[test]
fn the_runtime_is_small() {
    let lines: usize =
        files("linrec-runtime/src", "rs").iter().map(|(_, text)| text.lines().count()).sum();
    assert!(lines < 2000, "{lines} lines");
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let readme = ("README.md".into(), fs::read_to_string(root().join("README.md")).unwrap());
    let anchor = |heading: &str| {
        let kept = heading
            .to_lowercase()
            .replace(|c: char| !c.is_alphanumeric() && !" -_".contains(c), "");
        kept.trim().replace(' ', "-")
    };
    for (page, text) in files("docs", "md").into_iter().chain([readme]) {
        for link in text.split("](").skip(1).map(|rest| rest.split(')').next().unwrap()) {
            let (file, fragment) = link.split_once('#').unwrap_or((link, ""));
            let page = root().join(&page);
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_heading = |text: String| {
                text.lines().any(|line| line.starts_with('#') && anchor(line) == fragment)
            };
            let is_alive = target.exists()
                && (fragment.is_empty() || fs::read_to_string(target).is_ok_and(has_heading));
            assert!(is_alive, "{link} in {}", page.display());
        }
    }
}
