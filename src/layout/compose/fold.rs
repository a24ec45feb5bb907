//! Folds a concatenation that is too wide for a page into rows.
//!
//! Rows snake, left to right and back, so that the edge between two of them is short and straight.

use kurbo::{Rect, Vec2};

use super::{BOX_GAP, Block, Composer, EDGE, Reach};
use crate::construct::{Part, Shape};
use crate::layout::boxes::TITLE_HEIGHT;
use crate::layout::geometry::Turn;
use crate::layout::graph::{Wire, WireKind};
use crate::typeset::Math;

/// A chain wider than this is folded into rows of about `FOLDED_WIDTH`.
const WIDEST: f64 = 720.0;
const FOLDED_WIDTH: f64 = 580.0;

impl Composer<'_> {
    /// The outermost concatenation, snaking from row to row if it is too wide for a page.
    pub(super) fn folded_chain(&mut self, root: &Part<Math>) -> Block {
        let before = self.placement.clone();
        let straight = self.block(root);
        if straight.extent.width() <= WIDEST {
            return straight;
        }
        let unfolded = std::mem::replace(&mut self.placement, before);
        let mut runs: Vec<Vec<Block>> = Vec::new();
        for (part, opens_box) in factors(root) {
            let next = self.block(part);
            match runs.last_mut() {
                Some(run) if !(opens_box && self.can_break(run, &next, &straight)) => {
                    run.push(next)
                }
                _ => runs.push(vec![next]),
            }
        }
        let rows: Vec<Vec<Block>> =
            runs.into_iter().flat_map(|run| self.even_rows(run, &straight)).collect();
        if rows.len() == 1 {
            self.placement = unfolded;
            return straight;
        }
        let (mut snake, mut turning_point) = (Block::default(), 0.0);
        for (number, blocks) in rows.into_iter().enumerate() {
            let row = self.chain(blocks);
            let mut row = self.wire_up(row, Reach::Old);
            let ends = self.states_extent(&row.members).inset(-self.graph.radius);
            let (mut first, mut last) = (ends.x0, ends.x1);
            if number % 2 == 1 {
                self.mirror(&mut row);
                (first, last) = (-first, -last);
            }
            let gap = if row.boxes.is_empty() { EDGE } else { BOX_GAP + TITLE_HEIGHT };
            let offset = Vec2::new(turning_point - first, snake.extent.y1 + gap - row.extent.y0);
            self.shift(&mut row, offset);
            turning_point = last + offset.x;
            snake.absorb(row);
        }
        snake
    }

    /// Breaks a run of factors into rows of about equal width.
    fn even_rows(&self, run: Vec<Block>, whole: &Block) -> Vec<Vec<Block>> {
        let room = |block: &Block| block.extent.width() + EDGE;
        let total: f64 = run.iter().map(room).sum();
        let share = total / (total / FOLDED_WIDTH.max(11.0 * total.sqrt())).ceil();
        let (mut rows, mut filled): (Vec<Vec<Block>>, f64) = (Vec::new(), 0.0);
        for next in run {
            let is_full = filled + room(&next) / 2.0 > share * rows.len() as f64 + 1.0;
            filled += room(&next);
            match rows.last_mut() {
                Some(row) if !(is_full && self.can_break(row, &next, whole)) => row.push(next),
                _ => rows.push(vec![next]),
            }
        }
        rows
    }

    /// Whether a row may end before `next`: only one edge may go on, from its last state.
    fn can_break(&self, row: &[Block], next: &Block, whole: &Block) -> bool {
        let Some(last) = row.last() else { return false };
        let rightmost = last
            .members
            .iter()
            .map(|&member| self.placement.centres[member].x)
            .fold(f64::MIN, f64::max);
        let mut joints = self.joints(whole, next).filter(|edge| !next.members.contains(&edge.from));
        let leaves_the_end = |edge: &Wire| {
            last.members.contains(&edge.from) && self.placement.centres[edge.from].x == rightmost
        };
        joints.next().is_some_and(leaves_the_end) && joints.next().is_none()
    }

    fn mirror(&mut self, block: &mut Block) {
        block.members.iter().for_each(|&member| self.placement.centres[member].x *= -1.0);
        let flipped = |rect: Rect| Rect::new(-rect.x1, rect.y0, -rect.x0, rect.y1);
        block.extent = flipped(block.extent);
        block.boxes.iter_mut().for_each(|(rect, _)| *rect = flipped(*rect));
        for (wire, turn) in self.graph.wires.iter().zip(&mut self.placement.turns) {
            if let Some(turn) = turn.as_mut().filter(|_| block.members.contains(&wire.from)) {
                *turn = if wire.kind == WireKind::Edge {
                    turn.reversed()
                } else {
                    Turn::new((540 - turn.degrees) % 360)
                };
            }
        }
    }
}

/// The factors of a concatenation, and for each whether it is in another box than the one before.
fn factors(part: &Part<Math>) -> Vec<(&Part<Math>, bool)> {
    let Shape::Chain(parts) = &part.shape else { return vec![(part, part.label.is_some())] };
    let mut all: Vec<_> = parts.iter().flat_map(factors).collect();
    all.iter_mut().take(1).for_each(|(_, opens_box)| *opens_box |= part.label.is_some());
    all
}
