//! One run of simulated annealing over the cells of the states.
//!
//! Wires are not searched on their own: those that a move disturbs are laid again the cheapest
//! way, so a state can step between two others and their edge arches over it at once. The chance
//! of acceptance is drawn first, so most moves are turned down before any wire is touched.

use fastrand::Rng;
use kurbo::{Point, Vec2};

use super::moves::Moves;
use super::taste::Taste;
use crate::layout::board::Board;
use crate::layout::course::{Course, Palette};
use crate::layout::graph::{Graph, NodeId, Placement, WireId};

const HOT: f64 = 1.6;
const COLD: f64 = 0.2;
/// The least space between two states.
const ELBOW_ROOM: f64 = 18.0;

/// An arrangement with its cost.
#[derive(Clone)]
pub struct Found {
    pub cells: Vec<Point>,
    pub placement: Placement,
    pub cost: f64,
    /// The part of the cost that is due to wires.
    pub tangle: f64,
}

pub struct Annealer<'a> {
    taste: &'a Taste,
    step: Vec2,
    board: Board<'a>,
    cells: Vec<Point>,
    incident: Vec<Vec<WireId>>,
    arrangement: f64,
    asymmetry: f64,
    tangle: f64,
    /// For each state, the most that moving it could save in wires, once that is known.
    relief: Vec<Option<f64>>,
    lifted: Vec<(WireId, Option<Course>)>,
    order: Vec<WireId>,
}

impl<'a> Annealer<'a> {
    pub fn new(graph: &'a Graph, taste: &'a Taste, step: Vec2, cells: Vec<Point>) -> Self {
        let centres = cells.iter().map(|&cell| scaled(cell, step)).collect();
        let mut board =
            Board::new(graph, &Placement { centres, turns: Vec::new() }, Palette::Coarse);
        let incident =
            |node| graph.wire_ids().filter(|&wire| graph.wires[wire].touches(node)).collect();
        Self {
            tangle: board.lay_rest(),
            arrangement: taste.cost(&cells),
            asymmetry: taste.asymmetry(&cells),
            incident: graph.node_ids().map(incident).collect(),
            relief: vec![None; cells.len()],
            lifted: Vec::new(),
            order: Vec::new(),
            taste,
            step,
            board,
            cells,
        }
    }

    /// The best arrangement met in `count` moves; `warmth` from 0 to 1 says how hot it starts.
    pub fn run(mut self, moves: &Moves, count: usize, warmth: f64, rng: &mut Rng) -> Found {
        let mut best = self.found();
        let mut temperature = COLD * (HOT / COLD).powf(warmth);
        let cooling = (COLD / temperature).powf(1.0 / count as f64);
        let mut change = Vec::new();
        for number in 0..count {
            if number % 16 == 15 && !self.board.courses.is_empty() {
                self.relay(WireId(rng.usize(..self.board.courses.len())));
            } else {
                moves.propose(rng, self.taste, &self.cells, &mut change);
                self.attempt(&mut change, -temperature * (1.0 - rng.f64()).ln());
            }
            if self.cost() < best.cost - 1e-6 {
                best = self.found();
            }
            temperature *= cooling;
        }
        best
    }

    fn cost(&self) -> f64 {
        self.arrangement + self.asymmetry + self.tangle
    }

    fn found(&self) -> Found {
        Found {
            cells: self.cells.clone(),
            placement: self.board.placement(),
            cost: self.cost(),
            tangle: self.tangle,
        }
    }

    fn relay(&mut self, wire: WireId) {
        let before = self.board.wire_cost(wire);
        if let Some((course, cost)) = self.board.cheapest(wire, before - 1e-6, |_| 0.0) {
            self.board.put_wire(wire, Some(course));
            self.tangle += cost - before;
            self.relief.fill(None);
        }
    }

