//! What each warning is given for, and what comes near it and must not warn.

mod declarations;
mod fields;
mod menus;
mod translations;

use lcdc::Compilation;

fn compile(case: &str) -> Compilation {
    lcdc::compile("ui.lcd", &mut super::files(case).as_slice())
}

#[track_caller]
fn assert_codes(cases: &[impl AsRef<str>], expected: &[&str]) {
    for case in cases.iter().map(AsRef::as_ref) {
        let compilation = compile(case);
        let codes: Vec<_> = compilation.diagnostics.iter().map(|warning| warning.code).collect();
        let reports: Vec<_> = compilation.reports().map(|report| report.short()).collect();
        assert_eq!(codes, expected, "{case}\n{}", reports.join("\n"));
    }
}

/// Each case is one mistake, which gives this warning once.
#[track_caller]
fn warns(code: &str, cases: &[impl AsRef<str>]) {
    assert_codes(cases, &[code]);
}

#[track_caller]
fn clean(cases: &[impl AsRef<str>]) {
    assert_codes(cases, &[]);
}
