//! The `lcdc` program.

fn main() -> std::process::ExitCode {
    lcdc::cli::main()
}
