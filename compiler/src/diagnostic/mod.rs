//! Errors and warnings. Each stage words its own in its `errors` module.

mod code;
mod report;
mod short;
pub(crate) mod widest;
pub(crate) mod words;

pub use code::Code;
pub use report::Report;

use std::collections::{HashMap, HashSet};

use lcdc_grammar::SyntaxError;
use lcdc_grammar::tree::Span;

use crate::limits;

/// The most labels of a diagnostic that gathers the occurrences of one mistake.
const MOST_GATHERED_LABELS: usize = 5;

/// A fault in a program, or a doubt about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// A stable code: `E` or `W`, and four digits.
    pub code: &'static str,
    /// What is wrong, in a few words.
    pub title: String,
    /// The culprit, then whatever it conflicts with.
    pub labels: Vec<Label>,
    /// A way to mend it.
    pub help: String,
    /// Diagnostics with one code and one subject are one mistake, wherever they point.
    subject: Option<String>,
    /// Nothing for a syntax error, whose codes are the parser's.
    kind: Option<Code>,
    /// A bit for the index of each later label at which the same mistake shows.
    other_culprits: u32,
}

/// A remark on a part of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The part.
    pub span: Span,
    /// The remark.
    pub text: String,
}

impl Diagnostic {
    /// Whether it stops the build. If not, it is a warning.
    pub fn is_error(&self) -> bool {
        self.code.starts_with('E')
    }

    /// The culprit.
    pub fn span(&self) -> Span {
        self.labels.first().map(|label| label.span).unwrap_or_default()
    }

    pub(crate) fn is_about_syntax(&self) -> bool {
        self.kind.is_none()
    }

    pub(crate) fn is(&self, code: Code) -> bool {
        self.kind == Some(code)
    }

    /// Whether the mistake shows at this label as well, as opposed to conflicting with it.
    pub(crate) fn is_another_culprit(&self, label: &Label) -> bool {
        let index = self.labels.iter().position(|own| own.span == label.span);
        index.is_some_and(|index| self.other_culprits & label_bit(index) != 0)
    }

    pub(crate) fn new(code: Code, title: impl Into<String>) -> Self {
        Diagnostic { kind: Some(code), ..Diagnostic::blank(code.as_str(), title.into()) }
    }

    fn blank(code: &'static str, title: String) -> Self {
        Diagnostic {
            code,
            title,
            labels: Vec::new(),
            help: String::new(),
            subject: None,
            kind: None,
            other_culprits: 0,
        }
    }

    /// The same words under another code.
    pub(crate) fn with_code(self, code: Code) -> Self {
        Diagnostic { code: code.as_str(), kind: Some(code), ..self }
    }

    /// The words and the culprit of a syntax error, under this code and subject.
    pub(crate) fn worded_as(self, error: &SyntaxError) -> Self {
        Diagnostic { title: error.title(), labels: Vec::new(), ..self }
            .label(error.span, error.label())
            .help(error.help())
    }

    pub(crate) fn label(mut self, span: Span, text: impl Into<String>) -> Self {
        self.labels.push(Label { span, text: text.into() });
        self
    }

    pub(crate) fn label_each(self, spans: impl IntoIterator<Item = Span>, text: &str) -> Self {
        spans.into_iter().fold(self, |diagnostic, span| diagnostic.label(span, text))
    }

