//! Imports run downward only, and no two files import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// From the bottom up. Layers in one row may not use each other.
const LAYERS: &[&[&str]] = &[
    &["base"],
    &["regular"],
    &["context_free"],
    &["computation", "set_builder"],
    &["language"],
    &["compare", "distance"],
    &["constructions"],
    &["diagram"],
    &["formats"],
    &["course"],
    &["cli", "tui"],
];

/// Each module's path within the crate, and its code without its tests.
fn modules() -> BTreeMap<Vec<String>, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut pending: Vec<PathBuf> = vec![root.clone()];
    let mut modules = BTreeMap::new();
    while let Some(path) = pending.pop() {
        let module: Vec<String> = path
            .with_extension("")
            .strip_prefix(&root)
            .unwrap()
            .iter()
            .map(|part| part.to_str().unwrap().to_owned())
            .collect();
        if module.iter().any(|part| part == "tests" || part == "testing") {
            continue;
        } else if path.is_dir() {
            pending.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
        } else if module.len() > 1 && path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(
                module,
                std::fs::read_to_string(path).unwrap().split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned(),
            );
        }
    }
    modules
}

/// The paths that a module names with `crate::` or `super::`.
fn imports(module: &[String], code: &str) -> BTreeSet<Vec<String>> {
    let paths = code.split(|character: char| !character.is_alphanumeric() && !"_:".contains(character));
    let parent = &module[..module.len() - 1 - usize::from(module.ends_with(&["mod".to_owned()]))];
    let resolve = |path: &str| {
        let (base, rest) = path
            .strip_prefix("crate::")
            .map(|rest| (&[][..], rest))
            .or(path.strip_prefix("super::").map(|rest| (parent, rest)))?;
        Some(base.iter().cloned().chain(rest.split("::").map(str::to_owned)).collect())
    };
    paths.filter_map(resolve).collect()
}

#[test]
fn imports_run_downward() {
    let height = |layer: &str| {
        LAYERS.iter().position(|row| row.contains(&layer)).unwrap_or_else(|| panic!("{layer} is in no layer"))
    };
    for (module, code) in modules() {
        for import in imports(&module, &code).into_iter().filter(|import| import[0] != module[0]) {
            assert!(height(&import[0]) < height(&module[0]), "{module:?} imports {import:?}");
        }
    }
}

#[test]
fn no_file_imports_itself_by_any_detour() {
    let modules = modules();
    // A folder's `mod.rs` stands for everything that is imported through it.
    let file_of = |path: &Vec<String>| {
        let candidates = (1..=path.len())
            .rev()
            .flat_map(|length| [path[..length].to_vec(), [&path[..length], &["mod".to_owned()]].concat()]);
        candidates.into_iter().find(|candidate| modules.contains_key(candidate))
    };
    let uses = |(module, code): (&Vec<String>, &String)| {
        let folder = &module[..module.len() - 1];
        let children = modules
            .keys()
            .filter(|other| module.ends_with(&["mod".to_owned()]) && other.starts_with(folder) && *other != module);
        (
            module.clone(),
            imports(module, code).iter().filter_map(file_of).chain(children.cloned()).collect::<BTreeSet<_>>(),
        )
    };
    let mut unsorted: BTreeMap<_, _> = modules.iter().map(uses).collect();
    assert!(unsorted.len() > 50);
    let is_loose = |all: &BTreeMap<Vec<String>, BTreeSet<Vec<String>>>, module: &Vec<String>| {
        all[module].iter().all(|used| !all.contains_key(used)) || all.values().all(|used| !used.contains(module))
    };
    while let Some(loose) = unsorted.keys().find(|module| is_loose(&unsorted, module)).cloned() {
        unsorted.remove(&loose);
    }
    assert!(unsorted.is_empty(), "these files form circles: {:?}", unsorted.keys());
}
