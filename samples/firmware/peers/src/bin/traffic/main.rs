//! Prints what the steps of the reference tour cost on the bus, for lcdc and for other drivers.
//!
//! Time is the emulator's, so the figures are the same on every run. It counts the bus and the
//! drivers' delays, and not the processor's own work.

mod cost;
mod limit;
mod others;
mod own;

use cost::{Cost, Update};
use lcdc::simulator::emulator::{Emulator, Line, Wiring};
use lcdc_runtime::bus::{Parallel, Pcf8574};
use liquid_crystal::prelude::lcd_dummy;
use others::Way;
use peers::{ADDRESS, Peer};

/// A driver's name, and the cost of each update.
type Row = (String, Vec<Cost>);

fn main() {
    let backpack = |display: &Emulator| Pcf8574::new(display.i2c(), ADDRESS);
    let (updates, costs) = own::tour(Wiring::PCF8574, backpack);
    let mut rows = vec![
        ("limit".to_owned(), updates.iter().map(limit::on_a_backpack).collect()),
        ("lcdc".to_owned(), costs),
    ];
    let mut add =
        |name, start: Start| rows.extend(both_ways(name, start, Wiring::PCF8574, &updates));
    add("hd44780-driver", &|display, run| {
        run(&mut peers::hd44780_driver_on_i2c(display.i2c(), display.delay()).expect("it starts"))
    });
    add("liquid_crystal", &|display, run| {
        let mut interface = liquid_crystal::I2C::new(display.i2c(), ADDRESS);
        run(&mut peers::liquid_crystal(&mut interface, display.delay()))
    });
    add("i2c-character-display", &|display, run| {
        run(&mut peers::i2c_character_display(display.i2c(), display.delay()).expect("it starts"))
    });
    print_tables("PCF8574 at 100 kHz", &updates, &rows);

    let pins = |display: &Emulator| {
        Parallel::new(display.pin(Line::Rs), display.pin(Line::E), display.data4(), display.delay())
    };
    let with_flag = |display: &Emulator| pins(display).with_read_write(display.pin(Line::Rw));
    let mut rows = vec![
        ("limit".to_owned(), updates.iter().map(limit::on_pins).collect()),
        ("lcdc".to_owned(), own::tour(Wiring::Parallel4, pins).1),
        ("lcdc, busy flag".to_owned(), own::tour(Wiring::Parallel4, with_flag).1),
    ];
    let mut add =
        |name, start: Start| rows.extend(both_ways(name, start, Wiring::Parallel4, &updates));
    add("hd44780-driver", &|display, run| {
        run(&mut peers::hd44780_driver_on_pins(six_pins(display), display.delay())
            .expect("it starts"))
    });
    add("liquid_crystal", &|display, run| {
        let [rs, e, d4, d5, d6, d7] = six_pins(display);
        let mut interface = liquid_crystal::Parallel::new(d4, d5, d6, d7, rs, e, lcd_dummy);
        run(&mut peers::liquid_crystal(&mut interface, display.delay()))
    });
    print_tables("4 data pins", &updates, &rows);

    println!("Repair of the first screen\n");
    println!("| Bus | Instructions | Bytes | Bus ms | Longest delay of an update, ms |");
    println!("|---|--:|--:|--:|--:|");
    let repairs = [
        ("PCF8574 at 100 kHz", own::repair(Wiring::PCF8574, backpack)),
        ("4 data pins", own::repair(Wiring::Parallel4, pins)),
    ];
    for (bus, (Cost { instructions, bytes, bus_ns, .. }, delay_ns)) in repairs {
        println!("| {bus} | {instructions} | {bytes} | {} | {} |", ms(bus_ns), ms(delay_ns));
    }
}

/// Starts a driver on a display, and lends it out.
type Start<'a> = &'a dyn Fn(&Emulator, &mut dyn FnMut(&mut dyn Peer));

fn both_ways(name: &str, start: Start, wiring: Wiring, updates: &[Update]) -> Vec<Row> {
    let mut rows = Vec::new();
    for (way, label) in [(Way::Redraw, "whole rows"), (Way::Changes, "changes only")] {
        let display = cost::display(wiring);
        start(&display, &mut |peer| {
            let costs = updates.iter().map(|update| others::show(peer, &display, update, way));
            rows.push((format!("{name}, {label}"), costs.collect()));
        });
    }
    rows
}

fn six_pins(display: &Emulator) -> [lcdc::simulator::emulator::Pin; 6] {
    let [d4, d5, d6, d7] = display.data4();
    [display.pin(Line::Rs), display.pin(Line::E), d4, d5, d6, d7]
}

/// Prints one Markdown table for each quantity that is not 0 throughout.
fn print_tables(bus: &str, updates: &[Update], rows: &[Row]) {
    type Quantity = (&'static str, fn(&Cost) -> u64, fn(u64) -> String);
    let count = |count: u64| count.to_string();
    let quantities: [Quantity; 5] = [
        ("instructions", |cost| cost.instructions, count),
        ("bytes", |cost| cost.bytes, count),
        ("bus time, ms", |cost| cost.bus_ns, ms),
        ("longest call, ms", |cost| cost.longest_call_ns, ms),
        ("breaches of the datasheet", |cost| cost.faults, count),
    ];
    for (quantity, read, write) in quantities {
        if rows.iter().flat_map(|(_, costs)| costs).all(|cost| read(cost) == 0) {
            continue;
        }
        let names: Vec<_> = updates.iter().map(|update| update.name).collect();
        println!("{bus}: {quantity}\n\n| Driver | {} |", names.join(" | "));
        println!("|---|{}", "--:|".repeat(names.len()));
        for (driver, costs) in rows {
            let cells: Vec<_> = costs.iter().map(|cost| write(read(cost))).collect();
            println!("| {driver} | {} |", cells.join(" | "));
        }
        println!();
    }
}

fn ms(ns: u64) -> String {
    format!("{:.*}", if (1..100_000).contains(&ns) { 3 } else { 2 }, ns as f64 / 1e6)
}