    pub(crate) fn help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: help.into(), ..self }
    }

    /// Lets later diagnostics with this code and subject only add their labels to this one.
    pub(crate) fn once_for(self, subject: impl std::fmt::Debug) -> Self {
        Diagnostic { subject: Some(format!("{subject:?}")), ..self }
    }

    /// Points out the `use` that led here. All uses that fail in the same way share one message.
    pub(crate) fn in_expansion(mut self, expansion: Option<Span>) -> Self {
        let culprit = self.span();
        let holds_culprit = |span: &Span| {
            span.file == culprit.file && span.range().contains(&culprit.range().start)
        };
        let Some(expansion) = expansion.filter(|span| !holds_culprit(span)) else { return self };
        let subject = self.subject.clone().unwrap_or_else(|| format!("{:?}", self.labels));
        self.other_culprits |= label_bit(self.labels.len());
        self.label(expansion, "in this use of the template").once_for(subject)
    }

    /// Adds the labels of a later diagnostic about the same mistake.
    fn gather(&mut self, later: Diagnostic) {
        for (index, label) in later.labels.iter().enumerate() {
            let is_new = self.labels.iter().all(|own| own.span != label.span);
            if !is_new || self.labels.len() >= MOST_GATHERED_LABELS {
                continue;
            }
            let is_its_culprit = index == 0;
            if is_its_culprit || later.is_another_culprit(label) {
                self.other_culprits |= label_bit(self.labels.len());
            }
            let text = if is_its_culprit { "here too" } else { &label.text };
            self.labels.push(Label { span: label.span, text: text.to_owned() });
        }
    }
}

fn label_bit(index: usize) -> u32 {
    1_u32.unbounded_shl(index as u32)
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        Diagnostic::blank(error.code(), String::new()).worded_as(&error)
    }
}

/// Collects diagnostics. Loops and languages visit a mistake many times, but it is reported once.
#[derive(Debug, Default)]
pub(crate) struct Diagnostics {
    all: Vec<Diagnostic>,
    seen: HashSet<(String, Vec<Span>)>,
    /// The index in `all` of each code and subject.
    subjects: HashMap<(&'static str, String), usize>,
    errors: usize,
}

impl Diagnostics {
    pub fn report(&mut self, diagnostic: impl Into<Diagnostic>) {
        let diagnostic = diagnostic.into();
        let reported =
            if diagnostic.is_error() { self.errors } else { self.all.len() - self.errors };
        let spans = diagnostic.labels.iter().map(|label| label.span).collect();
        // One field can lack two translations, but an error's wording may differ from round to round.
        let kind = if diagnostic.is_error() { diagnostic.code } else { &diagnostic.title };
        if reported >= limits::DIAGNOSTICS || !self.seen.insert((kind.to_owned(), spans)) {
            return;
        }
        if let Some(subject) = diagnostic.subject.clone() {
            let index = *self.subjects.entry((diagnostic.code, subject)).or_insert(self.all.len());
            if let Some(first) = self.all.get_mut(index) {
                return first.gather(diagnostic);
            }
        }
        self.errors += usize::from(diagnostic.is_error());
        self.all.push(diagnostic);
    }

    /// Whether a diagnostic would only add its labels to an earlier one.
    pub fn has_subject_of(&self, diagnostic: &Diagnostic) -> bool {
        let subject = diagnostic.subject.clone();
        subject.is_some_and(|subject| self.subjects.contains_key(&(diagnostic.code, subject)))
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would be dropped, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors >= limits::DIAGNOSTICS
    }

    pub fn has(&self, code: Code) -> bool {
        self.all.iter().any(|diagnostic| diagnostic.is(code))
    }

    pub fn into_sorted(mut self) -> Vec<Diagnostic> {
        self.all.sort_by_key(|diagnostic| (diagnostic.span().file, diagnostic.span().start));
        self.all
    }
}

/// The error for anything in [`limits`].
pub(crate) fn over_limit(span: Span, what: &str, limit: usize, help: &str) -> Diagnostic {
    Diagnostic::new(Code::Limit, format!("too many {what}"))
        .label(span, format!("this goes past the limit of {limit}"))
        .help(help)
        .once_for((what, limit))
}

/// The error for a broken invariant of the compiler's own.
pub(crate) fn bug(span: Span, what: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::new(Code::Bug, format!("a bug in lcdc: {what}"))
        .label(span, "found while compiling this")
        .help(
            "the program is not at fault; please report this, with the program and lcdc's version",
        )
}
