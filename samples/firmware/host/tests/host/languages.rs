//! An interface that is built with only some of its languages.

use lcdc_runtime::Stored;

use regional::{Language, Ui};

mod regional {
    lcdc_runtime::include_ui!("regional");
}

#[test]
fn firmware_names_every_language_however_few_are_kept() {
    let mut ui = Ui::new();
    assert_eq!(Language::ALL, [Language::En, Language::De, Language::Fr, Language::It]);
    assert_eq!(ui.language(), Language::De);
    assert_eq!(ui.set_language(Language::It), Stored::Exactly);
    assert_eq!(ui.set_language(Language::Fr), Stored::Nowhere);
    assert_eq!(ui.language(), Language::It);
}
