//! A round of refinement, shown as blocks of states.

use super::Minimization;
use super::refinement::Partition;
use crate::construct::script::{tables, terms};
use crate::construct::{Cell, Figure, Mark, Phrase, Step, Table, Term};
use crate::model::{Automaton, StateId};

/// A caption explains at most this many splits of a round.
const MOST_EXPLAINED: usize = 3;

pub fn step(record: &Minimization, round: usize) -> Step {
    let automaton = &record.automaton;
    let after = record.refinement.after(round);
    let figure = tinted(automaton, &after);
    let Some(before) = round.checked_sub(1).map(|round| record.refinement.after(round)) else {
        let sentence = Phrase::new("partition-begin")
            .with("blocks", sets(automaton, after.blocks.iter()))
            .with("accepting", automaton.accepting().next().is_some());
        return Step::new([sentence]).showing(figure);
    };
    let mut splits = before.blocks.iter().filter_map(|block| split(record, block, &before, &after));
    let mut caption = vec![Phrase::new("round").with("round", round)];
    caption.extend(splits.by_ref().take(MOST_EXPLAINED));
    match splits.count() {
        _ if round > record.refinement.rounds => caption.push(Phrase::new("partition-stable")),
        0 => {}
        more => caption.push(Phrase::new("partition-more").with("count", more)),
    }
    Step::new(caption).showing(figure).with_table(table(record, &before, &after))
}

pub fn tinted(automaton: &Automaton, partition: &Partition) -> Figure {
    let mut figure = Figure::new(automaton.clone());
    for (look, state) in figure.states.iter_mut().zip(automaton.ids()) {
        look.block = Some(partition.block(state));
    }
    figure
}

fn sets<'a>(automaton: &Automaton, blocks: impl Iterator<Item = &'a Vec<StateId>>) -> Vec<Term> {
    terms::list(blocks.map(|block| terms::set(automaton, block)))
}

/// Why `block` splits in this round, if it does.
fn split(
    record: &Minimization,
    block: &[StateId],
    before: &Partition,
    after: &Partition,
) -> Option<Phrase> {
    let Minimization { dfa, automaton, .. } = record;
    let first = block[0];
    let second = *block.iter().find(|&&state| after.block(state) != after.block(first))?;
    let symbol = before.separating_symbol(dfa, first, second)?;
    let parts = block.iter().map(|&state| &after.blocks[after.block(state)]).zip(block);
    let parts = parts.filter(|(part, state)| part[0] == **state).map(|(part, _)| part);
    let sentence = Phrase::new("partition-split")
        .with("block", terms::set(automaton, block))
        .with("parts", sets(automaton, parts))
        .with("symbol", Term::from(&dfa.alphabet[symbol]))
        .with("states", terms::names(automaton, [first, second]))
        .with(
            "targets",
            terms::names(automaton, [first, second].map(|state| dfa.row(state)[symbol])),
        );
    Some(sentence)
}

/// For each state, its block, the blocks that it moves into, and the block that it gets.
fn table(record: &Minimization, before: &Partition, after: &Partition) -> Table {
    let Minimization { dfa, automaton, .. } = record;
    let number = |block: usize| Cell::Term(terms::text((block + 1).to_string()));
    let head = ["head-state", "head-block"].map(tables::words).into_iter();
    let head = head.chain(tables::symbols(&dfa.alphabet)).chain([tables::words("head-new-block")]);
    let rows = before.blocks.iter().flatten().map(|&state| {
        let (old, new) = (before.block(state), after.block(state));
        let splits = before.blocks[old].len() != after.blocks[new].len();
        let targets = dfa.row(state).iter().map(|&to| number(before.block(to)));
        let cells = [tables::state(&automaton[state]), number(old)].into_iter().chain(targets);
        tables::row(if splits { Mark::New } else { Mark::Plain }, cells.chain([number(new)]))
    });
    tables::grid(head, rows)
}
