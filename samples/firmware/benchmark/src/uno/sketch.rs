//! The sketch around a program: on pins, with every setter, the getter of each value that an event
//! tells of, and saved settings.

use lcdc::footprint::{Accessors, Value, Variable};

use crate::order::{self, OPEN, PRESS};
use crate::subject::Subject;

pub const EMPTY: &str = "#include <Arduino.h>\nvoid setup() {}\nvoid loop() {}\n";

/// `header` is the program's generated one, with the prefix `ui`.
pub fn text(subject: &Subject, header: &str) -> String {
    let (calls, events) = (calls(&subject.accessors, header), events(&subject.accessors, header));
    let only_if = |is_so, text| if is_so { text } else { "" };
    let second_enable = only_if(subject.is_tall(), ".withSecondEnable(10)");
    let [buffer, load, save] = [
        "uint8_t settings[UI_SETTINGS_BYTES];",
        "ui_save_settings(settings);\n    ui_load_settings(settings, sizeof settings);",
        "if (ui_is_save_due()) ui_save_settings(settings);",
    ]
    .map(|text| only_if(subject.has_settings(), text));
    format!(
        "#include <LcdcPins.h>

#include \"mailbox.h\"
#include \"ui.h\"

LcdcPins lcd(12, 11, 5, 4, 3, 2);
{buffer}

void setup() {{
    ui_begin(lcd{second_enable}.begin());
    {load}
}}

void loop() {{
    if (uint8_t function = MAILBOX.function) {{
        MAILBOX.function = 0;
        MARK(MARK_UNTIMED);
        switch (function) {{
        case {PRESS}: ui_press(VALUE(lcdc_key_t)); break;
        case {OPEN}: ui_open(VALUE(ui_screen_t)); break;
{calls}        }}
        MARK(MARK_CALL);
    }}
    for (;;) {{
        MARK(MARK_UNTIMED);
        ui_event_t event = ui_next_event();
        MARK(MARK_EVENT);
        if (event == UI_EVENT_NONE) break;
{events}        VALUE(uint8_t) = event;
        MARK(MARK_EVENT);
    }}
    {save}
    uint32_t now_us = micros();
    MARK(MARK_UNTIMED);
    uint8_t status = ui_poll(now_us);
    MARK(MARK_POLL + status);
}}
"
    )
}

fn calls(accessors: &Accessors, header: &str) -> String {
    let setters =
        order::setters(accessors).map(|(function, variable)| (function, set(variable, header)));
    let counters = order::counters(accessors)
        .map(|(function, list)| (function, format!("ui_set_{}_count(VALUE(size_t))", list.name)));
    let case = |(function, call)| format!("        case {function}: {call}; break;\n");
    setters.chain(counters).map(case).collect()
}

fn set(variable: &Variable, header: &str) -> String {
    let [getter, setter, clear] = ["", "set_", "clear_"]
        .map(|verb| function(&format!("{verb}{}", variable.accessor), header));
    let index = variable.is_array.then_some("MAILBOX.index");
    let value = match variable.value {
        Value::Text => "MAILBOX.text".to_owned(),
        // Firmware holds a value in the type that the getter gives.
        _ => format!("VALUE(decltype({getter}({})))", index.unwrap_or_default()),
    };
    let set = format!("{setter}({})", arguments(index, &value));
    if !variable.is_optional {
        return set;
    }
    format!("MAILBOX.is_special ? {clear}({}) : {set}", index.unwrap_or_default())
}

fn events(accessors: &Accessors, header: &str) -> String {
    let changed = accessors.variables.iter().filter(|variable| variable.is_changed);
    let changes =
        changed.map(|variable| (format!("{}_changed", variable.name), get("", variable, header)));
    let actions = accessors.actions.iter().flat_map(|action| {
        let owner = format!("{}_", action.name);
        action.parameters.iter().map(move |own| (action.name.clone(), get(&owner, own, header)))
    });
    let entries = accessors.lists.iter().map(|list| {
        let supply = format!("ui_set_{}_entry(ui_event_index(), MAILBOX.entry)", list.name);
        (format!("{}_wanted", list.name), supply)
    });
    let handler = |(event, call): (String, String)| {
        format!("        if (event == UI_EVENT_{}) {call};\n", event.to_uppercase())
    };
    changes.chain(actions).chain(entries).map(handler).collect()
}

fn get(owner: &str, variable: &Variable, header: &str) -> String {
    let getter = function(&format!("{owner}{}", variable.accessor), header);
    let index = variable.is_array.then_some("ui_event_index()");
    if variable.value == Value::Text {
        return format!("{getter}({})", arguments(index, "MAILBOX.result, MAILBOX_TEXT_BYTES"));
    }
    let call = format!("{getter}({})", index.unwrap_or_default());
    format!("VALUE(decltype({call})) = {call}")
}

fn arguments(index: Option<&str>, rest: &str) -> String {
    index.map_or(rest.to_owned(), |index| format!("{index}, {rest}"))
}

/// An accessor gains an underscore if C keeps its name for a type, or every interface has it.
fn function(name: &str, header: &str) -> String {
    let displaced = format!("ui_{name}_");
    if header.contains(&format!(" {displaced}(")) { displaced } else { format!("ui_{name}") }
}
