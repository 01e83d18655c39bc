//! What the attribute costs in `cargo check`, relative to `#[derive(Debug, Clone)]`.

mod cost;

use alignas_toolchain::{Project, run};

use self::cost::{check, measure, median};

const ROUNDS: usize = 5;
const DERIVE: &str = "#[derive(Debug, Clone)]";

/// A name, the attributes on each struct, and those on every fourth field.
type Form = (&'static str, &'static str, &'static str);

const BASELINE: Form = ("derives alone", DERIVE, "");
const PLAIN: Form = ("plain: `alignas(64)`", "#[alignas(64)]", "");
const MARKED: Form = ("marked: `alignas(64)` on a field", "#[alignas]", "#[alignas(64)]");
const NAMED: Form = ("marked: `alignas(LINE)` on a field", "#[alignas]", "#[alignas(LINE)]");
const FORMS: [Form; 8] = [
    PLAIN,
    ("plain: `alignas(u64)`", "#[alignas(u64)]", ""),
    MARKED,
    NAMED,
    ("marked: `alignas(LINE)` on the type, `alignas(16)` on a field", "#[alignas(LINE)]", "#[alignas(16)]"),
    ("plain, and the derives", "#[alignas(64)] #[derive(Debug, Clone)]", ""),
    ("marked by a literal, and the derives", "#[alignas] #[derive(Debug, Clone)]", "#[alignas(64)]"),
    ("marked by a name, and the derives", "#[alignas] #[derive(Debug, Clone)]", "#[alignas(LINE)]"),
];

fn source((_, on_struct, on_field): Form, structs: usize, fields: usize) -> String {
    let field = |index: usize| {
        let attribute = if index % 4 == 1 { on_field } else { "" };
        format!("{attribute} pub f{index}: {},", ["u8", "u32", "u64", "u16"][index % 4])
    };
    let fields: String = (0..fields).map(field).collect();
    let structs: String =
        (0..structs).map(|index| format!("{on_struct} pub struct S{index} {{ {fields} }}\n")).collect();
    format!("pub use alignas::alignas;\npub const LINE: usize = 64;\n{structs}")
}

fn main() {
    let project = Project::new(&format!("{}/compile", env!("CARGO_TARGET_TMPDIR")), "bench", "2024", "alignas", "");
    let cold = (0..3).map(|_| {
        run(&mut project.cargo(&["clean"]));
        measure(&mut project.cargo(&["build"])).seconds
    });
    println!("Cold build of the crate and its dependencies: {:.1} s\n", median(cold));
    check(&project, "");

    // Each run is compared with the baseline runs on either side, since a machine's speed drifts.
    let seconds = |form: Form| check(&project, &source(form, 1000, 4)).seconds;
    let mut before = seconds(BASELINE);
    println!("| 1,000 four-field structs | Ratio |\n|---|---|");
    for form in FORMS {
        let ratios = (0..ROUNDS).map(|_| {
            let (time, after) = (seconds(form), seconds(BASELINE));
            2.0 * time / (std::mem::replace(&mut before, after) + after)
        });
        println!("| {} | {:.2} |", form.0, median(ratios));
    }

    let sizes = [(1000, 4), (10_000, 4), (1, 100), (1, 1000)];
    println!("\n| Structs × fields{} |", sizes.map(|(structs, fields)| format!(" | {structs} × {fields}")).concat());
    println!("|{}", "---|".repeat(sizes.len() + 1));
    for form in [BASELINE, NAMED] {
        let costs = sizes.map(|(structs, fields)| check(&project, &source(form, structs, fields)));
        println!(
            "| {}{} |",
            form.0,
            costs.map(|cost| format!(" | {:.2} s, {:.0} MB", cost.seconds, cost.megabytes)).concat()
        );
    }
}
