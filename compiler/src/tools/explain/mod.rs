//! `lcdc explain`

use super::{Outcome, Stop, output};

/// Each has a section for each of its codes, headed `## CODE: title`.
const PAGES: [&str; 7] = [
    include_str!("syntax.md"),
    include_str!("declarations.md"),
    include_str!("values.md"),
    include_str!("rows.md"),
    include_str!("languages.md"),
    include_str!("bugs.md"),
    include_str!("warnings.md"),
];

#[derive(clap::Args)]
pub struct Arguments {
    /// A diagnostic's code, such as E0301 [default: list them all]
    code: Option<String>,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Some(wanted) = &arguments.code else {
        return sections().filter_map(|section| section.lines().next()).try_for_each(output::line);
    };
    let explains = |section: &&str| {
        section.split_once(':').is_some_and(|(code, _)| code.eq_ignore_ascii_case(wanted))
    };
    let unknown = || format!("no diagnostic has the code `{wanted}`; `lcdc explain` lists them");
    output::line(sections().find(explains).ok_or_else(|| Stop::Usage(unknown()))?)
}

fn sections() -> impl Iterator<Item = &'static str> {
    PAGES.into_iter().flat_map(|page| page.split("\n## ").skip(1)).map(str::trim_end)
}
