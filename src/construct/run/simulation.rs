//! All runs of an NFA on one word at once.

use crate::construct::machine::{Budget, StateSet};
use crate::error::Result;
use crate::model::{Automaton, StateId, Symbol};

/// Keeping one state of one layer.
const WORK_PER_STATE: usize = 8;

/// A state that the NFA can be in, with the index of the edge by which it first got there.
type Arrival = (StateId, Option<usize>);

pub struct Simulation {
    /// For each number of symbols read, sorted by state. Nothing follows an empty layer.
    layers: Vec<Vec<Arrival>>,
}

impl Simulation {
    /// Every label must be a single symbol or ε.
    pub fn new(nfa: &Automaton, word: &[Symbol], budget: &Budget) -> Result<Self> {
        let mut exits = vec![Vec::new(); nfa.states.len()];
        for (index, edge) in nfa.edges.iter().enumerate() {
            exits[edge.from.index()].push((index, edge));
        }
        let moves = |state: StateId, symbol: Option<&Symbol>| -> Result<Vec<Arrival>> {
            budget.spend(WORK_PER_STATE + exits[state.index()].len())?;
            let matching =
                exits[state.index()].iter().filter(|exit| exit.1.label.as_symbol() == symbol);
            Ok(matching.map(|&(index, edge)| (edge.to, Some(index))).collect())
        };
        let mut latest_layer = vec![None; nfa.states.len()];
        let mut layers = Vec::new();
        let mut arrivals: Vec<Arrival> = nfa.initial().map(|state| (state, None)).collect();
        for read in 0..=word.len() {
            let mut is_first =
                |arrival: &Arrival| latest_layer[arrival.0.index()].replace(read) != Some(read);
            let mut layer: Vec<Arrival> = arrivals.drain(..).filter(&mut is_first).collect();
            let mut done = 0;
            while let Some(&(state, _)) = layer.get(done) {
                layer.extend(moves(state, None)?.into_iter().filter(&mut is_first));
                if let Some(symbol) = word.get(read) {
                    arrivals.extend(moves(state, Some(symbol))?);
                }
                done += 1;
            }
            layer.sort_unstable();
            layers.push(layer);
            if done == 0 {
                break;
            }
        }
        Ok(Self { layers })
    }

    /// How many symbols were read before the word ended or no state was left.
    pub fn read(&self) -> usize {
        self.layers.len() - 1
    }

    pub fn states(&self, read: usize) -> StateSet {
        self.layers[read].iter().map(|arrival| arrival.0).collect()
    }

    /// The accepting state in which a run of the whole word ends, and the edges of that run.
    pub fn accepting_run(&self, nfa: &Automaton) -> Option<(StateId, Vec<usize>)> {
        let mut read = self.read();
        let &(end, mut edge) = self.layers[read].iter().find(|arrival| nfa[arrival.0].accepting)?;
        let mut edges = Vec::new();
        while let Some(index) = edge {
            edges.push(index);
            read -= usize::from(!nfa.edges[index].label.is_epsilon());
            let layer = &self.layers[read];
            edge = layer[layer.partition_point(|arrival| arrival.0 < nfa.edges[index].from)].1;
        }
        edges.reverse();
        Some((end, edges))
    }
}
