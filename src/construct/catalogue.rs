//! The table of constructions, from which the subcommands are built.

use super::{Call, Construction, Signature, draw};

pub const CATALOGUE: &[Construction] = &[Construction {
    name: "draw",
    about: "Draw an automaton as it is, or the NFA of a regular expression",
    example: "kleenefig draw samples/parity.fa -o parity.svg",
    signature: Signature::One,
    methods: &[],
    flags: &[],
    run: draw::run,
}];
