//! The things in a program that make firmware link more.

macro_rules! expenses {
    ($($(#[$doc:meta])* $variant:ident $name:literal $description:literal;)+) => {
        /// A feature of the language that links code, or an accessor.
        ///
        /// Code that several features need is an expense of its own, as timers are for marquees
        /// and animations. So a program pays for it once.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Expense {
            $(#[doc = $description] #[doc = ""] $(#[$doc])* $variant,)+
        }

        impl Expense {
            /// Every expense.
            pub const ALL: &[Expense] = &[$(Expense::$variant),+];

            /// Names its cost, and the benchmark's probe of it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Expense::$variant => $name,)+
                }
            }

            /// What a report calls it.
            pub fn description(self) -> &'static str {
                match self {
                    $(Expense::$variant => $description,)+
                }
            }
        }
    };
}

expenses! {
    Core "core" "the interpreter's core, and the driver";
    SecondController "second_controller" "a second controller";
    OtherController "other_controller" "the controller's own start-up";

    Variables "variables" "variables";
    Changes "changes" "telling firmware of changes";
    Wide "wide" "numbers beyond 16 bits";
    WideValues "wide_values" "showing or computing beyond 16 bits";
    Arrays "arrays" "arrays";
    Optional "optional" "`optional`";
    Settings "settings" "saving and loading settings";
    SavedText "saved_text" "saved text";
    SavedChoices "saved_choices" "saved choices";
    Text "text" "text from firmware";
    TextToFirmware "text_to_firmware" "text to firmware";
    TextCommands "text_commands" "setting and comparing text";
    Lists "lists" "lists";
    WaitingCommands "waiting_commands" "commands that read a list's entry";
    Actions "actions" "actions";

    Conditions "conditions" "conditions";
    Arithmetic "arithmetic" "comparisons and arithmetic";
    Division "division" "multiplication and division";
    DaysIn "days_in" "`days_in`";

    Numbers "numbers" "shown numbers";
    Formats "formats" "decimals and formats";
    Styles "styles" "signs, commas, hexadecimal and masks";
    Glyphs "glyphs" "glyphs";
    ManyGlyphs "many_glyphs" "more glyphs than slots";
    Meters "meters" "bars, gauges and graphs";
    Big "big" "big digits";
    Marquees "marquees" "marquees";
    Animations "animations" "animations and blinks";
    Pan "pan" "`pan`";
    Cursor "cursor" "`cursor`";
    Languages "languages" "languages";

    Menus "menus" "menus";
    Items "items" "items";
    MenuOptions "menu_options" "`wrap` and `marker` in menus";
    Arrows "arrows" "`arrows`";
    MenuRows "menu_rows" "rows that scroll, and footers";
    ChangingMenus "changing_menus" "items that come and go";
    LongMenus "long_menus" "255 or more screens, or rows in a menu";

    Editing "editing" "editing";
    EditingExtras "editing_extras" "editing beyond plain steps";
    Live "live" "`live`";
    Digits "digits" "`digits`";
    Limits "limits" "`limit`";
    TextEditing "text_editing" "editing text";

    Navigation "navigation" "`goto`, `back` and `home`";
    ShortStack "short_stack" "a stack without room for every screen";
    Set "set" "`set`";
    Handlers "handlers" "handlers";
    When "when" "`when`";
    Timers "timers" "timers";

    /// It is paid for each.
    EachSetter "each_setter" "setters";
    /// It is paid for each changed value and each argument.
    EachGetter "each_getter" "getters";
    /// It is paid for each, on top of a getter's cost.
    EachTextGetter "each_text_getter" "getters of text";
    /// It is paid for each byte, whose first value may lie in flash.
    EachRamByte "each_ram_byte" "first values of RAM";
}