    /// Makes the change if that raises the cost by less than `allowance`.
    fn attempt(&mut self, change: &mut [(NodeId, Point)], allowance: f64) {
        self.exchange(change);
        if !change.is_empty() && change.iter().all(|&(node, _)| self.has_room(node)) {
            let arrangement = self.taste.cost(&self.cells);
            let mut budget = allowance + self.arrangement + self.asymmetry - arrangement;
            let relief = if budget + self.tangle > 0.0 && budget < 1.5 {
                self.relief(change)
            } else {
                self.tangle
            };
            if budget + relief > 0.0 {
                let asymmetry = self.taste.asymmetry(&self.cells);
                budget -= asymmetry;
                if budget + relief > 0.0
                    && let Some(rise) = self.rewire(change, budget)
                {
                    (self.arrangement, self.asymmetry) = (arrangement, asymmetry);
                    self.tangle += rise;
                    self.relief.fill(None);
                    return;
                }
            }
        }
        self.exchange(change);
    }

    /// Swaps the cells in `change` with the current ones, so that doing it twice undoes it.
    fn exchange(&mut self, change: &mut [(NodeId, Point)]) {
        change.iter_mut().for_each(|(node, cell)| std::mem::swap(&mut self.cells[*node], cell));
    }

    fn has_room(&self, node: NodeId) -> bool {
        let graph = self.board.graph;
        let shape = |node: NodeId| graph.shape(node, scaled(self.cells[node], self.step));
        graph.node_ids().all(|other| {
            let offset = self.cells[other] - self.cells[node];
            other == node
                || offset.y.abs() >= 1.0
                || offset.hypot2() > 0.8 && shape(node).gap_to(&shape(other)) >= ELBOW_ROOM
        })
    }

    fn relief(&mut self, change: &[(NodeId, Point)]) -> f64 {
        if change.len() > 2 {
            return self.tangle;
        }
        let mut relief = 0.0;
        for &(node, _) in change {
            relief += *self.relief[node].get_or_insert_with(|| {
                let own: f64 =
                    self.incident[node].iter().map(|&wire| self.board.wire_cost(wire)).sum();
                own + self.board.passers(node).map(|(_, cost)| cost).sum::<f64>()
            });
        }
        relief.min(self.tangle)
    }

    /// Moves the states on the board and returns the rise in the cost of wires, or leaves the
    /// board as it was if that would pass `budget`. `undo` has the cells that they came from.
    fn rewire(&mut self, undo: &[(NodeId, Point)], budget: f64) -> Option<f64> {
        let mut rise = 0.0;
        self.lifted.clear();
        for &(node, _) in undo {
            for index in 0..self.incident[node].len() {
                rise -= self.lift(self.incident[node][index]);
            }
        }
        let passing = |board: &Board| {
            undo.iter()
                .flat_map(|&(node, _)| board.passers(node))
                .map(|(_, cost)| cost)
                .sum::<f64>()
        };
        rise -= passing(&self.board);
        undo.iter()
            .for_each(|&(node, _)| self.board.put_node(node, scaled(self.cells[node], self.step)));
        rise += passing(&self.board);
        for &(node, _) in undo {
            while let Some((struck, _)) = { self.board.passers(node).find(|&(_, cost)| cost > 2.0) }
            {
                rise -= self.lift(struck);
            }
        }

        self.order.clear();
        self.order.extend(self.lifted.iter().map(|&(wire, _)| wire));
        self.board.sort_for_laying(&mut self.order);
        let fits = self.order.iter().all(|&wire| {
            let best = self.board.cheapest(wire, budget - rise, |_| 0.0);
            rise += best.map_or(0.0, |(_, cost)| cost);
            self.board.put_wire(wire, best.map(|(course, _)| course));
            best.is_some()
        });
        if fits && rise < budget {
            return Some(rise);
        }
        undo.iter().for_each(|&(node, cell)| self.board.put_node(node, scaled(cell, self.step)));
        for &(wire, course) in &self.lifted {
            self.board.put_wire(wire, course);
        }
        None
    }

    /// Takes a wire off the board, and returns what it cost.
    fn lift(&mut self, wire: WireId) -> f64 {
        let cost = self.board.wire_cost(wire);
        if let Some(course) = self.board.put_wire(wire, None) {
            self.lifted.push((wire, Some(course)));
        }
        cost
    }
}

pub fn scaled(cell: Point, step: Vec2) -> Point {
    Point::new(cell.x * step.x, cell.y * step.y)
}
