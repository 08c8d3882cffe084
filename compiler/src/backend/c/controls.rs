//! The functions that do not depend on a program's variables.

use super::Generator;

/// What it returns, its name, its parameters, its body and what it does. `@` stands for the
/// prefix, and `#` for the prefix in capitals.
type Control = [&'static str; 5];

const ALWAYS: [Control; 14] = [
    [
        "void",
        "begin",
        "lcdc_bus_t *bus",
        "lcdc_begin(bus)",
        "Starts the interface as at power-on. Call it before anything else. Nothing is sent yet.",
    ],
    [
        "lcdc_status_t",
        "poll",
        "uint32_t now_us",
        "return (lcdc_status_t)lcdc_poll(now_us)",
        "Lets time pass and does one piece of work, without waiting for the display. `now_us` is a \
         wrapping count of microseconds, read afresh for each call.",
    ],
    [
        "lcdc_status_t",
        "poll_for",
        "uint32_t budget_us, lcdc_clock_t now_us",
        "return lcdc_poll_for(budget_us, now_us)",
        "Polls until the display is up to date or the budget is spent. It suits a slow main loop.",
    ],
    [
        "uint32_t",
        "wait_us",
        "void",
        "return lcdc_wait_us()",
        "How long firmware may sleep after a poll; LCDC_NEVER if until it changes the interface.",
    ],
    ["void", "press", "lcdc_key_t key", "lcdc_press(key)", "Handles a key, if it is one."],
    [
        "@event_t",
        "next_event",
        "void",
        "return (@event_t)lcdc_next_event()",
        "Takes the next event: changed values first, then actions in order. Take them all just \
         before calling setters, which could overwrite a change that firmware has not heard of.",
    ],
    [
        "void",
        "open",
        "@screen_t screen",
        "lcdc_open((unsigned)screen)",
        "Opens a screen on top, or returns to it if it is open.",
    ],
    [
        "@screen_t",
        "screen",
        "void",
        "return (@screen_t)lcdc_ui.current.screen",
        "The screen on top.",
    ],
    ["bool", "is_editing", "void", "return lcdc_is_editing()", "Whether a field is being edited."],
    [
        "void",
        "switch_backlight",
        "bool on",
        "lcdc_switch_backlight(on)",
        "Switches the backlight, as the `backlight` command does.",
    ],
    [
        "void",
        "repair",
        "void",
        "lcdc_demand_repair()",
        "Has the next polls repair the display, as is wise once a relay has switched.",
    ],
    [
        "void",
        "use_repair_period_us",
        "uint32_t period_us",
        "lcdc_set_repair_period(period_us)",
        "Sets the time from one repair to the next, in place of LCDC_REPAIR_PERIOD_US. LCDC_NEVER \
         turns periodic repair off.",
    ],
    [
        "void",
        "use_timing",
        "lcdc_timing_t waits",
        "lcdc_set_timing(waits)",
        "Uses other waits than LCDC_TIMING_DEFAULT, for a slow clone or a coarse clock.",
    ],
    [
        "void",
        "use_panel",
        "lcdc_panel_t settings",
        "lcdc_set_panel(settings)",
        "Sets the contrast, supply and font of a controller that takes them by instruction.",
    ],
];

const EVENT_INDEX: Control = [
    "size_t",
    "event_index",
    "void",
    "return lcdc_event_index",
    "The element or the entry that the last event was about.",
];

const SETTINGS: [Control; 3] = [
    [
        "bool",
        "is_save_due",
        "void",
        "return lcdc_is_save_due()",
        "Whether a saved variable has changed since the last save or load.",
    ],
    [
        "void",
        "save_settings",
        "uint8_t bytes[#SETTINGS_BYTES]",
        "lcdc_save_settings(bytes)",
        "Writes the `persist` variables, for firmware to keep in EEPROM or flash.",
    ],
    [
        "lcdc_restored_t",
        "load_settings",
        "const uint8_t *bytes, size_t count",
        "return lcdc_load_settings(bytes, count)",
        "Loads what this or an earlier version of the interface saved. Give it all the space set \
         aside for settings: an earlier version's may be longer.",
    ],
];

impl Generator<'_> {
    pub(super) fn controls(&mut self, settings_bytes: Option<usize>) {
        ALWAYS.into_iter().for_each(|control| self.control(control));
        let has_arrays = self.model.variables.values().any(|variable| variable.length.is_some());
        if has_arrays || !self.model.lists.is_empty() {
            self.control(EVENT_INDEX);
        }
        if let Some(bytes) = settings_bytes {
            let name = self.names.own_constant("SETTINGS_BYTES");
            self.out.constant("The length of the saved settings.", &name, bytes);
            SETTINGS.into_iter().for_each(|control| self.control(control));
        }
    }

    /// It is named after all that the program declares, so that it takes no name from those.
    pub(super) fn saved_settings(&mut self) {
        let name = self.names.constant("SAVED_SETTINGS");
        let length = self.names.own_constant("SETTINGS_BYTES");
        let functions = SETTINGS.map(|[_, function, ..]| self.names.own(function));
        self.out.constant(
            "Tells a store of the settings: give it to `LcdcEeprom` or `LCDC_STORE`.",
            &name,
            format_args!("{length}, \\\n    {}", functions.join(", ")),
        );
    }

    fn control(&mut self, [returned, name, parameters, body, doc]: Control) {
        let prefixed = |text: &str| {
            text.replace('@', &self.names.own("")).replace('#', &self.names.own_constant(""))
        };
        let signature = prefixed(&format!("{returned} @{name}({parameters})"));
        self.out.function(doc, &signature, &prefixed(body));
    }
}
