//! The table of constructions, from which the subcommands are built.

use super::{Construction, Flag, Signature, compose, dfa, draw, nfa, regex};

pub const CATALOGUE: &[Construction] = &[
    Construction {
        name: "draw",
        about: "Draw an automaton as it is, or the NFA of a regular expression",
        example: "kleenefig draw samples/parity.fa -o parity.svg",
        signature: Signature::One,
        methods: compose::METHODS,
        flags: &[],
        run: draw::run,
    },
    Construction {
        name: "nfa",
        about: "Build an NFA from a regular expression, or from an automaton with longer labels",
        example: "kleenefig nfa '(1|01)*' -o nfa.html",
        signature: Signature::One,
        methods: compose::METHODS,
        flags: &[],
        run: nfa::run,
    },
    Construction {
        name: "dfa",
        about: "Build a complete DFA",
        example: "kleenefig dfa samples/ab-aba.fa -o dfa.html",
        signature: Signature::One,
        methods: dfa::METHODS,
        flags: &[Flag::AllSubsets],
        run: dfa::run,
    },
    Construction {
        name: "regex",
        about: "Find a regular expression for an automaton",
        example: "kleenefig regex samples/parity.fa --order q1,q2",
        signature: Signature::One,
        methods: regex::METHODS,
        flags: &[Flag::Order],
        run: regex::run,
    },
];
