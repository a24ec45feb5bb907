//! A round of refinement, shown as marks in the triangular table of pairs.

use super::refinement::Partition;
use super::{Minimization, blocks};
use crate::construct::script::{tables, terms};
use crate::construct::{Cell, Figure, Mark, Phrase, Row, Step, Table, Term};
use crate::model::StateId;

/// The table of more states than this would not fit on a page.
const MOST_STATES: usize = 20;
/// A caption explains at most this many marks of a round.
const MOST_EXPLAINED: usize = 3;

pub fn step(record: &Minimization, round: usize) -> Step {
    let automaton = &record.automaton;
    let after = record.refinement.after(round);
    let mut figure = Figure::new(automaton.clone());
    let mut caption =
        Vec::from_iter((round > 0).then(|| Phrase::new("round").with("round", round)));
    match round.checked_sub(1).map(|round| record.refinement.after(round)) {
        None => caption.push(
            Phrase::new("pairs-begin")
                .with("count", pairs_among(automaton.states.len()) - unmarked(&after))
                .with("accepts", terms::names(automaton, automaton.accepting())),
        ),
        Some(_) if round > record.refinement.rounds => {
            caption.push(Phrase::new("pairs-stable").with("count", unmarked(&after)));
            figure = blocks::tinted(automaton, &after);
        }
        Some(before) => {
            let marked = unmarked(&before) - unmarked(&after);
            caption.extend(new_marks(record, &before, &after).take(MOST_EXPLAINED));
            if marked > MOST_EXPLAINED {
                caption.push(Phrase::new("pairs-more").with("count", marked - MOST_EXPLAINED));
            }
        }
    }
    if automaton.states.len() <= MOST_STATES {
        return Step::new(caption).showing(figure).with_table(triangle(record, round));
    }
    caption.extend((round == 0).then(|| Phrase::new("pairs-too-many")));
    Step::new(caption).showing(figure)
}

fn pairs_among(states: usize) -> usize {
    states * (states - 1) / 2
}

fn unmarked(partition: &Partition) -> usize {
    partition.blocks.iter().map(|block| pairs_among(block.len())).sum()
}

/// The reason for each mark of this round.
fn new_marks<'a>(
    record: &'a Minimization,
    before: &'a Partition,
    after: &'a Partition,
) -> impl Iterator<Item = Phrase> + 'a {
    let Minimization { dfa, automaton, .. } = record;
    let splits = |block: &&Vec<StateId>| after.blocks[after.block(block[0])].len() < block.len();
    let pairs = before.blocks.iter().filter(splits).flat_map(|block| {
        (0..block.len())
            .flat_map(move |at| block[at + 1..].iter().map(move |&other| [block[at], other]))
    });
    pairs.filter_map(move |pair| {
        let symbol = before.separating_symbol(dfa, pair[0], pair[1])?;
        let named = |[a, b]: [StateId; 2]| {
            terms::pair(terms::name(automaton, a), terms::name(automaton, b))
        };
        let sentence = Phrase::new("pairs-mark")
            .with("pair", named(pair))
            .with("symbol", Term::from(&dfa.alphabet[symbol]))
            .with("targets", named(pair.map(|state| dfa.row(state)[symbol])));
        Some(sentence)
    })
}

/// Each mark carries the number of the round that made it.
fn triangle(record: &Minimization, round: usize) -> Table {
    let automaton = &record.automaton;
    let partitions: Vec<Partition> =
        (0..=round).map(|round| record.refinement.after(round)).collect();
    let columns = || automaton.ids().take(automaton.states.len() - 1);
    let cell = |row: StateId, column: StateId| {
        let marked = partitions.iter().position(|blocks| blocks.block(row) != blocks.block(column));
        match marked.filter(|_| column < row) {
            None => (Cell::Blank, Mark::Plain),
            Some(when) => {
                let mark = if when == round { Mark::New } else { Mark::Plain };
                (Phrase::new("pair-marked").with("round", when).into(), mark)
            }
        }
    };
    let rows = automaton.ids().skip(1).map(|row| {
        let head = (terms::name(automaton, row).into(), Mark::Plain);
        Row { cells: [head].into_iter().chain(columns().map(|column| cell(row, column))).collect() }
    });
    let names = columns().map(|column| terms::name(automaton, column).into());
    tables::grid([Cell::Blank].into_iter().chain(names), rows)
}
