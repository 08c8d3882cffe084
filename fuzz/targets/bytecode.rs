#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    lcdc_fuzz::bytecode(input);
});
