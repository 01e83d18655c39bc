use alignas::init;

fn main() {
    let _ = init!(alignas_ui::Open { id: 0 });
}
