//! A derive that vouches for a layout is a compile error or tells the truth, wherever it stands.

mod cell;
mod claims;
mod kinds;
mod positions;

use self::cell::Cell;
use self::claims::{Byte, CHECKED_BIT_PATTERN, DERIVES};
use self::kinds::{FURTHER_KINDS, Kind, MAIN_KINDS, MOVED_WITHIN_PACKED, Shape};
use self::positions::{ALL_ABOVE, BELOW, POSITIONS, Position};
use crate::batch::Batch;
use crate::faults::Faults;

#[test]
fn each_derive_is_an_error_or_tells_the_truth() {
    let mut cells = table(MAIN_KINDS, POSITIONS);
    cells.extend(table(FURTHER_KINDS, &[BELOW]));
    let kind = &MOVED_WITHIN_PACKED;
    cells.push(Cell { derive: &CHECKED_BIT_PATTERN, position: &ALL_ABOVE, kind, byte: Byte::Bool });
    assert_errors_or_truths("derives_support", &cells);
}

#[test]
#[ignore = "takes over a minute"]
fn the_further_kinds_in_every_position() {
    assert_errors_or_truths("further_derives_support", &table(FURTHER_KINDS, POSITIONS));
}

fn table(kinds: &'static [Kind], positions: &'static [Position]) -> Vec<Cell> {
    let mut cells = Vec::new();
    for derive in DERIVES {
        for kind in kinds {
            if !derive.is_tried_on(kind) {
                continue;
            }
            for position in positions {
                cells.push(Cell { derive, position, kind, byte: derive.byte });
                // A union is valid if one field is, so a marker could make any bytes pass.
                if let (Shape::Union, Some(byte)) = (kind.shape, derive.false_for) {
                    cells.push(Cell { derive, position, kind, byte });
                }
            }
        }
    }
    cells
}

fn assert_errors_or_truths(crate_name: &'static str, cells: &[Cell]) {
    let programs: Vec<String> = cells.iter().map(Cell::program).collect();
    let verdicts = Batch::new(crate_name, include_str!("support.rs")).run(&programs);

    let mut faults = Faults::default();
    let (mut truthful, mut refused) = (0, 0);
    for (cell, verdict) in cells.iter().zip(&verdicts) {
        let label = format!("{} {}", cell.derive.name, cell.position.name);
        match verdict {
            Ok(lie) if lie.is_empty() => truthful += 1,
            Ok(lie) => faults.add("accepted, and it lies", &cell.source(), &format!("{label}: {lie}")),
            Err(error) if cell.must_work() => {
                faults.add("refused, although it must work", &cell.source(), &format!("{label}: {error}"));
            }
            Err(_) => refused += 1,
        }
    }
    let required = cells.iter().filter(|cell| cell.must_work()).count();
    let counts = format!("{} cells: {required} must work, {truthful} are truthful, {refused} refused", cells.len());
    println!("{counts}");
    faults.assert_none();
    assert!(required > 200 && truthful > required && refused > 300, "{counts}");
}
