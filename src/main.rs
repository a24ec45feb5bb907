//! The `kleenefig` command.

fn main() -> std::process::ExitCode {
    kleenefig::run_command_line()
}
