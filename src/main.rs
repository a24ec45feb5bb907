//! The `kleenefig` command.

fn main() {}
