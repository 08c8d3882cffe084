// Generated from the Rust runtime by a test. Do not edit.
// clang-format off

// The parts of the interpreter.
#define LCDC_FEATURE_WIDE 0x1ull
#define LCDC_FEATURE_LARGE 0x2ull
#define LCDC_FEATURE_FAR 0x4ull
#define LCDC_FEATURE_ARITHMETIC 0x8ull
#define LCDC_FEATURE_DIVISION 0x10ull
#define LCDC_FEATURE_ARRAYS 0x20ull
#define LCDC_FEATURE_OPTIONAL 0x40ull
#define LCDC_FEATURE_TEXT 0x80ull
#define LCDC_FEATURE_LISTS 0x100ull
#define LCDC_FEATURE_GLYPHS 0x200ull
#define LCDC_FEATURE_PAN 0x400ull
#define LCDC_FEATURE_TIMERS 0x800ull
#define LCDC_FEATURE_STATE 0x1000ull
#define LCDC_FEATURE_BRANCHES 0x2000ull
#define LCDC_FEATURE_FORMATS 0x4000ull
#define LCDC_FEATURE_BARS 0x8000ull
#define LCDC_FEATURE_MARQUEES 0x10000ull
#define LCDC_FEATURE_MENUS 0x20000ull
#define LCDC_FEATURE_MENU_EXTRAS 0x40000ull
#define LCDC_FEATURE_EDITING 0x80000ull
#define LCDC_FEATURE_EDITING_EXTRAS 0x100000ull
#define LCDC_FEATURE_ACTIONS 0x200000ull
#define LCDC_FEATURE_SETTINGS 0x400000ull
#define LCDC_FEATURE_HANDLERS 0x800000ull
#define LCDC_FEATURE_COMMANDS 0x1000000ull
#define LCDC_FEATURE_ANIMATIONS 0x2000000ull
#define LCDC_FEATURE_CHANGING_MENUS 0x4000000ull
#define LCDC_FEATURE_STAND_INS 0x8000000ull
#define LCDC_FEATURE_TRIMMED_TEXT 0x10000000ull
#define LCDC_FEATURE_WAITING_COMMANDS 0x100000000ull

// The opcodes, with their operands.
#define LCDC_OP_RETURN 0
#define LCDC_OP_CALL 1 // routine: Routine
#define LCDC_OP_CASE 2 // value: Number, skip: Skip
#define LCDC_OP_LOAD 3 // variable: Variable
#define LCDC_OP_ROW 4
#define LCDC_OP_NUMBER 5 // width: Number
#define LCDC_OP_OPEN 6 // screen: Screen
#define LCDC_OP_ITEM 7 // id: Number, skip: Skip
#define LCDC_OP_COMMAND 8 // skip: Skip
#define LCDC_OP_FIELD 9 // variable: Variable, cursor: Number, step: Number
#define LCDC_OP_EMIT 10 // action: Number
#define LCDC_OP_CONST 11 // value: Signed
#define LCDC_OP_JUMP 12 // skip: Skip
#define LCDC_OP_JUMP_IF_ZERO 13 // skip: Skip
#define LCDC_OP_STORE 14 // variable: Variable
#define LCDC_OP_GOTO 15 // screen: Screen
#define LCDC_OP_BACK 16
#define LCDC_OP_HOME 17
#define LCDC_OP_BACKLIGHT 18 // on: Number
#define LCDC_OP_DISPLAY 19 // on: Number
#define LCDC_OP_CURSOR 20 // position: Number, blink: Number
#define LCDC_OP_PUSH 21
#define LCDC_OP_POP 22
#define LCDC_OP_ADD 23
#define LCDC_OP_SUBTRACT 24
#define LCDC_OP_MIN 25
#define LCDC_OP_MAX 26
#define LCDC_OP_LESS 27
#define LCDC_OP_EQUAL 28
#define LCDC_OP_NOT 29
#define LCDC_OP_ABS 30
#define LCDC_OP_SHOWING 31 // screen: Screen
#define LCDC_OP_MULTIPLY 32
#define LCDC_OP_DIVIDE 33
#define LCDC_OP_REMAINDER 34
#define LCDC_OP_ROUND 35
#define LCDC_OP_DAYS_IN 36
#define LCDC_OP_ELEMENT 37
#define LCDC_OP_PRESENT 38 // variable: Variable
#define LCDC_OP_CLEAR 39 // variable: Variable
#define LCDC_OP_DRAFTING 40
#define LCDC_OP_PEEK 41 // address: Address
#define LCDC_OP_POKE 42 // address: Address
#define LCDC_OP_TIMER 43 // timer: Number, ms: Number
#define LCDC_OP_SHIFT 44
#define LCDC_OP_FORMAT 45 // width: Number, digits: Number, decimals: Number, style: Number
#define LCDC_OP_SCALE 46 // min: Signed, span: Number, steps: Number
#define LCDC_OP_BAR 47 // width: Number, routine: Routine
#define LCDC_OP_MARQUEE 48 // width: Number, routine: Routine, timer: Number, state: Address
#define LCDC_OP_MARQUEE_STEP 49 // timer: Number, state: Address
#define LCDC_OP_LINE 50 // skip: Skip
#define LCDC_OP_FOOTER 51
#define LCDC_OP_MORE 52
#define LCDC_OP_MENU 53 // marker: Number, wrap: Number
#define LCDC_OP_FULL_FIELD 54 // variable: Variable, cursor: Number, step: Number, fast: Number, places: Number, radix: Number, routine: Routine
#define LCDC_OP_DRAFT 55 // variable: Variable
#define LCDC_OP_LITERAL 56 // length: Length
#define LCDC_OP_SHOW_TEXT 57 // width: Number, style: Number
#define LCDC_OP_SAME_TEXT 58 // variable: Variable
#define LCDC_OP_ENTRY 59 // list: Number
#define LCDC_OP_EACH 60 // id: Number, items: Number, entries: Number, skip: Skip
#define LCDC_OP_INDEX 61
#define LCDC_OP_ANIMATE 62 // timer: Number, ms: Number, frames: Number, once: Number, state: Address
#define LCDC_OP_RENUMBER 64 // ordinal: Number, stride: Number
#define LCDC_OP_INHERIT 65 // id: Number, span: Number
#define LCDC_OP_SHOW_TRIMMED 66 // style: Number
#define LCDC_OP_AWAIT 67 // skip: Skip

