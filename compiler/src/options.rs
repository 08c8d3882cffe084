//! What a build chooses, beside what the source says.

/// How to compile a program. The default is what [`compile`](crate::compile) and
/// [`build`](crate::build) do.
///
/// ```no_run
/// // In the `main` of build.rs:
/// lcdc::Options::new().languages(["en", "de"]).build("ui/menus.lcd");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// `None` is all of them.
    pub(crate) languages: Option<Vec<String>>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Options {
        Options::default()
    }

    /// Keeps only these of the program's languages, in the program's order. It is an error to name
    /// none, or one that the program lacks.
    #[must_use]
    pub fn languages(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Options {
        let names = names.into_iter().map(|name| name.as_ref().trim().to_owned());
        self.languages = Some(names.filter(|name| !name.is_empty()).collect());
        self
    }

    pub(crate) fn keeps_language(&self, name: &str) -> bool {
        self.languages.as_ref().is_none_or(|chosen| chosen.iter().any(|own| own == name))
    }
}
