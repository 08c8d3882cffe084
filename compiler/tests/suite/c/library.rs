//! The library as a whole: its examples, its manifests and its headers.

use lcdc_runtime::c_library::FILES;

use super::toolchain::{Build, library};
use crate::support::{assert_tests_pass, compile_file};

#[test]
fn the_examples_pass_their_tests() {
    let programs = FILES.iter().filter(|(name, _)| name.ends_with(".lcd"));
    let paths: Vec<_> = programs.map(|(name, _)| library().join(name)).collect();
    assert_eq!(paths.len(), 2);
    for path in paths {
        assert_tests_pass(&compile_file(&path), Default::default());
    }
}

#[test]
fn the_manifests_have_the_version_of_the_crates() {
    let version = env!("CARGO_PKG_VERSION");
    let text = |name| std::fs::read_to_string(library().join(name)).unwrap();
    assert!(text("library.properties").contains(&format!("\nversion={version}\n")));
    let manifest: serde_json::Value = serde_json::from_str(&text("library.json")).unwrap();
    assert_eq!(manifest["version"], version);
}

#[test]
fn each_header_compiles_alone() {
    let headers = FILES.iter().filter_map(|(name, _)| name.strip_prefix("src/lcdc/"));
    let build = Build::new();
    let includer = |(number, name)| {
        build.write(&format!("{number}.c"), format!("#include <lcdc/{name}>\nextern int used;\n"))
    };
    let files: Vec<_> = headers.enumerate().map(includer).collect();
    assert!(files.len() > 40);
    build.check_syntax(&files);
}

/// Without its prefix, every word of the engine is free for the file that includes it.
#[test]
fn the_engine_leaks_no_name_without_a_prefix() {
    let c_sources = FILES.iter().filter(|(name, _)| name.starts_with("src/lcdc"));
    for (file, text) in c_sources.filter(|(name, _)| name.ends_with(".h")) {
        let code = text.lines().map(|line| line.split("//").next().unwrap().trim_end());
        for name in code.filter_map(declared_name) {
            assert!(name.to_lowercase().starts_with("lcdc_"), "{file} declares `{name}`");
        }
    }
}

/// The name that a line at file scope declares.
fn declared_name(line: &str) -> Option<&str> {
    let head = match line.strip_prefix("#define ") {
        Some(definition) => definition.split([' ', '(']).next()?,
        None if line.starts_with([' ', '#']) || line.starts_with("extern \"C\"") => return None,
        None => line.replace("(*", "  ").find(['(', '[', '=', ';']).map(|end| &line[..end])?,
    };
    head.split(|sign: char| !sign.is_alphanumeric() && sign != '_').rfind(|word| !word.is_empty())
}

#[test]
fn an_opcode_without_a_case_stops_the_build() {
    let build = Build::new();
    let format = std::fs::read_to_string(library().join("src/lcdc/format.h")).unwrap();
    let format = format.replace("} lcdc_op_t;", "LCDC_OP_NEW = 120 } lcdc_op_t;");
    let source = build.write("new.c", format!("{format}#include <lcdc/engine.h>\n"));
    assert!(build.errors(&source).contains("LCDC_OP_NEW"));
}
