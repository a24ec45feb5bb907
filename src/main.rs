//! The `kleenefig` command.

fn main() -> std::process::ExitCode {
    kleenefig::cli::main()
}
