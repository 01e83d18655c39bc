//! Imports go one way: among the modules of one folder, none leads back to itself.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use alignas_toolchain::workspace;

type Module = Vec<String>;

/// For each module, the siblings that it or its children name.
type Graph = BTreeMap<Module, BTreeSet<Module>>;

/// Every module below this folder, with its source.
fn sources(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let mut own = module.clone();
        match path.file_stem().unwrap().to_str().unwrap() {
            "tests" => continue,
            "mod" | "lib" => {}
            name => own.push(name.into()),
        }
        if path.is_dir() {
            sources(&path, &own, found);
        } else {
            found.insert(own, fs::read_to_string(path).unwrap());
        }
    }
}

/// The paths that start with `crate` or `super`, with each name in a pair of braces apart.
fn paths(source: &str) -> Vec<Module> {
    let code: Vec<&str> = source.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let code = code.join(" ").replace("pub(in crate", "pub(in");
    let is_in_a_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
    let mut paths = Vec::new();
    for (start, _) in code.match_indices("crate::").chain(code.match_indices("super::")) {
        if code[..start].ends_with(is_in_a_path) {
            continue;
        }
        let (path, rest) = code[start..].split_at(code[start..].find(|c| !is_in_a_path(c)).unwrap());
        let list = rest.strip_prefix('{').map_or("", |list| list.split('}').next().unwrap());
        paths.extend(
            list.split(',').map(|last| format!("{path}{}", last.trim()).split("::").map(String::from).collect()),
        );
    }
    paths
}

fn graph(source_folder: &str) -> Graph {
    let mut modules = BTreeMap::new();
    sources(&workspace().join(source_folder), &Vec::new(), &mut modules);
    let mut graph = Graph::new();
    for (from, source) in &modules {
        for path in paths(source) {
            let mut to = from.clone();
            for name in path {
                match name.as_str() {
                    "crate" => to.clear(),
                    "super" => _ = to.pop(),
                    _ => to.push(name),
                }
            }
            let Some(fork) = from.iter().zip(&to).position(|(a, b)| a != b) else { continue };
            if modules.contains_key(&to[..=fork]) {
                graph.entry(from[..=fork].into()).or_default().insert(to[..=fork].into());
            }
        }
    }
    graph
}

fn reachable(graph: &Graph, start: &Module) -> BTreeSet<Module> {
    let (mut reached, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(module) = pending.pop() {
        for next in graph.get(module).into_iter().flatten() {
            if reached.insert(next.clone()) {
                pending.push(next);
            }
        }
    }
    reached
}

#[test]
fn no_imports_form_a_circle() {
    for (folder, within) in [("alignas-macros/src", &[][..]), ("alignas/src", &["c".to_owned()])] {
        let graph = graph(folder);
        let modules: Vec<&Module> =
            graph.keys().filter(|it| it.starts_with(within) && it.len() > within.len()).collect();
        assert!(modules.len() > 15, "{modules:?}");
        for module in modules {
            assert!(!reachable(&graph, module).contains(module), "{module:?} uses {:?}", graph[module]);
        }
    }
}

#[test]
fn each_stage_of_c_uses_only_earlier_ones() {
    let stages = ["names", "compiler", "declarations", "abi", "header", "check", "mirror"];
    let (graph, module) = (graph("alignas/src"), |name: &str| vec!["c".to_owned(), name.to_owned()]);
    assert!(graph[&module("mirror")].contains(&module("abi")));
    for (index, stage) in stages.into_iter().enumerate() {
        let used = reachable(&graph, &module(stage));
        for later in &stages[index.min(4)..] {
            assert!(!used.contains(&module(later)), "`{stage}` uses `{later}`");
        }
    }
}
