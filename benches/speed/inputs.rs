//! Seeded inputs, the same on every machine.

use std::fmt::Write;

use fastrand::Rng;

/// A complete DFA over a and b in which every state is reached.
pub fn dfa(states: usize, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut targets: Vec<usize> = (0..2 * states).map(|_| rng.usize(..states)).collect();
    let mut unused = vec![0, 1];
    for state in 1..states {
        targets[unused.swap_remove(rng.usize(..unused.len()))] = state;
        unused.extend([2 * state, 2 * state + 1]);
    }
    let mut text = format!("start: q0\naccept: q{} q{}\n", states - 1, states / 2);
    for (index, target) in targets.iter().enumerate() {
        let _ = writeln!(text, "q{} -> q{target}: {}", index / 2, ["a", "b"][index % 2]);
    }
    text
}

/// An NFA: a chain, with a few more edges at random.
pub fn nfa(states: usize, seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut text = format!("start: q0\naccept: q{}\n", states - 1);
    for edge in 1..2 * states {
        let (from, to) = if edge < states {
            (edge - 1, edge)
        } else {
            (rng.usize(..states), rng.usize(..states))
        };
        let _ = writeln!(text, "q{from} -> q{to}: {}", ["a", "b", "a", "b", "ε"][rng.usize(..5)]);
    }
    text
}

pub fn expression(size: usize, rng: &mut Rng) -> String {
    if size <= 1 {
        return rng.choice(["a", "b"]).unwrap_or("a").to_owned();
    }
    let left = rng.usize(1..size);
    match rng.u8(..5) {
        0 => format!("({})*", expression(size - 1, rng)),
        1 => format!("({}|{})", expression(left, rng), expression(size - left, rng)),
        _ => expression(left, rng) + &expression(size - left, rng),
    }
}

/// A scanner's NFA: one chain for each of `words` keywords, between one start and one accept.
pub fn keywords(words: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = "start: s\naccept: f\n".to_owned();
    for word in 0..words {
        let _ = writeln!(text, "s -> k{word}x0: ε\nk{word}x5 -> f: ε");
        for letter in 0..5 {
            let _ =
                writeln!(text, "k{word}x{letter} -> k{word}x{}: {}", letter + 1, rng.lowercase());
        }
    }
    text
}