// The first bytes that are no opcodes.
#define LCDC_ESCAPE 63
#define LCDC_PAD 64
#define LCDC_TEXT 128

// What routines are called with.
#define LCDC_SIGNAL_VIEW 0
#define LCDC_SIGNAL_ANY_KEY 20
#define LCDC_SIGNAL_SHOW 21
#define LCDC_SIGNAL_UPDATE 22
#define LCDC_SIGNAL_FOCUS 23
#define LCDC_SIGNAL_COMMIT 24
#define LCDC_SIGNAL_TIMER 32

// The bits of a style.
#define LCDC_STYLE_LEFT 1
#define LCDC_STYLE_CENTER 2
#define LCDC_STYLE_MASK 4
#define LCDC_STYLE_FIELD 8
#define LCDC_STYLE_PLUS 16
#define LCDC_STYLE_THOUSANDS 32
#define LCDC_STYLE_HEX 64
#define LCDC_STYLE_PUSH 128

// The bits of a variable's flags.
#define LCDC_FLAG_SIZE 3
#define LCDC_FLAG_OPTIONAL 4
#define LCDC_FLAG_PERSIST 8
#define LCDC_FLAG_REPORTED 16
#define LCDC_FLAG_WRAP 32
#define LCDC_FLAG_LIVE 64

// Text and memory.
#define LCDC_FIRST_ROM_CODE 16
#define LCDC_COUNTING_RUN 128
#define LCDC_TIMER_BYTES 4
#define LCDC_SLOT_HEADER_BYTES 3
#define LCDC_MISSING_ASCII "\\{|}~"

// The controllers that differ from the HD44780.
#define LCDC_CONTROLLER_M4024 2
#define LCDC_CONTROLLER_WS0010 4
#define LCDC_CONTROLLER_US2066 5
#define LCDC_CONTROLLER_ST7032 7

// The ROMs that need a font chosen.
#define LCDC_ROM_ST7066_B 2
#define LCDC_ROM_CYRILLIC 3

// Saved settings.
#define LCDC_SETTINGS_MAGIC 0x534C
#define LCDC_SETTINGS_VERSION 1
#define LCDC_SETTINGS_HEADER_BYTES 5
#define LCDC_SETTINGS_CHECKSUM_BYTES 4
#define LCDC_SETTINGS_RECORD_BYTES 7
#define LCDC_SETTINGS_NUMBER_BYTES 4
#define LCDC_SETTINGS_DECIMALS 15
#define LCDC_SETTINGS_TYPE 48
#define LCDC_SETTINGS_CHOICE 32
#define LCDC_SETTINGS_OPTIONAL 128
