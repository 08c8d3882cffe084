//! Awkward names stay legal and distinct.

use lcdc::simulator::Simulator;
use lcdc_host_tests::awkward::{Event, Event_, Key, Members, Option_, Screen, Ui};
use lcdc_host_tests::bare;

/// In a private module that nothing uses, every item is dead code. That must not warn either.
#[deny(warnings, clippy::all)]
mod unused {
    mod awkward {
        lcdc_runtime::include_ui!("awkward");
    }
    mod bare {
        lcdc_runtime::include_ui!("bare");
    }
    mod brewer {
        lcdc_runtime::include_ui!("brewer");
    }
}

#[test]
fn keywords_and_taken_names_gain_underscores() {
    let mut ui = Ui::new();
    ui.set_type(1);
    ui.set_self(2);
    ui.set_self_(3);
    ui.set_new(4);
    ui.set_screen(5);
    assert_eq!([ui.type_(), ui.self_(), ui.self__(), ui.new_(), ui.screen_()], [1, 2, 3, 4, 5]);
    assert_eq!((ui.screen(), ui.event(), ui.option()), (Screen::Main, Event_::One, Option_::One));
}

#[test]
fn names_that_collide_are_told_apart_in_source_order() {
    let mut ui = Ui::new();
    ui.set_foo_bar(1);
    ui.set_foo_bar_(2);
    ui.set_foo_bar__(3);
    assert_eq!([ui.foo_bar(), ui.foo_bar_(), ui.foo_bar__()], [1, 2, 3]);
    assert_eq!(Members::ALL[1..4], [Members::All, Members::All_, Members::All__]);

    for key in [Key::Select, Key::Up, Key::Select] {
        ui.press(key);
    }
    assert_eq!(ui.next_event(), Some(Event::TypeChanged_(1)), "an action took the plain name");
}

#[test]
fn names_without_a_letter_gain_one() {
    let mut ui = Ui::new();
    ui.set_n(1);
    ui.set_n1(2);
    assert_eq!((ui.n(), ui.n1(), ui.n_()), (1, 2, 0));
    ui.open(Screen::N4);
    assert_eq!(ui.screen(), Screen::N4);
}

#[test]
fn an_interface_needs_no_variables_or_events() {
    let mut simulator = Simulator::new(bare::Ui::new());
    assert_eq!(simulator.ui().next_event(), None);
    assert_eq!(simulator.snapshot().rows(), ["Hello   ", "        "]);
}
