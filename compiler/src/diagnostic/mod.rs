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
use lcdc_grammar::ast::Span;

use crate::limits;

/// A mistake that shows in many places is pointed out in this many.
const MOST_GATHERED_LABELS: usize = 5;

const ECHO: &str = "here too";
const EXPANSION: &str = "in this use of the template";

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
}

/// A remark on a part of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Label {
    /// The part.
    pub span: Span,
    /// The remark.
    pub text: String,
}

impl Label {
    /// Whether the mistake shows here as well, as opposed to this being what it conflicts with.
    pub(crate) fn is_another_culprit(&self) -> bool {
        [ECHO, EXPANSION].contains(&self.text.as_str())
    }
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

    pub(crate) fn new(code: Code, title: impl Into<String>) -> Self {
        let (code, title) = (code.as_str(), title.into());
        Diagnostic { code, title, labels: Vec::new(), help: String::new(), subject: None }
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
    pub(crate) fn in_expansion(self, expansion: Option<Span>) -> Self {
        let culprit = self.span();
        let holds_culprit = |span: &Span| {
            span.file == culprit.file && span.range().contains(&culprit.range().start)
        };
        let Some(expansion) = expansion.filter(|span| !holds_culprit(span)) else { return self };
        let subject = self.subject.clone().unwrap_or_else(|| format!("{:?}", self.labels));
        self.label(expansion, EXPANSION).once_for(subject)
    }

    fn gather(&mut self, labels: Vec<Label>) {
        for Label { span, text } in labels {
            let is_new = self.labels.iter().all(|label| label.span != span);
            if is_new && self.labels.len() < MOST_GATHERED_LABELS {
                let is_echo = self.labels.first().is_some_and(|first| first.text == text);
                self.labels.push(Label { span, text: if is_echo { ECHO.into() } else { text } });
            }
        }
    }
}

impl From<SyntaxError> for Diagnostic {
    fn from(error: SyntaxError) -> Self {
        let labels = vec![Label { span: error.span, text: error.label() }];
        Diagnostic {
            code: error.code(),
            title: error.title(),
            labels,
            help: error.help(),
            subject: None,
        }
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
                return first.gather(diagnostic.labels);
            }
        }
        self.errors += usize::from(diagnostic.is_error());
        self.all.push(diagnostic);
    }

    pub fn has_errors(&self) -> bool {
        self.errors > 0
    }

    /// Whether further errors would be dropped, so that looking for them is wasted.
    pub fn is_full(&self) -> bool {
        self.errors >= limits::DIAGNOSTICS
    }

    pub fn has(&self, code: Code) -> bool {
        self.all.iter().any(|diagnostic| diagnostic.code == code.as_str())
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
