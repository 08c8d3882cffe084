//! The samples, as users find them.

use lcdc::simulator::emulator::Oscillator;
use lcdc::simulator::{Setup, Wire};

use crate::support::{assert_tests_pass, compile_file, program, programs, root};

#[test]
fn every_test_passes_on_every_bus_at_every_oscillator_corner() {
    for path in programs() {
        let compilation = compile_file(&path);
        let module = program(&compilation).header().module;
        for (wire, _) in Wire::NAMES.into_iter().filter(|(wire, _)| wire.drives(&module)) {
            for oscillator in Oscillator::CORNERS {
                assert_tests_pass(
                    &compilation,
                    Setup { wire: Some(wire), oscillator, ..Setup::default() },
                );
            }
        }
    }
}

#[test]
fn every_test_passes_while_the_display_is_being_repaired() {
    for path in programs() {
        assert_tests_pass(&compile_file(&path), Setup { repairs: true, ..Setup::default() });
    }
}

#[test]
fn samples_have_no_warnings() {
    for path in programs().into_iter().filter(|path| path.starts_with(root().join("samples"))) {
        assert_eq!(compile_file(&path).diagnostics, [], "{}", path.display());
    }
}

#[test]
fn the_reference_interface_takes_at_most_512_bytes() {
    let compilation = compile_file(&root().join("samples/reference.lcd"));
    assert!(program(&compilation).bytecode().len() <= 512);
}
